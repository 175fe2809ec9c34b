// What a caller sees: refusals, t, stopping, large graphs and the hand-over from `auto`.
#include "solver/solve.hpp"

#include <gtest/gtest.h>

#include "solver/tsur/budget.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/oracle.hpp"
#include "tests/tsur/harness.hpp"

namespace wvc::test {
namespace {

Instance unweighted(Vertex size, std::vector<Edge> edges) {
  return {std::vector<Rational>(size, 1), std::move(edges), {}};
}

// Too hard for the reductions and for the first relaxation.
Instance hard_cubic(Vertex size, unsigned seed) {
  std::mt19937 random(seed);
  Instance instance = random_cubic(size, random);
  for (Rational& weight : instance.weights) weight = 90 + static_cast<int>(random() % 21);
  return instance;
}

void append(Instance& whole, const Instance& part) {
  const auto offset = static_cast<Vertex>(whole.size());
  whole.weights.insert(whole.weights.end(), part.weights.begin(), part.weights.end());
  for (const auto [u, v] : part.edges) whole.edges.push_back({offset + u, offset + v});
}

std::string refusal(const Instance& instance, Request request) {
  StringSink sink;
  request.certificate = &sink;
  try {
    solver::solve(instance, request);
  } catch (const InputError& error) {
    EXPECT_EQ(sink.text(), "");
    return error.what();
  }
  return "accepted";
}

TEST(Refusal, NamesAVertexOfDegreeFour) {
  Instance star = unweighted(5, {{2, 0}, {2, 1}, {2, 3}, {2, 4}});
  star.names = {"a", "b", "hub", "c", "d"};
  star.weights[0] = 0;
  EXPECT_EQ(refusal(star, paper_request(Algorithm::kTsur, false)),
            "vertex hub has degree 4, but the algorithm tsur takes degrees up to 3; use --algorithm auto");
  EXPECT_NE(refusal(star, paper_request(Algorithm::kShachnaiZehavi, true)).find("hub"), std::string::npos);
}

TEST(Refusal, DoesNotCountLoopsOrRepeats) {
  const Instance star = unweighted(4, {{0, 1}, {1, 0}, {0, 2}, {0, 3}, {0, 0}});
  EXPECT_EQ(solve_and_check(star, paper_request(Algorithm::kTsur, false)).weight.str(), "1");
}

TEST(Refusal, LooksAtTheComplementForACliqueProblem) {
  Request request = paper_request(Algorithm::kTsur, false);
  request.problem = Problem::kClique;
  EXPECT_NE(refusal(unweighted(5, {}), request).find("vertex 1 has degree 4 in the complement"), std::string::npos);

  const Instance sparse = hard_cubic(16, 1);
  const solver::Adjacency complement = solver::Adjacency(sparse.size(), sparse.edges).complement();
  Instance dense{sparse.weights, {{0, 0}}, {}};
  for (Vertex v = 0; v < complement.size(); ++v) {
    for (const Vertex u : complement[v]) dense.edges.push_back({u, v});
  }
  const Answer answer = solve_and_check(dense, request);
  EXPECT_EQ(answer.weight.str(), optimum(sparse, Problem::kIndependentSet).str());
  EXPECT_EQ(answer.statistics.t, best_solution(unweighted(16, sparse.edges)).size());
}

TEST(Refusal, CoversOptionsThatDoNotFit) {
  const Instance path = unweighted(3, {{0, 1}, {1, 2}});
  EXPECT_NE(refusal(path, paper_request(Algorithm::kAuto, true)).find("--as-published needs"), std::string::npos);
  Request request = paper_request(Algorithm::kTsur, false);
  request.guide = std::vector<Vertex>{0};
  EXPECT_EQ(refusal(path, request), "the guide is no cover: it misses the edge from 2 to 3");
  request.guide = std::vector<Vertex>{1, 3};
  EXPECT_EQ(refusal(path, request), "the guide names a vertex that the graph does not have");
  request.algorithm = Algorithm::kAuto;
  EXPECT_NE(refusal(path, request).find("a guide needs"), std::string::npos);
}

TEST(Statistics, TCountsLoopsAndIgnoresWeights) {
  const Instance instance{{0, -1, 5, 5, 5, -2}, {{0, 1}, {2, 3}, {2, 2}, {3, 3}, {3, 4}}, {}};
  EXPECT_EQ(solve_and_check(instance, paper_request(Algorithm::kTsur, false)).statistics.t, 3U);
}

TEST(Statistics, AnEmptyGraphIsOneLeaf) {
  for (const bool as_published : {true, false}) {
    const solver::Statistics statistics = solve_and_check({}, paper_request(Algorithm::kTsur, as_published)).statistics;
    EXPECT_EQ(statistics.t, 0U);
    EXPECT_EQ(statistics.leaves, 1U);
    EXPECT_EQ(statistics.rules.size(), 13U);
    EXPECT_EQ(statistics.rules.at("1"), 1U);
  }
}

TEST(Practice, AddsTheLeavesOfComponentsThatThePaperMultiplies) {
  const Instance one = hard_cubic(14, 1);
  Instance four;
  for (int copy = 0; copy < 4; ++copy) append(four, one);
  const Answer apart = solve_and_check(four, paper_request(Algorithm::kTsur, false));
  const Answer together = solve_and_check(four, paper_request(Algorithm::kTsur, true));
  EXPECT_EQ(apart.weight.str(), (optimum(one) * 4).str());
  EXPECT_EQ(together.weight.str(), apart.weight.str());
  EXPECT_LT(apart.statistics.leaves, together.statistics.leaves);
}

TEST(Practice, SolvesComponentsThatBranchingLeaves) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    // Blocks on a path, each of which hangs by the middle of one of its edges.
    std::mt19937 random(seed);
    Instance chain;
    std::vector<Vertex> cover;
    for (Vertex previous = kNoVertex; chain.size() < 70;) {
      const auto offset = static_cast<Vertex>(chain.size());
      const Planted block = planted_shapes(10, random);
      append(chain, block.instance);
      const auto middle = static_cast<Vertex>(chain.size());
      const Vertex end = std::exchange(chain.edges.back().v, middle);
      chain.weights.insert(chain.weights.end(), 2, 20);
      chain.edges.insert(chain.edges.end(), {{middle, end}, {middle, middle + 1}});
      if (previous != kNoVertex) chain.edges.push_back({previous, middle + 1});
      previous = middle + 1;
      for (const Vertex v : block.cover) cover.push_back(offset + v);
      cover.insert(cover.end(), {middle, middle + 1});
    }
    Request request = paper_request(Algorithm::kTsur, false);
    request.guide = cover;
    EXPECT_TRUE(solve_and_check(chain, request).optimal);
  }
}

