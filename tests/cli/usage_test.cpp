// The command line when all goes well, and its refusal of bad usage.
#include <sstream>

#include "solver/output/result.hpp"
#include "tests/cli/program.hpp"

namespace wvc::test {
namespace {

using Usage = Program;

TEST_F(Usage, PrintsASummary) {
  EXPECT_EQ(succeeds("wvc path"),
            "input: format dimacs, 3 vertices, 2 edges, 0 loops, weights from path\n"
            "cover (1 of 3 vertices): 2\nweight: 2.6\nstatus: optimal\n");
  EXPECT_EQ(succeeds("wvc links --weights costs --verify"),
            "input: format edges, 3 vertices, 2 edges, 0 loops, weights from costs\n"
            "cover (1 of 3 vertices): \"Bo Li\"\nweight: 1.5\nstatus: optimal\nverified: yes, by wvc-check\n");
  EXPECT_EQ(succeeds("wvc path --problem independent-set -o set --certify proof"),
            "input: format dimacs, 3 vertices, 2 edges, 0 loops, weights from path\n"
            "independent set (2 of 3 vertices): written to set\nweight: 2.8\nstatus: optimal\n"
            "certificate: written to proof\n");
  EXPECT_EQ(content("set"), "1\n3\n");
}

TEST_F(Usage, PrintsJson) {
  const auto fields = [&](const std::string& command, const std::string& expression) {
    return succeeds(command + " --json | python3 -c 'import json, sys; r = json.load(sys.stdin); print(" + expression +
                    ")'");
  };
  EXPECT_EQ(fields("wvc path", R"([r[k] for k in ("status", "weight", "lower_bound", "cover")], list(r["stats"]))"),
            "['optimal', '2.6', '2.6', ['2']] ['nodes', 'leaves', 'seconds', 'rules', 'phases']\n");
  EXPECT_EQ(fields("wvc links --weights costs --problem independent-set --verify",
                   R"(r["vertices"], r["upper_bound"], r["verified"], "cover" in r, "lower_bound" in r)"),
            "['Ann', 'Cy'] 4 True False False\n");
  EXPECT_EQ(fields(R"(printf 'c d\na b\nb a\nb c\nb b\nb b\n' | wvc -)", R"(r["input"])"),
            "{'format': 'edges', 'vertices': 4, 'edges': 3, 'loops': 1, 'weights': None}\n");
  EXPECT_EQ(fields(R"(printf 'u,v,k\na,b,.5\nb,c,.1\nc,d,.2\n' | wvc --where 'k>0.1' - --where 'k<1/2')",
                   R"(r["input"]["vertices"], r["input"]["edges"])"),
            "4 1\n");
}

TEST_F(Usage, ForcesVertices) {
  expect_part(succeeds("wvc --exclude 'Bo Li' links --weights costs --verify"),
              "Ann Cy\nweight: 4\nforced: 0 in, 1 out\nstatus: optimal among");
  expect_part(succeeds("printf '3\\n1\\n' | wvc path --include-from - --include 1 --json --verify"),
              R"("include": ["1", "3"], "exclude": [], "cover": ["1", "3"])");
  fails("wvc links --include Di", 2, "--include: the graph has no vertex 'Di'");
  fails("wvc links --problem independent-set --include Ann --include 'Bo Li'", 2, "Ann and Bo Li");
  fails("echo 1 > in; wvc path --include-from in -o in", 2, "overwrite the input");
}

TEST_F(Usage, StartsFromEachSolutionFormat) {
  folder_.write("odd", "from,to\n=x,\"a\"\"b\"\n=x,c\nd,e\\f\ng,e\\f\n");
  for (const std::string format : {"list", "csv", "json", "pace", "kamis"}) {
    succeeds("wvc odd -o best --output-format " + format);
    expect_part(succeeds("wvc odd --start best --time-limit 0 || test $? = 3"), "weight: 2\n");
    fails("wvc odd --start best --problem clique", 2, "no edge joins =x and e\\f");
  }
  fails("echo Ann | wvc links --start -", 2, "Bo Li and Cy");
}

TEST_F(Usage, TakesAGuide) {
  expect_part(succeeds("printf 'Ann\\nCy\\n' | wvc links --algorithm tsur --guide - --json --verify"),
              R"("guide_size": 2)");
  expect_part(succeeds("wvc links --algorithm tsur --guide fast --json"), "guide_size");
  fails("echo Ann | wvc links --algorithm tsur --guide -", 2, "no cover");
}

TEST_F(Usage, WritesEachSolutionFormat) {
  EXPECT_EQ(succeeds("wvc path --output-format pace"), "s vc 3 1\n2\n");
  EXPECT_EQ(succeeds("wvc path --output-format kamis --problem independent-set"), "1\n0\n1\n");
  EXPECT_EQ(succeeds("wvc links -o -"), "Bo Li\n");
  succeeds("wvc links --weights costs -o out.CSV && wvc links -o out.json");
  EXPECT_EQ(content("out.CSV"), "vertex,weight\n\"Bo Li\",1.5\n");
  expect_part(content("out.json"), R"("cover": ["Bo Li"])");
}

TEST_F(Usage, KeepsNamesPlainText) {
  folder_.write("loops", "source,target\n=1+1,=1+1\n-5,-5\n\"a\ne 1 2\",\"a\ne 1 2\"\n\x1B[1m\\é\",\x1B[1m\\é\"\n");
  EXPECT_EQ(succeeds("wvc loops --output-format list"), "=1+1\n-5\n\"a\\u000ae 1 2\"\n\"\\u001b[1m\\\\é\\\"\"\n");
  expect_part(succeeds("wvc loops --output-format csv"), "\"'=1+1\",1\n-5,1\n\"a\ne 1 2\",1\n");
  expect_part(succeeds("wvc loops --json"), R"(["=1+1", "-5", "a\u000ae 1 2", "\u001b[1m\\é\""])");
  expect_part(succeeds("wvc convert loops"), "c name 3 \"a\\u000ae 1 2\"\n");
}

TEST_F(Usage, ConvertsWithoutComplementing) {
  const std::string dimacs =
      "p edge 3 2\nc name 1 Ann\nc name 2 Bo Li\nc name 3 Cy\nn 1 2\nn 2 1.5\nn 3 2\ne 1 2\ne 2 3\n";
  EXPECT_EQ(succeeds("wvc convert links --weights costs"), dimacs);
  EXPECT_EQ(succeeds("wvc convert links --weights costs --problem clique"), dimacs);
  expect_part(succeeds("wvc links --weights costs --problem clique --certify proof > /dev/null &&"
                       "wvc convert links --weights costs --problem clique | wvc-check - proof"),
              "clique weighs 3.5");
}

TEST_F(Usage, VerifiesEveryFormatAndProblem) {
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/input/samples"))) {
    for (const std::string problem : {"cover", "independent-set", "clique"}) {
      const Outcome outcome = run({program("wvc"), entry.path(), "--verify", "--problem", problem});
      EXPECT_EQ(outcome.exit_code, 0) << entry.path() << outcome.err;
      expect_part(outcome.out, "verified: yes");
    }
  }
}

TEST_F(Usage, WorksThroughPipes) {
  for (const std::string line :
       {"gzip < path | wvc - --verify", "wvc /dev/stdin --verify < path", "wvc <(cat path) --verify --certify proof",
        "printf '1.4\\n2.6\\n1.4\\n' | wvc path --weights - --verify", "wvc-check path proof",
        "wvc path --certify - | wvc-check path -", "wvc path --certify /dev/stdout | wvc-check path -",
        "mkfifo fifo; wvc path --certify fifo > /dev/null & wvc-check path fifo && wait $! && test -p fifo",
        "wvc path --certify /dev/null -o /dev/null", "cp path ./-x && wvc --verify -- -x"}) {
    expect_part(succeeds(line), " 2.6\n");
  }
}

TEST_F(Usage, SendsNoticesToStandardError) {
  expect_part(shell("wvc links", folder_).err, "wvc: note: links: there are no vertex weights");
  EXPECT_EQ(shell("wvc links --quiet", folder_).err, "");
}

TEST_F(Usage, PassesOnEachInputOption) {
  folder_.write("table", "x,1 y z\n0 \xB3 b\n");
  folder_.write("numbers", "id k v\n1 b 1,000\n2 \xB3 7\n");
  EXPECT_EQ(succeeds("wvc convert table --format edges --header --delimiter space --columns 2,3 --encoding cp1250"
                     " --weights numbers --name-key k --weight-key v --decimal point"),
            "p edge 2 1\nc name 1 ł\nc name 2 b\nn 1 7\nn 2 1000\ne 1 2\n");
  expect_part(succeeds("wvc convert links --no-header"), "c name 1 Source\n");
}

TEST_F(Usage, RefusesBadUsage) {
  fails("wvc", 2, "GRAPH is required");
  fails("wvc convert", 2, "wvc convert --help");
  fails("wvc path --fast", 2, "--fast");
  fails("wvc path links", 2, "links");
  fails("wvc missing", 2, "cannot read missing: No such file");
  fails("wvc .", 2, "Is a directory");
  fails("wvc path --problem colouring", 2, "one of clique, cover, independent-set");
  fails("wvc path --certify ''", 2, "--certify takes");
  for (const std::string value : {"-1", "nan", "1m"}) fails("wvc path --time-limit=" + value, 2, "number of seconds");
  for (const std::string value : {"0", "-1", "4X", "G"}) fails("wvc path --memory-limit=" + value, 2, "a size");
  fails("wvc path --threads=-1", 2, "--threads takes");
  fails("wvc path --as-published", 2, "needs --algorithm");
  fails("wvc path --problem clique --output-format pace", 2, "needs --problem cover");
  fails("wvc path --json --certify -", 2, "only one of");
  fails("wvc - --weights -", 2, "only one file");
  succeeds("wvc path --time-limit 1e300 --memory-limit 64GiB --threads 2");
}

TEST(Progress, GivesTimeWeightBoundGapAndNodes) {
  EXPECT_EQ(output::progress_line(solver::Problem::kCover, {12.2, 200, Rational(399) / 2, 7}),
            "12 s: cover 200, lower bound 199.5, gap 0.25%, 7 nodes\n");
  EXPECT_EQ(output::progress_line(solver::Problem::kClique, {1, 0, 5, 1}),
            "1 s: clique 0, upper bound 5, gap 100%, 1 nodes\n");
}

TEST_F(Usage, DocumentsEveryFlag) {
  EXPECT_EQ(succeeds("wvc --version"), "wvc " WVC_VERSION "\n");
  expect_part(succeeds("wvc --help"), "Examples:");
  const std::string page = read_file(source_path("docs/command-line.md")) + read_file(source_path("docs/input.md"));
  std::string manual = read_file(source_path("docs/man/wvc.1"));
  std::erase(manual, '\\');
  std::istringstream flags(succeeds("wvc --help | grep -o -e '--[a-z-]*'"));
  for (std::string flag; flags >> flag;) {
    expect_part(page, flag);
    expect_part(manual, flag);
  }
}

}  // namespace
}  // namespace wvc::test
