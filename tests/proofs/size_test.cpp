// The verified checker on large inputs, with a small stack or little memory.
#include <gtest/gtest.h>

#include "tests/checker/cases.hpp"
#include "tests/support/process.hpp"

namespace wvc::test {
namespace {

Outcome script(const std::string& text) {
  const TempDir folder;
  return shell("header() { printf 'wvc-certificate 1\\nproblem cover\\nvertices %s\\nscale 1\\n' $1; }; " + text,
               folder);
}

// With a 32nd of the usual stack, recursion on any of these lists would overflow it many times over.
TEST(Verified, LongLinesAndHubsNeedNoStack) {
  const Outcome outcome = script(R"(
    n=100001
    { echo $n $((n - 1)); seq -s ' ' 2 $n; seq 2 $n | sed 's/.*/1/'; } > graph
    { header $n
      echo lemma $(seq $n | sed 's/$/ 1/'); echo end; echo use 0 1
      echo with 2; echo fix 1 1; echo end
      echo without 1; echo replace 1 3; echo end
      echo end; echo cover $(seq $n); echo claim bounds $n -$n; echo qed; } > branches
    { header $n
      echo part 1 $(seq $n -1 1); echo struction 1; echo end; echo end; echo cover 1; echo claim optimal 1; echo qed; } > part
    ulimit -s 256
    wvc-check-verified graph branches; wvc-check-verified graph part; wvc-check-verified graph --print-graph | wc -l)");
  EXPECT_EQ(outcome.out,
            "verified bounds: the listed vertex cover weighs 100001, and none weighs less than -100001\n"
            "verified optimal: the minimum vertex cover weighs 1\n200002\n")
      << outcome.err;
}

TEST(Verified, LongLinesOfCellsNeedNoStack) {
  const Outcome outcome = script(R"(
    n=90000
    echo p edge $n 0 > graph
    { printf 'wvc-certificate 2\nproblem independent-set\nvertices %s\nscale 1\ncells\n' $n
      echo include $(seq 30000); echo exclude
      echo bound 1 $(seq 30001 60000) : 1 $(seq 60001 $n); echo end
      echo solution $(seq $n); echo claim list 1 $n $n $n; echo qed; } > cells
    ulimit -s 256
    wvc-check-verified graph cells --json | cut -c 1-28)");
  EXPECT_EQ(outcome.out, "{\"status\": \"forced-optimal\",\n") << outcome.err;
}

// Each step changes a weight that the open branch must be able to restore.
TEST(Verified, MemoryDoesNotFollowTheLengthOfTheCertificate) {
  const Outcome outcome = script(R"(
    printf 'p edge 2 0\nn 2 9000000\n' > graph
    ulimit -v 60000
    { header 2; echo without 1; yes 'clique 1 2' | head -n 3000000
      echo end; echo end; echo claim optimal 0; echo qed; } | wvc-check-verified graph -)");
  EXPECT_EQ(outcome.exit_code, kOptimal) << outcome.err;
}

// The first graph is refused at once. The second passes that test, and then fills the memory.
TEST(Verified, RunningOutOfMemoryIsNoCrash) {
  for (const std::string order : {"1000000000", "1500000"}) {
    const Outcome outcome =
        script("n=" + order +
               "; echo p edge $n 0 > graph; ulimit -v 100000; { header $n; echo end; } | wvc-check-verified graph -");
    EXPECT_EQ(outcome.exit_code, kUnreadable);
    EXPECT_EQ(outcome.err, "wvc-check-verified: out of memory\n");
  }
}

// The limit decides whether OCaml or GMP is the first to go without.
TEST(Verified, RunningOutOfMemoryInALongNumberIsNoCrash) {
  const Outcome outcome = script(R"(
    echo p edge 1 0 > graph
    { header 1; echo clique $(head -c 999999 /dev/zero | tr '\0' 7) 1; } > certificate
    for limit in $(seq 16000 1000 32000); do
      (ulimit -v $limit; wvc-check-verified graph certificate); echo $?
    done | sort -u)");
  EXPECT_EQ(outcome.out, "1\n2\n") << outcome.err;
}

TEST(Verified, AnEndlessTokenIsRefused) {
  const Outcome outcome = script("ulimit -v 100000; wvc-check-verified /dev/zero --print-graph");
  EXPECT_EQ(outcome.exit_code, kUnreadable);
  EXPECT_NE(outcome.err.find("longer than 1000"), std::string::npos) << outcome.err;
}

}  // namespace
}  // namespace wvc::test