TEST(Practice, CutsOffMostLeaves) {
  const Instance instance = hard_cubic(70, 1);
  const Answer pruned = solve_and_check(instance, paper_request(Algorithm::kTsur, false));
  const Answer whole = solve_and_check(instance, paper_request(Algorithm::kTsur, true));
  EXPECT_EQ(pruned.weight.str(), whole.weight.str());
  EXPECT_LT(4 * pruned.statistics.leaves, whole.statistics.leaves);
}

TEST(Practice, TakesALongPathAndALongOddCycle) {
  constexpr Vertex kSize = 50'001;
  Instance instance;
  for (Vertex v = 0; v < kSize; ++v) {
    instance.weights.emplace_back(1 + static_cast<int>(v * 7919 % 101));
    if (v > 0) instance.edges.push_back({v - 1, v});
  }
  const Request request = paper_request(Algorithm::kTsur, false);
  const Answer path = solve_and_check(instance, request);
  EXPECT_TRUE(path.optimal);
  EXPECT_EQ(path.statistics.t, kSize / 2);
  instance.edges.push_back({0, kSize - 1});
  const Answer cycle = solve_and_check(instance, request);
  EXPECT_TRUE(cycle.optimal);
  EXPECT_EQ(cycle.statistics.t, kSize / 2 + 1);
  EXPECT_EQ(cycle.statistics.leaves, 1U);
}

// Asks the solver to stop once it has written some blocks of its certificate.
class StoppingSink final : public Sink {
 public:
  explicit StoppingSink(int blocks) : stop(blocks == 0), blocks_(blocks) {}
  void write(std::string_view bytes) override {
    text += bytes;
    if (--blocks_ == 0) stop = true;
  }

  std::atomic<bool> stop;
  std::string text;

 private:
  int blocks_;
};

Answer solve_until(int blocks, const Instance& instance, Request request) {
  StoppingSink sink(blocks);
  request.certificate = &sink;
  request.stop = &sink.stop;
  Answer answer = solver::solve(instance, request);
  check_answer(instance, request, answer, sink.text);
  return answer;
}

TEST(Stop, BeforeASmallestCoverIsKnownLeavesTOut) {
  const Answer answer = solve_until(0, hard_cubic(2000, 1), paper_request(Algorithm::kTsur, false));
  EXPECT_FALSE(answer.optimal);
  EXPECT_GT(answer.bound, 0);
  EXPECT_EQ(answer.statistics.t, std::nullopt);
}

TEST(Stop, InTheSearchLeavesAProvedBound) {
  Instance instance = hard_cubic(200, 1);
  append(instance, hard_cubic(200, 2));
  for (const bool as_published : {true, false}) {
    for (const int blocks : {1, 2}) {
      const Answer answer = solve_until(blocks, instance, paper_request(Algorithm::kTsur, as_published));
      EXPECT_FALSE(answer.optimal);
      EXPECT_GT(answer.bound * 100, answer.weight * 79);  // A greedy packing gives 80%.
      EXPECT_TRUE(answer.statistics.t.has_value());
    }
  }
}

