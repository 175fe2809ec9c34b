// The greedy bound, the separator, the ascent, and the searches that use them.
#include "solver/bound/greedy.hpp"
#include "solver/bound/packing.hpp"
#include "solver/bound/relaxer.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/sparse.hpp"
#include "solver/strategy/pipeline.hpp"
#include "tests/solver/harness.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

using solver::Relaxation;
using Result = solver::Outcome<Weight>;

Instance cycle(Vertex size) {
  Instance instance{std::vector<Rational>(size, 1), {}, {}};
  for (Vertex v = 0; v < size; ++v) instance.edges.push_back({v, (v + 1) % size});
  return instance;
}

Relaxation at(Vertex size, double x) {
  return {std::vector(size, 1.0), std::vector(size, x), {}, solver::Halves::kOfCliques};
}

Relaxation separated(const Instance& instance, double x) {
  solver::Run run(kDefaults, nullptr);
  solver::Separator separator(run);
  Relaxation lp = at(instance.size(), x);
  for (int round = 0; round < 3; ++round) separator.refresh(graph_of(instance).adjacency, lp, 100);
  return lp;
}

TEST(Separator, FindsAViolatedOddCycleOnceAndNoOther) {
  const Relaxation odd = separated(cycle(7), 0.5);
  ASSERT_EQ(odd.rows.size(), 1U);
  EXPECT_EQ(odd.rows[0].limit, 3U);
  EXPECT_EQ(odd.rows.members(odd.rows[0]).size(), 7U);
  EXPECT_EQ(separated(cycle(8), 0.5).rows.size(), 0U);
  EXPECT_EQ(separated(cycle(7), 0.42).rows.size(), 0U);
}

TEST(Separator, GrowsAViolatedCliqueToItsFullSize) {
  const Relaxation lp = separated(random_graph(6, 1, 1, 1, 0), 0.2);
  ASSERT_EQ(lp.rows.size(), 1U);
  EXPECT_EQ(lp.rows.members(lp.rows[0]).size(), 6U);
  EXPECT_EQ(separated(random_graph(6, 1, 1, 1, 0), 0.16).rows.size(), 0U);
}

TEST(Separator, KeepsAnIdleCliqueLongerThanAnIdleCycle) {
  const auto rounds_kept = [](const Instance& instance) {
    solver::Run run(kDefaults, nullptr);
    solver::Separator separator(run);
    Relaxation lp = at(instance.size(), 0.5);
    std::uint32_t rounds = 0;
    do {
      separator.refresh(graph_of(instance).adjacency, lp, 100);
      std::ranges::fill(lp.x, 0);
    } while (lp.rows.size() > 0 && ++rounds < 1000);
    return rounds;
  };
  EXPECT_EQ(rounds_kept(cycle(7)), kDefaults.idle_rounds + 1);
  EXPECT_EQ(rounds_kept(random_graph(6, 1, 1, 1, 0)), kDefaults.idle_cliques + 1);
}

// Five groups of three vertices in a ring, each joined to the next. No plain cycle is violated if each vertex has a
// sixth.
Instance ring_of_groups() {
  Instance instance{std::vector<Rational>(15, 1), {}, {}};
  for (Vertex v = 0; v < 15; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (const Vertex apart = v / 3 - u / 3; apart != 2 && apart != 3) instance.edges.push_back({u, v});
    }
  }
  return instance;
}

// The bound of the relaxation, in thousandths, if the checker accepts its proof.
Weight proved_bound(const Instance& instance, solver::Halves halves, const solver::OptionValues& options) {
  const solver::Settings settings = solver::settings_of(options);
  Weight bound = 0;
  const Verdict verdict = judge(instance, 1000, [&](const Weighted& graph, solver::Run& run) {
    solver::Run silent(settings, nullptr);
    Relaxation lp = at(graph.size(), 0.5);
    lp.halves = halves;
    solver::Relaxer(silent).tighten(graph.adjacency, lp, {.count = 60});
    solver::Packing<Weight> packing;
    packing.assign(graph, lp.rows, 1000);
    packing.write(run, solver::kLpBound);
    return Result{{}, 0, bound = packing.bound()};
  });
  EXPECT_EQ(verdict.reason, "");
  return bound;
}

TEST(HalfCuts, CloseTheGapOfAnOddRingOfGroupsWithAProof) {
  EXPECT_NEAR(proved_bound(ring_of_groups(), solver::Halves::kNone, {{"lp.cycle-reach", 0}}), 2500, 30);
  EXPECT_NEAR(proved_bound(ring_of_groups(), solver::Halves::kOfCliques, {{"lp.cycle-reach", 0}}), 2000, 30);
}

// A K4 with two more vertices on each edge at vertex 3. No set has more than four vertices.
TEST(HalfCuts, CloseTheGapOfASubdividedK4WithAProof) {
  Instance instance{std::vector<Rational>(10, 1), {{0, 1}, {1, 2}, {0, 2}}, {}};
  for (Vertex v = 0; v < 3; ++v) instance.edges.insert(instance.edges.end(), {{v, v + 4}, {v + 4, v + 7}, {v + 7, 3}});
  EXPECT_NEAR(proved_bound(instance, solver::Halves::kOfCliques, {}), 4333, 30);
  EXPECT_NEAR(proved_bound(instance, solver::Halves::kOfCycles, {}), 4000, 30);
}

template <class Kind>
class Ascent : public testing::Test {};
using Ascents = testing::Types<solver::Ascent, solver::ScaledAscent>;
TYPED_TEST_SUITE(Ascent, Ascents, );

