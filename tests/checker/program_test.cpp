// Tests of the built program. The suite Contract holds for every checker: WVC_CHECKER names another one to run it on.
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>

#include "tests/checker/cases.hpp"
#include "tests/support/process.hpp"

namespace wvc::test {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr bool kCanCapMemory = false;  // The sanitizer reserves terabytes of addresses.
#else
constexpr bool kCanCapMemory = true;
#endif

std::string checker() {
  const char* name = std::getenv("WVC_CHECKER");
  return name != nullptr ? name : "wvc-check";
}

// Runs a script in which `check` is the checker, and the files `graph` and `cert` exist.
Outcome script(const std::string& text, const std::string& graph = five_cycle(),
               const std::string& certificate = five_cycle_proof()) {
  const TempDir folder;
  folder.write("graph", graph);
  folder.write("cert", certificate);
  return shell("check() { " + checker() + " \"$@\"; }; " + text, folder);
}

testing::AssertionResult contains(const std::string& text, const std::string& part) {
  return testing::AssertionResult(text.find(part) != std::string::npos) << "no \"" << part << "\" in: " << text;
}

void run_cases(const std::vector<Case>& cases) {
  for (const Case& item : cases) {
    SCOPED_TRACE(item.name);
    const std::string cap = kCanCapMemory ? "ulimit -v 1000000; " : "";
    const Outcome outcome = script(cap + "check graph cert", item.graph, item.certificate);
    EXPECT_EQ(outcome.exit_code, item.exit_code) << outcome.err;
    EXPECT_EQ(outcome.out.starts_with("verified"), item.exit_code != kRejected && item.exit_code != kUnreadable);
    if (item.exit_code == kUnreadable) {
      EXPECT_TRUE(contains(outcome.err, "wvc convert"));
    }
    if (checker() == "wvc-check") {
      EXPECT_TRUE(contains(outcome.err, item.cause));
    }
  }
}

TEST(Contract, Syntax) { run_cases(syntax_cases()); }
TEST(Contract, Steps) { run_cases(step_cases()); }
TEST(Contract, Cells) { run_cases(cell_cases()); }
TEST(Contract, Searches) { run_cases(search_cases()); }
TEST(Contract, Packs) { run_cases(pack_cases()); }
TEST(Contract, Claims) { run_cases(claim_cases()); }
TEST(Contract, Numbers) { run_cases(number_cases()); }
TEST(Contract, Graphs) { run_cases(graph_cases()); }
TEST(Contract, Limits) { run_cases(limit_cases()); }

// Each NAME.cert was valid for NAME.graph in some release, with the verdict NAME.json. None may ever change.
TEST(Contract, StoredCertificatesStillVerify) {
  int count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/fixtures"))) {
    std::filesystem::path path = entry.path();
    if (path.extension() != ".cert") continue;
    const Outcome outcome = run({program(checker()), path.replace_extension(".graph"), entry.path(), "--json"});
    EXPECT_EQ(outcome.out, read_file(path.replace_extension(".json"))) << path << outcome.err;
    ++count;
  }
  EXPECT_GE(count, 5);
}

TEST(Contract, PlainOutputNamesTheProblem) {
  const auto output = [](const std::string& problem, const std::string& claim) {
    const std::string certificate = replaced(proof(3, "clique 1 1;end;cover 3;claim " + claim), "cover", problem);
    return script("check graph cert", std::string("p edge 3 1\nn 3 -1\n") + (problem == "clique" ? "1 2" : "2 3"),
                  certificate)
        .out;
  };
  EXPECT_EQ(output("cover", "optimal -1"), "verified optimal: the minimum vertex cover weighs -1\n");
  EXPECT_EQ(output("independent-set", "optimal 2"), "verified optimal: the maximum independent set weighs 2\n");
  EXPECT_EQ(output("clique", "optimal 2"), "verified optimal: the maximum clique weighs 2\n");
  EXPECT_EQ(output("cover", "bounds -1 -9/8"),
            "verified bounds: the listed vertex cover weighs -1, and none weighs less than -1.125\n");
  EXPECT_EQ(output("independent-set", "bounds 2 14/6"),
            "verified bounds: the listed independent set weighs 2, and none weighs more than 7/3\n");
  EXPECT_EQ(output("clique", "bounds 2 201/100"),
            "verified bounds: the listed clique weighs 2, and none weighs more than 2.01\n");
}