// The default search needs a moment for this graph, whereas its smallest cover is out of reach.
TEST(Stop, WhileTheGuideIsSoughtGivesWhatTheDefaultSearchHasFound) {
  Instance instance = hard_cubic(2000, 1);
  for (Vertex v = 0; v < instance.size(); ++v) instance.weights[v] = 1 + static_cast<int>(v * 7919 % 211);
  std::atomic<bool> stop = false;
  Request request = paper_request(Algorithm::kTsur, false);
  request.stop = &stop;
  request.progress = [&](const solver::Progress& now) { stop = now.phase == "guide" && now.weight == now.bound; };
  const Answer answer = solve_and_check(instance, request);
  EXPECT_TRUE(answer.optimal);
  EXPECT_EQ(answer.statistics.t, std::nullopt);
}

TEST(Threads, LeaveThePublishedTreeAsItIs) {
  const Instance instance = hard_cubic(70, 1);
  Request request = paper_request(Algorithm::kTsur, true);
  request.guide_kind = solver::GuideKind::kFast;
  const Answer alone = solve_and_check(instance, request);
  request.threads = 3;
  request.options = {{"threads.nodes", 0}, {"threads.shared-size", 1}};
  StringSink sink;
  request.certificate = &sink;
  const Answer shared = solver::solve(instance, request);
  check_answer(instance, request, shared, sink.text());
  EXPECT_NE(sink.text().find("by subtree"), std::string::npos);
  EXPECT_EQ(shared.weight, alone.weight);
  EXPECT_EQ(shared.statistics.rules, alone.statistics.rules);
  EXPECT_EQ(shared.statistics.leaves, alone.statistics.leaves);
}

TEST(Stop, WorksWithMoreCasesOfB2ThanACertificateHasFrames) {
  // Each block has a triangle 0 1 2 in U, which vertex 5 links to the edge 3 4. A long tail keeps rule 2 away.
  Instance block =
      unweighted(11, {{0, 1}, {0, 2}, {1, 2}, {3, 4}, {5, 0}, {5, 3}, {5, 4}, {1, 6}, {2, 7}, {7, 8}, {8, 9}, {9, 10}});
  Instance instance;
  Request request = paper_request(Algorithm::kTsur, true);
  request.guide.emplace();
  for (int copy = 0; copy < 270; ++copy) {
    for (const Vertex v : {0, 1, 2, 3, 4, 8, 10}) request.guide->push_back(instance.size() + v);
    append(instance, block);
  }
  EXPECT_GT(solve_until(100, instance, request).statistics.rules.at("4"), 256U);
}

TEST(NodeBudget, IsExactAndSaturates) {
  using solver::tsur::leaf_bound;
  EXPECT_EQ(leaf_bound(0), 1U);
  EXPECT_EQ(leaf_bound(10), 29U);
  EXPECT_GT(leaf_bound(131), UINT64_MAX / 1402 * 1000);
  EXPECT_LT(leaf_bound(131), UINT64_MAX);
  EXPECT_EQ(leaf_bound(132), UINT64_MAX);
  const auto budget = [](const Instance& instance) {
    return solver::tsur::node_budget(solver::Adjacency(instance.size(), instance.edges));
  };
  EXPECT_EQ(budget(hard_cubic(20, 1)), 29);
  EXPECT_EQ(budget(hard_cubic(400, 1)), std::nullopt);
  EXPECT_EQ(budget(unweighted(5, {{0, 1}, {0, 2}, {0, 3}, {0, 4}})), std::nullopt);
}

bool handed_over(const Answer& answer) { return answer.statistics.phases.contains("guide"); }

TEST(HandOver, HappensOnlyPastTheBudget) {
  const Instance instance = hard_cubic(220, 1);
  const Answer plain = solve_and_check(instance, {});
  ASSERT_GT(plain.statistics.nodes, 2U);
  EXPECT_FALSE(handed_over(plain));
  Request request;
  request.options = {{"tsur.hand-over", 2}};
  const Answer answer = solve_and_check(instance, request);
  EXPECT_TRUE(handed_over(answer));
  EXPECT_TRUE(answer.optimal);
  EXPECT_EQ(answer.weight.str(), plain.weight.str());
  EXPECT_GT(solve_until(2, instance, request).bound, 0);
}

TEST(HandOver, LeavesNoTraceOfTheFirstAttempt) {
  StringSink sink;
  Request request;
  request.options = {{"tsur.hand-over", 2}};
  request.certificate = &sink;
  // A heavy vertex in the middle of an edge, which the default search folds at once.
  Instance instance = hard_cubic(220, 1);
  instance.weights.emplace_back(120);
  instance.edges.push_back({220, std::exchange(instance.edges.back().v, 220)});
  const Answer answer = solver::solve(instance, request);
  EXPECT_TRUE(handed_over(answer));
  EXPECT_TRUE(answer.statistics.rules.contains("fold"));
  EXPECT_EQ(sink.text().find("by fold"), std::string::npos);
}

TEST(HandOver, DoesNotFollowTheUsersStop) { EXPECT_FALSE(handed_over(solve_until(0, hard_cubic(130, 1), {}))); }

}  // namespace
}  // namespace wvc::test
