// Threads, stopping and progress. `make sanitize-threads` runs these under ThreadSanitizer.
#include <gtest/gtest.h>

#include <thread>

#include "certify/joiner.hpp"
#include "tests/solver/harness.hpp"

namespace wvc::test {
namespace {

solver::Request with_threads(unsigned threads) {
  solver::Request request;
  request.threads = threads;
  return request;
}

// Calls back once some of the certificate has been written.
class Tripwire final : public Sink {
 public:
  Tripwire(std::size_t bytes, std::function<void()> trip) : bytes_(bytes), trip_(std::move(trip)) {}
  void write(std::string_view bytes) override {
    text += bytes;
    if (text.size() >= bytes_) trip_();
  }
  std::string text;

 private:
  std::size_t bytes_;
  std::function<void()> trip_;
};

TEST(Joiner, KeepsTheOrderOfTheProofInMemoryAndOnDisk) {
  for (const std::size_t memory : {0, 3, 1000}) {
    StringSink sink;
    Joiner joiner(sink, memory);
    Joiner::Strand main = joiner.first_strand();
    main.write("a");
    Joiner::Strand first = main.fork();
    main.write("ee");
    Joiner::Strand second = main.fork();
    main.write("gg");
    second.write("ff");
    main.write("hh");
    second.finish();
    first.write("b");
    Joiner::Strand nested = first.fork();
    first.write("dd");
    first.finish();
    EXPECT_EQ(sink.text(), "ab");
    nested.write("c");
    nested.finish();
    main.write("i");
    EXPECT_EQ(sink.text(), "abcddeeffgghhi");
  }
}

TEST(Joiner, PlacesOrDropsWhatWasWrittenAside) {
  for (const std::size_t memory : {0, 1000}) {
    StringSink sink;
    Joiner joiner(sink, memory);
    Joiner::Strand main = joiner.first_strand();
    Joiner::Strand late = main.aside();
    Joiner::Strand unused = main.aside();
    Joiner::Strand early = main.aside();
    late.write("c");
    Joiner::Strand nested = late.fork();
    unused.write("x");
    early.write("b");
    early.finish();
    main.write("a");
    main.place(early);
    unused.drop();
    main.place(late);
    main.write("f");
    late.write("e");
    late.finish();
    EXPECT_EQ(sink.text(), "abc");
    nested.write("d");
    nested.finish();
    EXPECT_EQ(sink.text(), "abcdef");
  }
}

TEST(Writer, NumbersLemmasByFrameAndClosesItsScopes) {
  StringSink sink;
  Writer out(&sink, 1);
  const std::vector<std::int64_t> weights{2};
  const auto prove = [&] { return out.lemma(solver::kBranch, weights).conclude(); };
  EXPECT_EQ(prove(), Lemma{1});
  {
    const Scope branch = out.with(solver::kBranch, std::array{0U});
    EXPECT_EQ(prove(), Lemma{2});
    const Scope part = out.part(solver::kBranch, std::array{0U});
    EXPECT_EQ(prove(), Lemma{1});
  }
  const Writer::Hold hold = out.hold();
  prove();
  out.discard(hold);
  out.use(solver::kBranch, std::int64_t{3}, prove());
  out.flush();
  EXPECT_EQ(sink.text(),
            "by branch\nlemma 1 2\nend\nwith 1\nlemma 1 2\nend\npart 1 1\nlemma 1 2\nend\nend\nend\nlemma 1 "
            "2\nend\nuse 3 2\n");
}

TEST(Threads, ShareEveryKindOfWorkAndProveTheSameOptimum) {
  const std::vector<std::pair<Instance, std::string>> cases = {
      {random_cubic(250, 90, 110, 1), "subtree"},
      {random_graph(130, 0.15, 1, 1, 2), "subtree"},
      {random_mesh(30, 75, 125, 1), "region"},
      {side_by_side(random_cubic(130, 90, 110, 3), random_cubic(140, 90, 110, 4)), "component"}};
  for (const auto& [instance, rule] : cases) {
    const Rational weight = solver::solve(instance, {}).weight;
    for (const unsigned threads : {2, 5}) {
      solver::Request request = with_threads(threads);
      request.options = {{"lp.cycle-half-period", 1000}};  // Else the mesh needs no region.
      const Solved solved = solve_and_check(instance, request);
      EXPECT_TRUE(solved.proved_optimal()) << rule << ": " << solved.verdict.reason;
      EXPECT_EQ(solved.answer.weight.str(), weight.str());
      EXPECT_TRUE(solved.answer.statistics.rules.contains(rule)) << rule;
    }
  }
}

TEST(Threads, ShareTheRelaxationOfOneComponentAndSearchBesideIt) {
  const Instance instance = random_mesh(30, 75, 125, 1);
  const Rational weight = solver::solve(instance, {}).weight;
  for (const double scaled_degree : {0, 100}) {
    solver::Request request = with_threads(3);
    request.options = {{"threads.shared-entries", 100},
                       {"lp.scaled-degree", scaled_degree},
                       {"turn.slow", 0},
                       {"presolve.credit", 0},
                       {"growth.keep", 0}};
    const Solved solved = solve_and_check(instance, request);
    EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
    EXPECT_EQ(solved.answer.weight.str(), weight.str());
    EXPECT_TRUE(solved.answer.statistics.phases.contains("relaxation"));
  }
}

TEST(Threads, HandOverToThePaperWhenTheNodeBudgetIsPassed) {
  solver::Request request = with_threads(3);
  request.options = {{"tsur.hand-over", 3}};
  const Solved solved = solve_and_check(random_cubic(160, 90, 110, 1), request);
  EXPECT_TRUE(solved.proved_optimal());
  EXPECT_TRUE(solved.answer.statistics.phases.contains("guide"));
}

TEST(Threads, PassOnAFailureToWrite) {
  Tripwire sink(100'000, [] { throw std::runtime_error("the disk is full"); });
  solver::Request request = with_threads(3);
  request.certificate = &sink;
  EXPECT_THROW(solver::solve(random_cubic(260, 90, 110, 1), request), std::runtime_error);
}

// None of these graphs can be solved in the time that a test has.
std::vector<Instance> hopeless_instances() {
  return {random_cubic(1000, 90, 110, 1), random_graph(400, 0.1, 1, 1, 2), random_mesh(70, 99, 101, 3),
          side_by_side(random_cubic(900, 90, 110, 4), random_cubic(1000, 90, 110, 5))};
}

TEST(Stopping, InTheSearchLeavesVerifiedBounds) {
  for (const Instance& instance : hopeless_instances()) {
    for (const unsigned threads : {1, 3}) {
      std::atomic<bool> stop = false;
      Tripwire sink(400'000, [&] { stop = true; });
      solver::Request request = with_threads(threads);
      request.options = {{"lp.cycle-half-period", 1000}, {"root.batches", 4}};  // So that the search starts soon.
      request.stop = &stop;
      request.certificate = &sink;
      // With threads, the text may wait behind a job that has not begun.
      if (threads > 1) request.progress = [&](const solver::Progress& progress) { stop = stop || progress.nodes > 0; };
      const solver::Answer answer = solver::solve(instance, request);
      const Solved solved{answer, {}, check(instance, sink.text)};
      EXPECT_TRUE(solved.verified()) << solved.verdict.reason;
      EXPECT_FALSE(answer.optimal);
      EXPECT_TRUE(answer.bound * 10 > answer.weight * 8);
    }
  }
}

// Whichever phase the stop falls in, the certificate must verify.
TEST(Stopping, AtAnyMomentLeavesVerifiedBounds) {
  std::vector<Instance> instances = hopeless_instances();
  instances.push_back(random_graph(410, 0.91, 1, 9, 6));
  for (const Instance& instance : instances) {
    for (int microseconds = 0; microseconds < 40'000; microseconds = 2 * microseconds + 150) {
      std::atomic<bool> stop = microseconds == 0;
      const std::jthread timer([&] {
        std::this_thread::sleep_for(std::chrono::microseconds(microseconds));
        stop = true;
      });
      solver::Request request = with_threads(2);
      request.stop = &stop;
      const Solved solved = solve_and_check(instance, request);
      EXPECT_TRUE(solved.verified()) << solved.verdict.reason;
    }
  }
}

// The early phases each have a greedy answer of their own, which may be worse than the one before.
TEST(Progress, NeverShowsMoreThanALaterStopGives) {
  const Instance instance = random_mesh(70, 90, 110, 1);
  for (std::size_t last = 1; last <= 16; ++last) {
    std::atomic<bool> stop = false;
    std::vector<solver::Progress> lines;
    solver::Request request = with_threads(1);
    request.options = {{"turn.short", 1e5}, {"turn.long", 1e5}, {"turn.size", 0}};
    request.stop = &stop;
    request.on_phase = [&](const solver::Progress& line) {
      lines.push_back(line);
      stop = lines.size() >= last;
    };
    const Solved solved = solve_and_check(instance, request);
    ASSERT_TRUE(solved.verified()) << solved.verdict.reason;
    ASSERT_GE(lines.size(), last);
    for (const solver::Progress& line : lines) {
      EXPECT_TRUE(line.bound <= solved.answer.bound && solved.answer.weight <= line.weight) << last << line.phase;
    }
  }
}

TEST(Progress, BracketsTheFinalAnswer) {
  std::atomic<bool> stop = false;
  solver::Progress seen;
  solver::Request request = with_threads(2);
  request.stop = &stop;
  request.progress = [&](const solver::Progress& progress) {
    seen = progress;
    stop = stop || progress.nodes > 0;
  };
  const solver::Answer answer = solver::solve(random_cubic(1000, 90, 110, 1), request);
  EXPECT_TRUE(seen.bound <= answer.bound && answer.weight <= seen.weight);
  EXPECT_TRUE(seen.bound * 10 > seen.weight * 9);
}

}  // namespace
}  // namespace wvc::test
