// The reductions, each on its own and together, and undoing them.
#include <set>

#include "solver/graph/locality.hpp"
#include "solver/reduce/critical_set.hpp"
#include "solver/reduce/growth.hpp"
#include "solver/reduce/table.hpp"
#include "tests/solver/harness.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

using Kernel = solver::Kernel<Weight>;
using Result = solver::Outcome<Weight>;
using solver::Run;

Instance live_instance(const solver::Graph<Weight>& graph) {
  solver::Marks marks;
  const Weighted weighted = solver::induce(graph, graph.live_vertices(), marks);
  Instance instance{{weighted.weights.begin(), weighted.weights.end()}, {}, {}};
  for (Vertex v = 0; v < weighted.size(); ++v) {
    for (const Vertex u : weighted.neighbours(v)) instance.edges.push_back({u, v});
  }
  return instance;
}

// Brute force on what is left must lift to a heaviest set of the start, and the checker must agree with each step.
void require_exact(const Instance& instance, const std::function<void(Kernel&)>& reduce) {
  const Verdict verdict = judge(instance, 1, [&](const Weighted& weighted, Run& run) {
    Kernel kernel(weighted, run);
    reduce(kernel);
    const std::vector<Vertex> ids = kernel.graph().live_vertices();
    std::vector<Vertex> set = best_solution(live_instance(kernel.graph()), Problem::kIndependentSet);
    for (Vertex& v : set) v = ids[v];
    const Weight weight = kernel.bank() + kernel.graph().weight_of(set);
    RC_ASSERT(Rational(weight) == optimum(instance, Problem::kIndependentSet));
    return Result{kernel.lift(set), weight, kernel.bank() + kernel.graph().weight_of(ids)};
  });
  RC_ASSERT(verdict.reason.empty());
}

constexpr auto& kTable = solver::kReductions<Weight>;
constexpr int kRules = kTable.size() + 1;

// Applies a row of the table at v if it fits there. The rule after the last row is the critical set.
bool apply(int rule, Kernel& kernel, Vertex v) {
  if (!kernel.graph().live(v)) return false;
  if (rule == kTable.size()) {
    const solver::TakeCrown<Weight> crown = find_critical_set(kernel.graph(), kernel.run());
    if (!crown.set.empty()) kernel.apply(solver::kBranch, crown);
    return !crown.set.empty();
  }
  solver::Site<Weight> site(kernel.graph(), kDefaults);
  site.move_to(v);
  site.plateau = true;
  if (!kTable[rule].find(site)) return false;
  solver::apply(kernel, solver::kBranch, site.proposal);
  return true;
}

// Some rows have a way of their own for a vertex with more neighbours than a word has bits.
int fired_at_a_high_degree(int rule) {
  Instance instance = random_graph(70, 1, 1, 3, 1);
  instance.weights[0] = 1000;
  int fired = 0;
  const Verdict verdict = judge(instance, 1, [&](const Weighted& graph, Run& run) {
    Kernel kernel(graph, run);
    fired = apply(rule, kernel, 0);
    const std::vector<Vertex> set = kernel.graph().live(0) ? std::vector<Vertex>{0} : std::vector<Vertex>{};
    return Result{kernel.lift(set), 1000, kernel.bank() + kernel.graph().weight_of(kernel.graph().live_vertices())};
  });
  EXPECT_EQ(verdict.reason, "");
  return fired;
}

class Reduction : public testing::TestWithParam<int> {};

TEST_P(Reduction, FiresAndAloneKeepsTheOptimum) {
  int fired = 0;
  check_property(200, [&] {
    const Instance instance = integer_instance(3, 14);
    require_exact(instance, [&](Kernel& kernel) {
      for (Vertex v = 0; v < instance.size(); ++v) fired += apply(GetParam(), kernel, v);
    });
  });
  EXPECT_TRUE(fired >= 3 || fired_at_a_high_degree(GetParam()) == 1);
}

INSTANTIATE_TEST_SUITE_P(Rules, Reduction, testing::Range(0, kRules));

TEST(Reductions, DominationAndSimplicialFireAtAHighDegree) {
  for (int rule = 0; rule + 1 < kRules; ++rule) {
    if (kTable[rule].stage != solver::kShrinking || kTable[rule].name == "struction") continue;
    EXPECT_EQ(fired_at_a_high_degree(rule), 1) << kTable[rule].name;
  }
}

RC_GTEST_PROP(Reducer, KeepsTheOptimumAtEveryEffort, ()) {
  const auto effort = static_cast<solver::Effort>(*rc::gen::inRange(0, 3));
  require_exact(integer_instance(0, 30),
                [&](Kernel& kernel) { solver::Reducer<Weight>(kernel).wake_all().reduce(effort); });
}

RC_GTEST_PROP(Growth, KeepsTheOptimum, ()) {
  require_exact(integer_instance(20, 36), [](Kernel& kernel) { solver::Growth<Weight>(kernel).advance(); });
}

TEST(CriticalSet, FindsOneThatOnlyBreaksEven) {
  const Instance square{{1, 1, 1, 1}, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {}};
  solver::Run run(kDefaults, nullptr);
  EXPECT_EQ(find_critical_set(Kernel(graph_of(square), run).graph(), run).set.size(), 2U);
}

RC_GTEST_PROP(Undo, RestoresTheGraphAndTheCertificate, ()) {
  const Instance instance = integer_instance(4, 16);
  const auto moves = *rc::gen::container<std::vector<int>>(60, rc::gen::resize(100, rc::gen::inRange(0, 100'000)));
  require_exact(instance, [&](Kernel& kernel) {
    const auto state = [&] {
      return std::tuple(to_dimacs(live_instance(kernel.graph())), kernel.graph().live_vertices(), kernel.graph().size(),
                        kernel.bank(), kernel.lift({}));
    };
    std::vector<decltype(state())> saved;
    const auto close = [&](bool keep) {
      keep ? kernel.keep() : kernel.discard();
      RC_ASSERT(keep || state() == saved.back());
      saved.pop_back();
    };
    for (const int move : moves) {
      if (move % 5 == 0) {
        saved.push_back(state());
        kernel.attempt();
      } else if (move % 5 == 1 && !saved.empty()) {
        close(move % 3 == 0);
      } else if (kernel.graph().size() > 0) {
        apply(move / 5 % kRules, kernel, move / 50 % kernel.graph().size());
      }
    }
    while (!saved.empty()) close(false);
  });
}

RC_GTEST_PROP(Renumbering, KeepsTheEdges, ()) {
  const solver::Adjacency graph = graph_of(integer_instance(0, 64)).adjacency;
  const auto [renumbered, ids] = solver::renumber_breadth_first(graph);
  RC_ASSERT(std::set(ids.begin(), ids.end()).size() == graph.size());
  RC_ASSERT(renumbered.edge_count() == graph.edge_count());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : renumbered[v]) RC_ASSERT(graph.adjacent(ids[u], ids[v]));
  }
}

}  // namespace
}  // namespace wvc::test