TEST(Contract, OutputOfListsAndForcedVertices) {
  const auto output = [](const std::string& problem, const std::string& body) {
    return script("check graph cert; check graph cert --json", "p edge 3 1\nn 2 1/2\ne 1 2\n",
                  cell_proof(problem, 3, body))
        .out;
  };
  EXPECT_EQ(output("cover", "include 1 3;exclude 2;end;cover 1 3;claim optimal 2"),
            "verified with forced vertices (2 in, 1 out), optimal: the minimum vertex cover weighs 2\n"
            R"({"status": "forced-optimal", "problem": "cover", "weight": "2", "lower_bound": "2", )"
            R"("include": [1, 3], "exclude": [2]})"
            "\n");
  EXPECT_EQ(
      output("clique", "include;exclude;with 1;with 2;solution 1 2;end;with 2;end;end;claim list 1 3/2 3/2 worse"),
      "verified optimal: the listed clique weighs 1.5, and every other weighs less\n"
      R"({"status": "optimal", "problem": "clique", "weight": "1.5", "upper_bound": "1.5", )"
      R"("solutions": 1, "last_weight": "1.5", "others": "worse"})"
      "\n");
  EXPECT_EQ(output("cover", "include;exclude;with 1;solution 2;solution 1 3;claim list 2 1/2 2 0"),
            "verified bounds: the 2 listed vertex covers weigh 0.5 to 2, and no other weighs less than 0\n"
            R"({"status": "bounded", "problem": "cover", "weight": "0.5", "lower_bound": "0", )"
            R"("solutions": 2, "last_weight": "2", "others": "0"})"
            "\n");
}

TEST(Contract, ACertificateAboutAnotherProblemIsRejectedOnRequest) {
  EXPECT_EQ(script("check graph cert --problem cover").exit_code, kOptimal);
  const Outcome outcome = script("check --problem clique graph cert");
  EXPECT_EQ(outcome.exit_code, kRejected);
  EXPECT_TRUE(contains(outcome.err, "line 2: expected the problem 'clique', found 'cover'"));
}

// A wheel, whose hub is in every frame. The complement has 5 * 10^9 edges.
TEST(Contract, TheCliqueOfALargeSparseGraphCostsItsEdges) {
  const Outcome outcome = script(std::string(kCanCapMemory ? "ulimit -v 400000; " : "") + R"(ulimit -t 60
    awk -v n=100000 'BEGIN {
      print "p edge", n, 2 * n - 2 > "graph"
      printf "wvc-certificate 2\nproblem clique\nvertices %d\nscale 1\ncells\ninclude\nexclude\n", n
      printf "with 1\nbound 1 2 %d %d\nclique 1 1 2\nend\nend\n", n - 1, n
      for (v = 1; v < n; ++v) printf "e %d %d\ne %d %d\n", v, v % (n - 1) + 1, v, n > "graph"
      for (v = 2; v < n - 1; ++v) printf "with %d\nbound 1 %d %d\nend\nend\n", v, n, v + 1
      printf "end\ncover"; for (v = 3; v < n; ++v) printf " %d", v; print "\nclaim optimal 3\nqed" }' > cert
    check graph cert)");
  EXPECT_EQ(outcome.out, "verified optimal: the maximum clique weighs 3\n") << outcome.err;
}

// Runs the checker with a few seconds and little memory.
Outcome frugally(const std::string& graph, const std::string& certificate) {
  return script(kCanCapMemory ? "ulimit -v 200000 -t 5; check graph cert" : "check graph cert", graph, certificate);
}

TEST(Contract, AWrongHeaderIsSeenBeforeTheGraphTakesItsMemory) {
  EXPECT_EQ(frugally("p edge 1000000000 1\nn 3 2\ne 1 2\n", five_cycle_proof()).exit_code, kRejected);
}

