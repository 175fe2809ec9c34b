// The ways to find a heavy set without proof.
#include "solver/heuristic/annealer.hpp"
#include "solver/heuristic/greedy_set.hpp"
#include "solver/heuristic/min_conflicts.hpp"
#include "solver/search/windows.hpp"
#include "solver/strategy/pipeline.hpp"
#include "tests/solver/harness.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

std::vector<Vertex> annealed(const Weighted& graph, std::uint64_t sweeps, double seed = 0) {
  std::vector<double> weights;
  for (const Weight weight : graph.weights) weights.push_back(ratio(weight, graph.mean()));
  const solver::Settings settings = solver::settings_of({{"seed", seed}});
  solver::Run run(settings, nullptr);
  solver::Annealer annealer(graph.adjacency, weights, run);
  annealer.begin({}, sweeps * 10 * graph.size(), settings.heat);
  while (!annealer.advance(run.work + 1000)) {
  }
  return annealer.quench();
}

std::vector<Vertex> some_set(const Weighted& graph) {
  const auto preference = rc::gen::map(rc::gen::inRange(0, 11), [](int tenths) { return tenths / 10.0; });
  return solver::round_to_set(graph,
                              *rc::gen::container<std::vector<double>>(graph.size(), rc::gen::resize(100, preference)));
}

RC_GTEST_PROP(Descent, EndsAtALocalOptimum, ()) {
  const Weighted graph = graph_of(integer_instance(0, 40));
  const std::vector<Vertex> set = *rc::gen::arbitrary<bool>() ? solver::descend(graph) : some_set(graph);
  RC_ASSERT(graph.is_independent(set));
  for (Vertex v = 0; v < graph.size(); ++v) {
    Weight rivals = 0;
    for (const Vertex u : set) rivals += u == v || graph.adjacency.adjacent(u, v) ? graph.weight(u) : 0;
    RC_ASSERT(graph.weight(v) <= rivals);
  }
}

RC_GTEST_PROP(Combining, LosesToNeitherSet, ()) {
  const Weighted graph = graph_of(integer_instance(0, 24));
  const std::vector<Vertex> first = some_set(graph);
  const std::vector<Vertex> second = some_set(graph);
  const std::vector<Vertex> both = solver::combine(graph, first, second);
  RC_ASSERT(graph.is_independent(both));
  RC_ASSERT(graph.weight_of(both) >= std::max(graph.weight_of(first), graph.weight_of(second)));
}

TEST(Combining, TakesTheBetterHalfOfEachSet) {
  const Weighted graph = graph_of({{5, 1, 1, 5}, {{0, 1}, {2, 3}}, {}});
  EXPECT_EQ(solver::combine(graph, std::array<Vertex, 2>{0, 2}, std::array<Vertex, 2>{1, 3}),
            (std::vector<Vertex>{0, 3}));
}

TEST(Annealer, ComesNearTheOptimumAndFarBeyondGreed) {
  for (unsigned seed = 0; seed < 3; ++seed) {
    const Instance instance = random_cubic(140, 90, 110, seed);
    const Weighted graph = graph_of(instance);
    const Weight best = graph.total() - solver::solve(instance, {}).weight.to_int64();
    const std::vector<Vertex> set = annealed(graph, 3000);
    EXPECT_TRUE(graph.is_independent(set));
    EXPECT_LT(4 * (best - graph.weight_of(set)), best - graph.weight_of(solver::descend(graph)));
  }
}

RC_GTEST_PROP(MinConflicts, FindsOneVertexOfEachGroupJustIfThatIsPossible, ()) {
  constexpr Vertex kGroups = 7, kSize = 4;
  Instance instance = random_graph(kGroups * kSize, 0.4, 1, 1, *rc::gen::arbitrary<unsigned>());
  std::vector<std::vector<Vertex>> groups(kGroups);
  for (Vertex v = 0; v < instance.size(); ++v) {
    for (const Vertex u : groups[v % kGroups]) instance.edges.push_back({u, v});
    groups[v % kGroups].push_back(v);
  }
  const Weighted graph = graph_of(instance);
  solver::Run run(kDefaults, nullptr);
  solver::MinConflicts search(graph.adjacency, groups, run);
  const bool found = search.advance(2'000'000);
  RC_ASSERT(found == (optimum(instance, Problem::kIndependentSet) == Rational(std::int64_t{kGroups})));
  RC_ASSERT(search.best().size() == kGroups);
  RC_ASSERT(graph.is_independent(search.best()) == found);
}

TEST(Windows, BringAGreedySetOfAMeshNearToTheOptimum) {
  const Instance instance = random_mesh(20, 75, 125, 1);
  solver::Request request;
  request.problem = Problem::kIndependentSet;
  const auto best = from_rational<Weight>(solver::solve(instance, request).weight);
  const solver::Settings settings = solver::settings_of({{"window.size", 20}});
  solver::Run run(settings, nullptr);
  const solver::Goal<Weight> goal{graph_of(instance)};
  solver::Subproblem<Weight> problem(goal, run);
  const Weight greedy = problem.incumbent.weight();
  solver::Windows<Weight> windows(problem, solver::start_task<Weight>);
  while (!windows.exhausted()) windows.run(run.work + 1000);
  EXPECT_TRUE(goal.graph.is_independent(problem.incumbent.set()));
  EXPECT_LT(4 * (best - problem.incumbent.weight()), best - greedy);
}

TEST(Annealer, FollowsItsSeed) {
  const Weighted graph = graph_of(random_cubic(400, 90, 110, 1));
  EXPECT_EQ(annealed(graph, 40, 7), annealed(graph, 40, 7));
  EXPECT_NE(annealed(graph, 40, 7), annealed(graph, 40, 8));
}

}  // namespace
}  // namespace wvc::test
