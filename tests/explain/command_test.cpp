#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/process.hpp"

namespace wvc::test {
namespace {

using testing::IsSubstring;

class ExplainCommand : public testing::Test {
 protected:
  ExplainCommand() {
    folder.write("g.dimacs", "p edge 3 2\nn 2 1.5\ne 1 2\ne 2 3\n");
    folder.write("g.cert", certificate("clique 1 1 2\nclique 1 2 3\n", "optimal 3/2"));
  }

  static std::string certificate(const std::string& steps, const std::string& claim) {
    return "wvc-certificate 1\nproblem cover\nvertices 3\nscale 1\n" + steps + "end\ncover 2\nclaim " + claim +
           "\nqed\n";
  }
  Outcome sh(const std::string& script) const { return shell(script, folder); }
  bool exists(const std::string& name) const { return std::filesystem::exists(folder.path(name)); }

  TempDir folder;
};

TEST_F(ExplainCommand, ExplainsWhatTheSolverWritesThroughAPipe) {
  for (const std::string problem : {"cover", "independent-set", "clique"}) {
    const Outcome outcome = sh("wvc g.dimacs -q --certify - --problem " + problem + " | wvc explain g.dimacs -");
    EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
    EXPECT_PRED_FORMAT2(IsSubstring,
                        problem == "cover"    ? "Verified by wvc-check. The minimum vertex cover weighs 1.5.\n"
                        : problem == "clique" ? "Verified by wvc-check. The maximum clique weighs 2.5.\n"
                                              : "Verified by wvc-check. The maximum independent set weighs 2.\n",
                        outcome.out);
  }
}

TEST_F(ExplainCommand, UnpacksToTheStepsThatItTells) {
  const std::string plain = certificate("clique 1 1 2\nclique 1 2 3\nclique 0 2 1\n", "optimal 3/2");
  folder.write("plain.cert", plain);
  folder.write("packed.cert", certificate("pack 1 2@A 2AB 0A0\n", "optimal 3/2"));
  ASSERT_EQ(sh("sed -i '1s/1/2/' plain.cert packed.cert").exit_code, 0);
  EXPECT_EQ(sh("wvc unpack - < packed.cert").out, read_file(folder.path("plain.cert")));
  const Outcome told = sh("wvc explain g.dimacs packed.cert");
  EXPECT_EQ(told.exit_code, 0) << told.err;
  EXPECT_EQ(told.out, sh("wvc explain g.dimacs plain.cert").out);
}

TEST_F(ExplainCommand, UnpackNamesTheLineThatItCannotRead) {
  for (const std::string steps : {"pack 1 2@0\n", "pack 1 2\n", "pack 1\n", "pack 1/2 2@\n", "pack 1 2@p\n"}) {
    folder.write("bad.cert", certificate(steps, "optimal 3/2"));
    const Outcome outcome = sh("sed -i '1s/1/2/' bad.cert && wvc unpack bad.cert");
    EXPECT_EQ(outcome.exit_code, 2) << steps;
    EXPECT_PRED_FORMAT2(IsSubstring, "bad.cert:5: the 'pack' statement is damaged", outcome.err);
  }
  for (const std::string cut : {"head -c 22", "head -n 1"}) {
    EXPECT_PRED_FORMAT2(IsSubstring, "-:2: the certificate does not end", sh(cut + " g.cert | wvc unpack -").err);
  }
  EXPECT_PRED_FORMAT2(IsSubstring, "g.dimacs:1: this is not a certificate", sh("wvc unpack g.dimacs").err);
}

TEST_F(ExplainCommand, UnpackDoesNotMendAPackInFormat1) {
  const std::string text = certificate("pack 1 2@A 2AB\n", "optimal 3/2");
  folder.write("bad.cert", text);
  EXPECT_EQ(sh("wvc unpack bad.cert").out, text);
}

TEST_F(ExplainCommand, DoesNotCallBoundsOptimal) {
  folder.write("bounds.cert", certificate("clique 1 1 2\n", "bounds 3/2 1"));
  const Outcome outcome = sh("wvc explain g.dimacs bounds.cert");
  EXPECT_EQ(outcome.exit_code, 3);
  EXPECT_PRED_FORMAT2(IsSubstring, "none weighs less than 1. It is not proved optimal.", outcome.out);
}

TEST_F(ExplainCommand, GivesTheCheckersExitCodeForForcedVertices) {
  folder.write("forced.cert",
               "wvc-certificate 2\nproblem cover\nvertices 3\nscale 1\ncells\ninclude\nexclude 2\nend\n"
               "cover 1 3\nclaim optimal 2\nqed\n");
  const Outcome outcome = sh("wvc explain g.dimacs forced.cert");
  EXPECT_EQ(outcome.exit_code, 4) << outcome.err;
  EXPECT_PRED_FORMAT2(IsSubstring, "The minimum vertex cover weighs 2, counting only those without 2.\n", outcome.out);
}

TEST_F(ExplainCommand, UsesTheNamesThatAConversionKeepsInComments) {
  folder.write("g.csv", "from,to\nAl,\"Bo \"\"B\"\" Li\"\nCy,\"Bo \"\"B\"\" Li\"\nDi,Ed\nEd,Flo\n");
  const Outcome outcome =
      sh("wvc convert g.csv > c.dimacs && wvc c.dimacs -q --certify - | wvc explain c.dimacs - && wvc c.dimacs");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_PRED_FORMAT2(IsSubstring, R"(It has 2 vertices of 6: "Bo \"B\" Li", Ed.)", outcome.out);
  EXPECT_PRED_FORMAT2(IsSubstring, "cover (2 of 6 vertices): 2 5\n", outcome.out);
}

TEST_F(ExplainCommand, TakesNoMemoryForVerticesThatTheCertificateLacks) {
  folder.write("huge.dimacs", "p edge 1000000000 0\n");
  const Outcome outcome = sh("cat g.cert | wvc explain huge.dimacs -");
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_PRED_FORMAT2(IsSubstring, "the certificate is for 3 vertices, but the graph has 1000000000", outcome.err);
}

TEST_F(ExplainCommand, NoVerdictIsNoRejection) {
  folder.write("large.dimacs", "p edge 100000 0\n");
  folder.write("long.cert",
               "wvc-certificate 1\nproblem cover\nvertices 100000\nscale " + std::string(2000, '7') + "\nend\n");
  const Outcome outcome = sh("wvc explain large.dimacs long.cert");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_PRED_FORMAT2(IsSubstring, "limit on work", outcome.err);
}

// Each star leaves 238 more live vertices. Had `wvc` a lower limit than the checker, it could not follow five.
TEST_F(ExplainCommand, FollowsStructionsAsFarAsTheChecker) {
  const auto on_stars = [&](int stars) {
    const std::string n = std::to_string(9 * stars);
    std::string graph = "p edge " + n + " " + std::to_string(8 * stars) + "\n";
    std::string steps, cover;
    for (int centre = 1; centre <= 9 * stars; centre += 9) {
      const std::string id = std::to_string(centre);
      for (int i = 1; i <= 8; ++i) graph += "e " + id + " " + std::to_string(centre + i) + "\n";
      steps += "struction " + id + "\n";
      cover += " " + id;
    }
    folder.write("stars.dimacs", graph);
    folder.write("stars.cert", "wvc-certificate 1\nproblem cover\nvertices " + n + "\nscale 1\n" + steps +
                                   "end\ncover" + cover + "\nclaim bounds " + std::to_string(stars) +
                                   " -100000\nqed\n");
    return sh("wvc explain stars.dimacs stars.cert");
  };
  EXPECT_EQ(on_stars(5).exit_code, 3);
  const Outcome refused = on_stars(6);
  EXPECT_EQ(refused.exit_code, 2);
  EXPECT_PRED_FORMAT2(IsSubstring, "more than 4 structions", refused.err);
}

TEST_F(ExplainCommand, SaysAndDrawsNothingOfARejectedCertificate) {
  // The first adds up to its claim, and only the checker sees that its clique is none.
  for (const std::string& text :
       {certificate("clique 1 1 2 3\nclique 1 2\n", "optimal 3/2"), certificate("", "optimal 3/2"),
        certificate("clique 1 9\n", "optimal 3/2"), std::string("wvc-certificate 1\n")}) {
    folder.write("bad.cert", text);
    const Outcome outcome = sh("wvc explain g.dimacs bad.cert --draw-proof p.dot");
    EXPECT_EQ(outcome.exit_code, 1);
    EXPECT_EQ(outcome.out, "");
    EXPECT_PRED_FORMAT2(IsSubstring, "rejected", outcome.err);
    EXPECT_FALSE(exists("p.dot"));
  }
}

TEST_F(ExplainCommand, DrawsNamesAsTheyAre) {
  folder.write("g.csv", "from,to\n\"say \"\"hi\"\"\",\"\\N &lt;\"\n\"\\N &lt;\",Zürich\n");
  const Outcome outcome =
      sh("wvc g.csv --delimiter comma -q --certify - | "
         "wvc explain g.csv - --delimiter comma -q --draw-graph g.svg --draw-proof p.PNG");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_EQ(outcome.err, "");
  const std::string picture = read_file(folder.path("g.svg"));
  for (const char* name : {">say &quot;hi&quot;<", ">\\N &amp;lt;<", ">Zürich<"}) {
    EXPECT_PRED_FORMAT2(IsSubstring, name, picture);
  }
  EXPECT_EQ(read_file(folder.path("p.PNG")).substr(1, 3), "PNG");
}

TEST_F(ExplainCommand, WritesDotWithoutGraphviz) {
  const std::string command = "PATH=/nowhere " + program("wvc") + " explain g.dimacs g.cert --draw-graph ";
  EXPECT_EQ(sh(command + "g.dot").exit_code, 0);
  EXPECT_PRED_FORMAT2(IsSubstring,
                      "1 [label=\"1\\n(1)\"];\n  2 [label=\"2\\n(1.5)\", fillcolor=", read_file(folder.path("g.dot")));
  const Outcome outcome = sh(command + "g.svg");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_PRED_FORMAT2(IsSubstring, "apt-get install graphviz", outcome.err);
  EXPECT_FALSE(exists("g.svg"));
}

TEST_F(ExplainCommand, RefusesBadUsage) {
  folder.write("large.dimacs", "p edge 2001 0\n");
  folder.write("cert.dot", "kept");
  const std::pair<std::string, const char*> cases[] = {
      {"g.dimacs", "CERTIFICATE is required"},
      {"g.dimacs missing.cert", "cannot read missing.cert"},
      {"g.dimacs .", "cannot read ."},
      {"- -", "only one file"},
      {"g.dimacs g.cert --steps many", "--steps takes"},
      {"g.dimacs g.cert --draw-graph g.bmp", "must end in"},
      {"g.dimacs g.cert --draw-graph a.dot --draw-proof a.dot", "the same file"},
      {"g.dimacs cert.dot --draw-proof cert.dot", "overwrite the input"},
      {"large.dimacs g.cert --draw-graph g.svg", "at most 2,000 vertices"},
  };
  for (const auto& [arguments, message] : cases) {
    const Outcome outcome = sh("wvc explain " + arguments);
    EXPECT_EQ(outcome.exit_code, 2) << arguments;
    EXPECT_PRED_FORMAT2(IsSubstring, message, outcome.err);
  }
  EXPECT_EQ(read_file(folder.path("cert.dot")), "kept");
}

}  // namespace
}  // namespace wvc::test
