// --all-optima and --best.
#include "tests/cli/program.hpp"

namespace wvc::test {
namespace {

class Lists : public Program {
 protected:
  // A graph of separate edges, which has 2^count optima.
  void write_pairs(int count) const {
    std::string graph = "p edge " + std::to_string(2 * count) + ' ' + std::to_string(count) + '\n';
    for (int i = 1; i <= count; ++i) graph += "e " + std::to_string(2 * i - 1) + ' ' + std::to_string(2 * i) + '\n';
    folder_.write("pairs", graph);
  }
};

TEST_F(Lists, AreWrittenInEachFormThatHoldsThem) {
  EXPECT_EQ(succeeds("wvc links --weights costs --best 3 -o -"),
            "1.5: \"Bo Li\"\n3.5: \"Bo Li\" Cy\n3.5: Ann \"Bo Li\"\n");
  EXPECT_EQ(succeeds("wvc path --problem independent-set --exclude 1 --best 9 --output-format csv"),
            "solution,total,vertex,weight\n1,2.6,2,2.6\n2,1.4,3,1.4\n3,0,,\n");
  const std::string json = succeeds("wvc path --best 2 --json --verify -o out.json");
  expect_part(json, R"({"solutions": [{"weight": "2.6", "cover": ["2"]}, {"weight": "2.8", "cover": ["1", "3"]}], )"
                    R"("status": "optimal")");
  expect_part(json, R"("complete": true, "count": 2, "last_weight": "2.8", "others": )");
  EXPECT_EQ(content("out.json"), json);
  expect_part(succeeds("wvc path --best 9"), "list: complete; there is no other cover");
}

TEST_F(Lists, TheFirstSolutionServesAsAStart) {
  folder_.write("odd", "from,to\n=x,a\n=x,b\n\"c \"\" d\",e\n\"c \"\" d\",f\ng\\h,i\ng\\h,j\n");
  for (const std::string format : {"list", "csv", "json"}) {
    succeeds("wvc odd --best 3 -o best --output-format " + format);
    succeeds("wvc odd --start best");
    expect_part(succeeds("wvc odd --include-from best"), "weight: 3\nforced: 3 in");
  }
  fails("echo '1: 1 3' | wvc path --start -", 2, "no vertex '1: 1 3'");
}

TEST_F(Lists, ACapIsToldOnlyIfThereAreMore) {
  write_pairs(3);
  expect_part(succeeds("wvc pairs --all-optima --max-solutions 7 --json --verify"),
              R"("stopped_by": "max-solutions", "complete": false, "count": 7, "last_weight": "3", "others": "3")");
  expect_part(succeeds("wvc pairs --all-optima --max-solutions 8 --json --verify"),
              R"("verified": true, "complete": true, "count": 8, "last_weight": "3", "others": "worse")");
}

TEST_F(Lists, AStoppedOneSaysSo) {
  write_pairs(60);
  for (const std::string list : {"--all-optima", "--best 1000000000000"}) {
    const std::string summary = succeeds("wvc pairs " + list + " --time-limit 0.1 --verify -o out; test $? = 3");
    expect_part(summary, "list: incomplete; no other cover weighs less than 60\n");
    expect_part(summary, "stopped early by time-limit\nverified: yes");
    expect_part(summary, "solutions: " + succeeds("sort -u out | wc -l | tr -d '\\n'") + ',');
  }
}

TEST_F(Lists, OptimaComeAsTheyAreFound) {
  write_pairs(60);
  EXPECT_EQ(succeeds("(wvc pairs --all-optima -o - || test $? = 2) | head -3 | cut -d: -f1"), "60\n60\n60\n");
}

// Either list would take over 50 MB if it were kept.
TEST_F(Lists, MemoryDoesNotGrowWithThem) {
  if (WVC_SANITIZED) GTEST_SKIP() << "a sanitizer holds on to freed memory";
  write_pairs(60);
  for (const std::string list : {"--all-optima --max-solutions", "--best"}) {
    EXPECT_EQ(succeeds("wvc pairs " + list + " 250000 --memory-limit 25M -o - | wc -l"), "250000\n");
  }
}

TEST_F(Lists, BadUsageIsRefused) {
  fails("wvc path --best 0", 2, "--best takes a whole number from 1 up");
  fails("wvc path --best 2 --all-optima", 2, "not both");
  fails("wvc path --max-solutions 2", 2, "needs --all-optima");
  fails("wvc path --best 2 --output-format pace", 2, "holds one solution");
  fails("wvc path --best 2 --certify c --certificate-format 1", 2, "cannot state a list");
  write_pairs(60);
  fails("TMPDIR=missing wvc pairs --best 100000", 2, "in a temporary file (see TMPDIR)");
}

}  // namespace
}  // namespace wvc::test
