// Stops, outputs that cannot be written, and a checker that disagrees.
#include <csignal>
#include <random>
#include <thread>

#include "solver/system/watchdog.hpp"
#include "tests/cli/program.hpp"

namespace wvc::test {
namespace {

void wait_until(const std::function<bool()>& condition) {
  for (int tries = 0; !condition(); ++tries) {
    ASSERT_LT(tries, 60'000);
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

class Faults : public Program {
 protected:
  // `hard` is a random graph that is far beyond any exact solver.
  Faults() {
    std::mt19937 random(1);
    std::string graph = "p edge 1000 8000\n";
    for (int i = 0; i < 16'000; ++i) graph += std::to_string(random() % 1000 + 1) + (i % 2 == 0 ? ' ' : '\n');
    folder_.write("hard", graph);
    folder_.write("old", "earlier");
  }

  void expect_nothing_changed() const {
    EXPECT_EQ(content("old"), "earlier");
    EXPECT_EQ(succeeds("ls -A | tr '\\n' ' '"), "costs hard links old path ");
  }

  void expect_bounded(const Outcome& outcome, const std::string& reason) const {
    EXPECT_EQ(outcome.exit_code, 3) << outcome.err;
    expect_part(outcome.out, R"("status": "bounded")");
    expect_part(outcome.out, R"("verified": true, "stopped_by": ")" + reason);
    EXPECT_EQ(shell("wvc-check hard proof", folder_).exit_code, 3);
  }

  // The solve of `hard` has a process group to itself, as at a terminal. It ends even if the test is killed.
  std::vector<std::string> solving(const std::string& certificate) const {
    return {"setsid",   program("wvc"), "--time-limit=120", folder_.path("hard"),
            "--verify", "--json",       "--certify",        folder_.path(certificate)};
  }
  static void wait_for_message(const Process& process, const std::string& part) {
    wait_until([&] { return process.err_so_far().find(part) != std::string::npos; });
  }
};

TEST_F(Faults, ALimitGivesVerifiedBounds) {
  for (const std::string seconds : {"0", "0.2"}) {
    expect_bounded(shell("wvc hard --json --verify --certify proof --time-limit " + seconds, folder_), "time-limit");
  }
  expect_bounded(shell("wvc hard --json --verify --certify proof --memory-limit 100K", folder_), "memory-limit");
  const std::string summary = shell("wvc hard --time-limit 0", folder_).out;
  expect_part(summary, "\nlower bound: ");
  expect_part(summary, "status: bounded, stopped early by time-limit\n");
}

TEST_F(Faults, ASignalToTheProcessGroupGivesVerifiedBounds) {
  for (const int signal : {SIGINT, SIGTERM}) {
    Process process(solving("proof"));
    wait_for_message(process, signal == SIGINT ? ", lower bound " : "weighs 1");  // In the search, and before it.
    ASSERT_EQ(kill(-process.id(), signal), 0);
    expect_bounded(process.wait(), "signal");
  }
}

TEST_F(Faults, AKilledRunLeavesNothingBehind) {
  Process process(solving("old"));
  wait_for_message(process, "weighs 1");
  process.signal(SIGKILL);
  EXPECT_EQ(process.wait().exit_code, 128 + SIGKILL);
  expect_nothing_changed();
}

TEST_F(Faults, AStopEndsAnInputThatNeverEnds) {
  fails("mkfifo fifo; wvc fifo --time-limit 0 -o old; code=$?; rm fifo; exit $code", 2, "before the graph was read");
  fails("yes 1 2 | wvc - --memory-limit 20M -o old", 2, "memory");
  expect_nothing_changed();
}

TEST_F(Faults, AnUnwritablePathIsReportedBeforeTheSolve) {
  fails("wvc hard --certify nowhere/proof -o old", 2, "cannot write nowhere/proof: No such file or directory");
  fails("wvc hard --certify old -o .", 2, "cannot write .: Is a directory");
  fails("wvc hard -o path/x", 2, "Not a directory");
  fails("wvc hard -o " + std::string(300, 'x'), 2, "File name too long");
  expect_nothing_changed();
}

TEST_F(Faults, AFailedRunKeepsEarlierFiles) {
  fails("echo p edge 2 1 | wvc - -o old --certify new", 2, "truncated");
  fails("wvc path -o old --certify /dev/full", 2, "cannot write /dev/full: No space left on device");
  fails("wvc path -o /dev/full --certify old", 2, "No space left on device");
  fails("wvc path --certify old > /dev/full", 2, "cannot write standard output: No space left on device");
  fails("wvc path --certify old >&-", 2, "cannot write standard output");
  fails("wvc convert path > /dev/full", 2, "No space left on device");
  fails("ulimit -f 1; wvc hard --time-limit 0 --certify old", 2, "cannot write old: File too large");
  fails("exec 3> >(true); wait $!; wvc path -o old >&3", 2, "cannot write standard output: Broken pipe");
  expect_nothing_changed();
}

TEST_F(Faults, AnOutputMayNotOverwriteAnInput) {
  const std::string before = content("path");
  succeeds("ln -s path soft && ln path firm");
  for (const std::string line : {"wvc path -o ./path", "wvc path --certify soft", "wvc path -o firm",
                                 "wvc - -o path < path", "wvc links --weights costs -o costs"}) {
    fails(line, 2, "would overwrite the input");
  }
  fails("wvc path -o new --certify ./new", 2, "the same file");
  EXPECT_EQ(content("path"), before);
}

TEST_F(Faults, ReplacingAFileKeepsItsLinkAndMode) {
  EXPECT_EQ(succeeds("chmod 640 old; ln -s old soft; wvc path -o soft > /dev/null; test -L soft && stat -c %a old"),
            "640\n");
  EXPECT_EQ(content("old"), "2\n");
}

TEST_F(Faults, RunningOutOfMemoryIsReported) {
  if (WVC_SANITIZED) GTEST_SKIP() << "the sanitizers need the whole address space";
  fails("ulimit -v 200000; echo p edge 30000000 0 | wvc - -o old", 2, "memory");
  expect_nothing_changed();
}

TEST_F(Faults, VerificationFailsUnlessTheCheckerConfirmsTheAnswer) {
  const TempDir bin;
  std::filesystem::copy_file(program("wvc"), bin.path("wvc"));
  const std::string line = bin.path("wvc") + " path --verify -o old --certify new";
  fails("PATH=/nowhere " + line, 1, "neither beside wvc nor on PATH");
  expect_part(succeeds(bin.path("wvc") + " path --verify"), "verified: yes");

  const std::string real = program("wvc-check") + " \"$@\"";
  const std::vector<std::pair<std::string, std::string>> checkers = {
      {"sed 's/optimal 13/optimal 12/' | " + real, "wvc-check: rejected"},
      {real + " | sed 's/2.6/2.5/'", "wvc-check reports"},
      {real + " | sed 's/cover/clique/'", "wvc-check reports"},
      {real + "; exit 3", "wvc-check reports"},
      {"exit 0", "verification failed"},
      {"kill -9 $$", "signal 9"}};
  for (const auto& [script, cause] : checkers) {
    std::filesystem::permissions(bin.write("wvc-check", "#!/bin/sh\n" + script), std::filesystem::perms::owner_all);
    fails(line, 1, cause);
  }
  expect_nothing_changed();
}

TEST(Watchdog, KeepsTheFirstReason) {
  Watchdog idle({.seconds = 1e9, .memory = std::uint64_t{1} << 60});
  Watchdog full({.seconds = {}, .memory = 1000});
  wait_until([&] { return full.flag().load(); });
  full.stop(StopReason::kInterrupt);
  EXPECT_EQ(full.reason(), StopReason::kMemory);
  EXPECT_FALSE(idle.flag());
}

}  // namespace
}  // namespace wvc::test
