#include <gtest/gtest.h>

#include <filesystem>

#include "tests/support/process.hpp"

namespace wvc::test {
namespace {

using testing::IsSubstring;

class ExportCommand : public testing::Test {
 protected:
  ExportCommand() { folder.write("g.dimacs", "p edge 3 2\nn 2 1.5\ne 1 2\ne 2 3\n"); }

  Outcome sh(const std::string& script) const { return shell(script, folder); }
  Outcome export_of(const std::string& graph, const std::string& certificate) const {
    folder.write("g.cert", certificate);
    return sh("wvc export veripb " + graph + " g.cert --formula f.opb --proof p.pbp");
  }
  bool wrote_anything() const {
    return std::filesystem::exists(folder.path("f.opb")) || std::filesystem::exists(folder.path("p.pbp"));
  }

  TempDir folder;
};
using VeriPBCommand = ExportCommand;

TEST_F(VeriPBCommand, PrintsWhatTheExportForetells) {
  const std::pair<std::string, std::string> cases[] = {
      {"", "3 <= obj <= 3\n"},
      {"--problem independent-set", "3 <= obj <= 3\n"},
      {"--problem clique", "2 <= obj <= 2\n"},
      {"--exclude 2", "4 <= obj <= 4\n"},
      {"--algorithm tsur --as-published", "3 <= obj <= 3\n"},
  };
  for (const auto& [flags, bounds] : cases) {
    const Outcome exported =
        sh("wvc g.dimacs -q --certify - " + flags + " | wvc export veripb g.dimacs - --formula f.opb --proof p.pbp");
    ASSERT_EQ(exported.exit_code, 0) << exported.err;
    EXPECT_PRED_FORMAT2(IsSubstring, "objective is 2 times the weight of", exported.out);
    EXPECT_PRED_FORMAT2(IsSubstring, "should print: s VERIFIED BOUNDS " + bounds, exported.out);
    EXPECT_PRED_FORMAT2(IsSubstring, "s VERIFIED BOUNDS " + bounds, sh("veripb f.opb p.pbp").out);
  }
}

TEST_F(ExportCommand, KeepsItsSummaryOutOfAPipe) {
  const Outcome outcome = sh("wvc g.dimacs -q --certify - | wvc export veripb g.dimacs - --formula - --proof p.pbp");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(outcome.out, "min: 2 x1 3 x2 2 x3 ;\n1 x1 1 x2 >= 1 ;\n1 x2 1 x3 >= 1 ;\n");
  EXPECT_PRED_FORMAT2(IsSubstring, "The minimum vertex cover weighs 1.5.", outcome.err);
}

TEST_F(ExportCommand, WritesNothingForAFalseClaim) {
  const Outcome outcome = export_of(
      "g.dimacs", "wvc-certificate 1\nproblem cover\nvertices 3\nscale 1\nend\ncover 1 3\nclaim optimal 2\nqed\n");
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_PRED_FORMAT2(IsSubstring, "rejected", outcome.err);
  EXPECT_FALSE(wrote_anything());
}

TEST_F(ExportCommand, RefusesAListByName) {
  const Outcome outcome = export_of("g.dimacs",
                                    "wvc-certificate 2\nproblem cover\nvertices 3\nscale 1\ncells\ninclude\nexclude 2\n"
                                    "solution 1 3\nclaim list 1 2 2 none\nqed\n");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_PRED_FORMAT2(IsSubstring, "cannot export a list of solutions", outcome.err);
  EXPECT_FALSE(wrote_anything());
}

// The weight is too large for a tally.
TEST_F(ExportCommand, RefusesAComplementPastItsLimit) {
  folder.write("large.dimacs", "p edge 14143 0\nn 1 1e19\n");
  const Outcome outcome = export_of(
      "large.dimacs", "wvc-certificate 2\nproblem clique\nvertices 14143\nscale 1\ncells\ninclude\nexclude\nend\n");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_PRED_FORMAT2(IsSubstring, "needs 100005153 clauses", outcome.err);
}

TEST_F(ExportCommand, SuggestsNoOptionOfTheSolverWhenMemoryRunsOut) {
  if (WVC_SANITIZED) GTEST_SKIP() << "the sanitizers need the whole address space";
  folder.write("huge.dimacs", "p edge 30000000 0\n");
  folder.write("g.cert", "wvc-certificate 1\nproblem cover\nvertices 30000000\nscale 1\nend\n");
  for (const std::string command : {"explain", "export veripb --formula f.opb --proof p.pbp"}) {
    const Outcome outcome = sh("ulimit -v 200000; wvc " + command + " --quiet huge.dimacs g.cert");
    EXPECT_EQ(outcome.exit_code, 2) << command;
    EXPECT_EQ(outcome.err, "wvc: out of memory\n") << command;
  }
  EXPECT_FALSE(wrote_anything());
}

TEST_F(ExportCommand, RefusesBadUsage) {
  folder.write("g.cert", "kept");
  const std::pair<std::string, const char*> cases[] = {
      {"vipr g.dimacs g.cert --formula f.opb --proof p.pbp", "takes the format veripb"},
      {"veripb g.dimacs g.cert --formula f.opb", "--proof is required"},
      {"veripb g.dimacs missing.cert --formula f.opb --proof p.pbp", "cannot read missing.cert"},
      {"veripb - - --formula f.opb --proof p.pbp", "only one file"},
      {"veripb g.dimacs g.cert --formula f.opb --proof ./f.opb", "the same file"},
      {"veripb g.dimacs g.cert --formula - --proof /dev/stdout", "the same file"},
      {"veripb g.dimacs g.cert --formula f.opb --proof g.cert", "overwrite the input"},
  };
  for (const auto& [arguments, message] : cases) {
    const Outcome outcome = sh("wvc export " + arguments);
    EXPECT_EQ(outcome.exit_code, 2) << arguments;
    EXPECT_PRED_FORMAT2(IsSubstring, message, outcome.err);
  }
  EXPECT_EQ(read_file(folder.path("g.cert")), "kept");
  EXPECT_FALSE(wrote_anything());
}

}  // namespace
}  // namespace wvc::test