TEST(Contract, AScaleTooLongForTheGraphGivesNoVerdict) {
  const auto with_digits = [](int digits) {
    return frugally("p edge 10000 0\n", replaced(proof(10'000, "end;claim optimal 0"), "scale 1",
                                                 "scale 01" + std::string(digits - 1, '0')));
  };
  EXPECT_EQ(with_digits(10'040).exit_code, kOptimal);
  const Outcome refused = with_digits(10'041);
  EXPECT_EQ(refused.exit_code, kUnreadable);
  EXPECT_TRUE(contains(refused.err, "limit on work"));
}

// A struction on each of some separate stars. In the steps around it, `@` stands for the first fresh vertex if all
// earlier ones still exist, and `#` for an isolated vertex.
Outcome on_stars(int stars, int leaves, const std::string& before = "", const std::string& after = "") {
  const int isolated = stars * (leaves + 1) + 1;
  const int fresh = (1 << leaves) - 1 - leaves;
  std::string graph = "p edge " + std::to_string(isolated + stars) + " " + std::to_string(stars * leaves) + "\n";
  std::string steps;
  std::string cover = "cover";
  for (int star = 0; star < stars; ++star) {
    const int centre = star * (leaves + 1) + 1;
    const std::string id = std::to_string(centre);
    for (int leaf = centre + 1; leaf <= centre + leaves; ++leaf) graph += id + " " + std::to_string(leaf) + "\n";
    std::string text = before;
    text.append("struction " + id + ";").append(after);
    if (contains(text, "@")) text = replaced(text, "@", std::to_string(isolated + stars + 1 + star * fresh));
    steps += contains(text, "#") ? replaced(text, "#", std::to_string(isolated + star)) : text;
    cover += " " + id;
  }
  return frugally(
      graph, proof(isolated + stars, steps + "end;" + cover + ";claim bounds " + std::to_string(stars) + " -100000"));
}

void expect_too_many_structions(const Outcome& outcome) {
  EXPECT_EQ(outcome.exit_code, kUnreadable);
  EXPECT_TRUE(contains(outcome.err, "more than 4 structions")) << outcome.err;
}

// With 9 leaves, a struction makes 502 fresh vertices.
TEST(Contract, TooManyLargeStructionsGiveNoVerdict) {
  EXPECT_EQ(on_stars(4, 9).exit_code, kBounded);
  expect_too_many_structions(on_stars(5, 9));
  expect_too_many_structions(on_stars(5, 9, "without #;", "end;"));
}

// With 8 leaves it makes 247. With 4 it makes 11 and deletes 5, so the surplus is 251 after 41 of them, and 257
// after 42.
TEST(Contract, FreshVerticesMayNotPileUp) {
  EXPECT_EQ(on_stars(5, 8).exit_code, kBounded);
  expect_too_many_structions(on_stars(6, 8));
  EXPECT_EQ(on_stars(45, 4).exit_code, kBounded);
  expect_too_many_structions(on_stars(46, 4));
  // Those that are deleted or undone do not count.
  EXPECT_EQ(on_stars(20, 8, "", "without @;end;").exit_code, kBounded);
  EXPECT_EQ(on_stars(20, 8, "without #;", "end;").exit_code, kBounded);
}

TEST(Contract, DeletionsGiveNoCreditForLaterStructions) {
  std::string graph = "p edge 2054 48\n";
  std::string steps = "part 1";
  for (int v = 55; v <= 2054; ++v) steps += " " + std::to_string(v);
  steps += ";end;";
  for (int centre = 1; centre <= 54; centre += 9) {
    for (int i = 1; i <= 8; ++i) graph += std::to_string(centre) + " " + std::to_string(centre + i) + "\n";
    steps += "struction " + std::to_string(centre) + ";";
  }
  expect_too_many_structions(frugally(graph, proof(2054, steps + "end")));
}

TEST(Contract, LongFractionsTakeLittleTime) {
  std::string steps = "clique " + std::string(100'000, '7') + "/3 1;";
  EXPECT_EQ(frugally("p edge 1 0\n", proof(1, steps + "end;claim optimal 0")).exit_code, kRejected);
  steps.clear();
  for (int i = 100; i < 600; ++i) steps += "clique 1/100000000000000" + std::to_string(i) + " 1;";
  EXPECT_EQ(frugally("p edge 1 0\n", proof(1, steps + "end;claim optimal 0")).exit_code, kOptimal);
}

TEST(Contract, JsonOfARejectionHoldsNoWeight) {
  const Outcome outcome = script("check graph cert --json", five_cycle(), proof(5, "\"\\\x01\xFF"));
  EXPECT_EQ(outcome.exit_code, kRejected);
  EXPECT_TRUE(outcome.out.starts_with(R"({"status": "rejected")")) << outcome.out;
  EXPECT_FALSE(contains(outcome.out, "\"weight\""));
}

TEST(Contract, ReadsPipes) {
  for (const char* text : {"cat graph | check - cert", "cat cert | check graph -", "check <(cat graph) <(cat cert)",
                           "mkfifo g c; timeout 60 sh -c 'cat graph > g; cat cert > c' & check g c"}) {
    EXPECT_EQ(script(text).exit_code, kOptimal) << text;
  }
}

TEST(Contract, BadUsageAndMissingFilesGiveNoVerdict) {
  for (const char* text :
       {"check", "check graph", "check graph cert cert", "check graph cert --fast", "check graph cert --problem",
        "check graph cert --problem set", "check - -", "check missing cert", "check graph missing --json",
        "check . cert", "check graph .", "check graph - < .", "check graph cert > /dev/full"}) {
    const Outcome outcome = script(text);
    EXPECT_EQ(outcome.exit_code, kUnreadable) << text;
    EXPECT_EQ(outcome.out, "") << text;
    EXPECT_NE(outcome.err, "") << text;
  }
}

TEST(Contract, HelpAndVersion) {
  EXPECT_TRUE(contains(script("check --help || echo failed").out, "GRAPH CERTIFICATE"));
  EXPECT_EQ(script("check --help").exit_code, 0);
  EXPECT_EQ(script("check --version").out, checker() + " " WVC_VERSION "\n");
}

TEST(Program, ARejectionNamesTheLineStepRuleAndCause) {
  const Outcome outcome = script("check graph cert --json", five_cycle(), replaced(five_cycle_proof(), "4 6", "4 3"));
  const std::string reason = "line 8: clique by 'simplicial': vertex 3 is not adjacent to vertex 5";
  EXPECT_EQ(outcome.err, "wvc-check: rejected: cert: " + reason + "\n");
  EXPECT_EQ(outcome.out, R"({"status": "rejected", "reason": ")" + reason + "\"}\n");
}

TEST(Program, BytesOfTheFileAreMadeSafeForJson) {
  EXPECT_TRUE(contains(script("check graph cert --json", five_cycle(), proof(5, "\"\\\x1B\xFF")).out, "'????"));
}

TEST(Program, AnotherFormatGetsTheLineToRun) {
  const Outcome outcome = script("check graph cert", "a,b\n");
  EXPECT_TRUE(contains(outcome.err, "graph: line 1: "));
  EXPECT_TRUE(contains(outcome.err, "wvc convert graph | wvc-check - cert\n"));
}

TEST(Program, TwoDashesEndTheOptions) { EXPECT_EQ(script("mv graph ./--json; check -- --json cert").exit_code, 0); }

TEST(Program, TheFolderAloneHasTheSameVersion) {
  EXPECT_TRUE(contains(read_file(source_path("checker/CMakeLists.txt")), "project(wvc-check VERSION " WVC_VERSION " "));
}

TEST(Program, RunningOutOfMemoryIsNoCrash) {
  if (!kCanCapMemory) GTEST_SKIP();
  const Outcome outcome =
      script("ulimit -v 200000; check graph cert", "p edge 1000000000 0\n", proof(1'000'000'000, "end"));
  EXPECT_EQ(outcome.exit_code, kUnreadable);
  EXPECT_EQ(outcome.err, "wvc-check: out of memory\n");
}

TEST(Program, MemoryDoesNotFollowTheLengthOfTheCertificate) {
  if (!kCanCapMemory) GTEST_SKIP();
  const Outcome outcome = script(
      "ulimit -v 30000; { head -n 4 cert; echo without 1; yes $'clique 0 2 3\\npart 1\\nend' | head -n 6000000; "
      "echo end; echo end; echo cover 1 3 5; echo claim bounds 8 0; echo qed; } | check graph -");
  EXPECT_EQ(outcome.exit_code, kBounded) << outcome.err;
}

}  // namespace
}  // namespace wvc::test