TYPED_TEST(Ascent, ReachesTheOptimumOfItsRows) {
  solver::Run run(kDefaults, nullptr);
  Relaxation lp = at(5, 0);
  for (const auto [u, v] : cycle(5).edges) lp.rows.add(std::array{u, v}, 1);
  EXPECT_NEAR(TypeParam(run).run(lp, 400, 1), 2.5, 1e-3);
  for (const double x : lp.x) EXPECT_NEAR(x, 0.5, 1e-3);
  lp.rows.add(std::array<Vertex, 5>{0, 1, 2, 3, 4}, 2);
  EXPECT_NEAR(TypeParam(run).run(lp, 400, 1), 2, 1e-3);
  lp.weights[0] = 3;
  EXPECT_NEAR(TypeParam(run).run(lp, 400, 1), 4, 1e-3);
}

TEST(Relaxer, GivesTheSameBoundWithAnyInstructions) {
  const Instance mesh = random_mesh(12, 1, 1, 1);
  const Weight portable = proved_bound(mesh, solver::Halves::kOfCycles, {{"instructions", 0}});
  EXPECT_EQ(proved_bound(mesh, solver::Halves::kOfCycles, {{"instructions", 1}}), portable);
  EXPECT_EQ(proved_bound(mesh, solver::Halves::kOfCycles, {{"instructions", 2}}), portable);
}

// The checker finds every row valid, and the exact bound is the one that the ascent estimates.
RC_GTEST_PROP(Relaxer, ProvesWhatItEstimates, ()) {
  constexpr Weight kScale = 1 << 20;
  const Instance instance = integer_instance(1, 30);
  RC_PRE(instance.size() > 0);
  const Verdict verdict = judge(instance, kScale, [](const Weighted& graph, solver::Run& run) {
    Relaxation lp = at(graph.size(), 0.5);
    for (Vertex v = 0; v < graph.size(); ++v) lp.weights[v] = ratio(graph.weight(v), graph.mean());
    const double estimate = solver::Relaxer(run).tighten(graph.adjacency, lp, {.count = 12});
    solver::Packing<Weight> packing;
    packing.assign(graph, lp.rows, graph.mean());
    packing.write(run, solver::kLpBound);
    RC_ASSERT(std::abs(ratio(packing.bound(), graph.mean()) - estimate) < 1e-3);
    return Result{{}, 0, packing.bound()};
  });
  RC_ASSERT(verdict.reason.empty());
}

RC_GTEST_PROP(Packing, IsPackedWithinItsSlack, ()) {
  const Weight scale = Weight{1} << *rc::gen::element(4, 20, 40);
  const Weight slack = *rc::gen::element<Weight>(0, 1, scale / 16, scale);
  const Instance instance = integer_instance(1, 30);
  RC_PRE(instance.size() > 0);
  solver::Settings settings = solver::settings_of({{"node.least-packed", 1}});
  settings.format = 2;
  const auto steps = [&](const Weighted& graph, solver::Run& run) {
    Relaxation lp = at(graph.size(), 0.5);
    solver::Relaxer(run).tighten(graph.adjacency, lp, {.count = 12});
    solver::Packing<Weight> packing;
    packing.assign(graph, lp.rows, graph.mean());
    packing.write(run, solver::kLpBound, {}, slack);
    return Result{{}, 0, packing.bound() + slack};
  };
  RC_ASSERT(judge(instance, scale, steps, settings).reason.empty());
}

RC_GTEST_PROP(Greedy, ProvesItsBound, ()) {
  const Verdict verdict = judge(integer_instance(0, 30), 1, [](const Weighted& graph, solver::Run& run) {
    return Result{{}, 0, solver::pack_greedily(graph, kDefaults, &run.out)};
  });
  RC_ASSERT(verdict.reason.empty());
}

TEST(Greedy, FindsLargeCliquesWhoseMembersAreFarApart) {
  constexpr Vertex kCliques = 5, kSize = 40;
  Instance instance{std::vector<Rational>(std::size_t{kCliques} * kSize, 3), {}, {}};
  for (Vertex v = 0; v < instance.size(); ++v) {
    for (Vertex u = v % kCliques; u < v; u += kCliques) instance.edges.push_back({u, v});
  }
  EXPECT_EQ(solver::pack_greedily(graph_of(instance), kDefaults, nullptr), 3 * kCliques);
}

// The reductions would leave nothing of a graph that brute force can take, so the searches are called directly.
void require_search(
    const std::function<solver::SearchPointer(const Weighted&, solver::Incumbent<Weight>&, solver::Run&)>& make) {
  std::uint64_t branches = 0;
  check_property(120, [&] {
    const Instance instance = integer_instance(24, 36);
    RC_PRE(instance.size() > 0);
    const Verdict verdict = judge(instance, 1 << 12, [&](const Weighted& graph, solver::Run& run) {
      solver::Incumbent<Weight> incumbent(graph, 0);
      RC_ASSERT(search_to_the_end(make(graph, incumbent, run), incumbent, run));
      branches += run.counters.rules[solver::kBranch.index()];
      return incumbent.outcome();
    });
    RC_ASSERT(verdict.reason.empty());
    RC_ASSERT(verdict.status == Status::kOptimal);
    RC_ASSERT(verdict.weight == optimum(instance, Problem::kIndependentSet).str());
  });
  EXPECT_GT(branches, 3U);
}

TEST(DenseSearch, EqualsBruteForce) { require_search(solver::search_dense<Weight>); }

TEST(SparseSearch, EqualsBruteForce) {
  require_search([](const Weighted& graph, solver::Incumbent<Weight>& incumbent, solver::Run& run) {
    return solver::search_sparse<Weight>(graph, {}, graph.mean(), solver::start_task<Weight>, incumbent, run);
  });
}

}  // namespace
}  // namespace wvc::test
