// The solver's parts, each on its own: numbers, reductions, undo and the searches.
#include <set>

#include "solver/bound/greedy.hpp"
#include "solver/graph/locality.hpp"
#include "solver/reduce/critical_set.hpp"
#include "solver/reduce/growth.hpp"
#include "solver/reduce/reducer.hpp"
#include "solver/search/core.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/sparse.hpp"
#include "tests/solver/harness.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

using Kernel = core::Kernel<Weight>;
using Result = core::Outcome<Weight>;
using core::Run;

Instance integer_instance(Vertex min_vertices, Vertex max_vertices) {
  const Weights weights = *rc::gen::element(Weights::kUnit, Weights::kSmall, Weights::kClose, Weights::kSpread);
  return *instances({min_vertices, max_vertices, Shape::kAny, weights, false});
}

Instance live_instance(const core::Graph<Weight>& graph) {
  core::Marks marks;
  const Frame frame = core::induce(graph, graph.live_vertices(), marks);
  Instance instance{{frame.weights.begin(), frame.weights.end()}, {}, {}};
  for (Vertex v = 0; v < frame.size(); ++v) {
    for (const Vertex u : frame.neighbours(v)) instance.edges.push_back({u, v});
  }
  return instance;
}

// Brute force on what is left must lift to a heaviest set of the start, and the checker must agree with each step.
void require_exact(const Instance& instance, const std::function<void(Kernel&)>& reduce) {
  const Verdict verdict = judge(instance, 1, [&](const Frame& frame, Run& run) {
    Kernel kernel(frame, run);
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

struct Proposer {
  core::Scratch<Weight> scratch;
  core::Surroundings<Weight> near;

  static constexpr int kRules = 9;

  // Applies the rule at v if it fits there.
  bool apply(int rule, Kernel& kernel, Vertex v) {
    const core::Graph<Weight>& graph = kernel.graph();
    if (!graph.live(v) || graph.degree(v) == 0) return false;
    const auto take = [&](const auto& proposal) {
      if (proposal) kernel.apply(Rule::kGrowth, *proposal);
      return static_cast<bool>(proposal);
    };
    near.survey(graph, v);
    switch (rule) {
      case 0: return take(find_simplicial(graph, v));
      case 1: return take(find_heavy_vertex(graph, v, scratch));
      case 2: return take(find_fold(graph, v, scratch));
      case 3: return graph.live_count() < 30 && take(find_struction(graph, near, 12, scratch));
      case 4: return take(find_dominated(graph, near, scratch));
      case 5: return take(find_dominated(graph, v, scratch));
      case 6: return take(find_twin(graph, v));
      case 7: return take(confine(graph, v, scratch).excludes() ? &scratch.chain : nullptr);
      default: {
        const core::TakeCrown<Weight> crown = find_critical_set(graph, kernel.run());
        return take(crown.set.empty() ? nullptr : &crown);
      }
    }
  }
};

class Reduction : public testing::TestWithParam<int> {};

TEST_P(Reduction, AloneKeepsTheOptimum) {
  int fired = 0;
  check_property(200, [&] {
    const Instance instance = integer_instance(3, 14);
    require_exact(instance, [&](Kernel& kernel) {
      for (Vertex v = 0; v < instance.size(); ++v) fired += Proposer().apply(GetParam(), kernel, v);
    });
  });
  EXPECT_GE(fired, 3);
}

INSTANTIATE_TEST_SUITE_P(Rules, Reduction, testing::Range(0, Proposer::kRules));

RC_GTEST_PROP(Reducer, KeepsTheOptimumAtEveryEffort, ()) {
  const auto effort = static_cast<core::Effort>(*rc::gen::inRange(0, 3));
  require_exact(integer_instance(0, 30), [&](Kernel& kernel) { core::Reducer<Weight>(kernel).reduce_all(effort); });
}

RC_GTEST_PROP(Growth, KeepsTheOptimum, ()) {
  require_exact(integer_instance(20, 36), [](Kernel& kernel) { core::reduce_with_growth(kernel, 100'000); });
}

TEST(CriticalSet, FindsOneThatOnlyBreaksEven) {
  const Instance square{{1, 1, 1, 1}, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {}};
  core::Run run(nullptr);
  EXPECT_EQ(find_critical_set(Kernel(frame_of(square), run).graph(), run).set.size(), 2U);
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
        Proposer().apply(move / 5 % Proposer::kRules, kernel, move / 50 % kernel.graph().size());
      }
    }
    while (!saved.empty()) close(false);
  });
}

// The reductions would leave nothing of a graph that brute force can take, so the searches are called directly.
void require_search(const std::function<Result(const Frame&, Run&)>& search) {
  std::uint64_t branches = 0;
  check_property(120, [&] {
    const Instance instance = integer_instance(24, 36);
    RC_PRE(instance.size() > 0);
    const Verdict verdict = judge(instance, 1 << 12, [&](const Frame& frame, Run& run) {
      Result result = search(frame, run);
      branches += run.counters.rules[static_cast<std::size_t>(Rule::kBranch)];
      return result;
    });
    RC_ASSERT(verdict.reason.empty());
    RC_ASSERT(verdict.status == Status::kOptimal);
    RC_ASSERT(verdict.weight == optimum(instance, Problem::kIndependentSet).str());
  });
  EXPECT_GT(branches, 3U);
}

TEST(DenseSearch, EqualsBruteForce) {
  require_search([](const Frame& frame, core::Run& run) {
    core::Incumbent<Weight> incumbent(frame, 0);
    search_dense(frame, incumbent, run);
    return incumbent.outcome();
  });
}

TEST(SparseSearch, EqualsBruteForce) {
  require_search([](const Frame& frame, core::Run& run) {
    core::Incumbent<Weight> incumbent(frame, 0);
    search_sparse(frame, {{}, std::vector(frame.size(), 0.5), {}}, frame.total() / frame.size(), incumbent, run);
    return incumbent.outcome();
  });
}

RC_GTEST_PROP(Greedy, ProvesItsBound, ()) {
  const Verdict verdict = judge(integer_instance(0, 30), 1,
                                [](const Frame& frame, core::Run& run) { return core::settle_greedily(frame, run); });
  RC_ASSERT(verdict.reason.empty());
}

RC_GTEST_PROP(Renumbering, KeepsTheEdges, ()) {
  const core::Adjacency graph = frame_of(integer_instance(0, 64)).adjacency;
  const auto [renumbered, ids] = core::renumber_breadth_first(graph);
  RC_ASSERT(std::set(ids.begin(), ids.end()).size() == graph.size());
  RC_ASSERT(renumbered.edge_count() == graph.edge_count());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : renumbered[v]) RC_ASSERT(graph.adjacent(ids[u], ids[v]));
  }
}

TEST(Rational, ReadsAndPrintsExactly) {
  const std::vector<std::pair<std::string, std::string>> forms = {{"007", "7"},
                                                                  {"-0.10", "-0.1"},
                                                                  {"8e+20", "800000000000000000000"},
                                                                  {"2/6", "1/3"},
                                                                  {"+.5", "0.5"},
                                                                  {"010/08", "1.25"},
                                                                  {"1E-3", "0.001"},
                                                                  {"9223372036854775808", "9223372036854775808"}};
  for (const auto& [text, shown] : forms) EXPECT_EQ(Rational::parse(text).str(), shown);
  for (const char* text : {"", "-", ".", "1/0", "1e", "1e1001", "0x10", "1.5/2", "nan", "1 "}) {
    EXPECT_THROW(Rational::parse(text), std::invalid_argument) << text;
  }
}

RC_GTEST_PROP(Rational, AgreesWithWideIntegers, (std::int64_t a, std::int64_t b)) {
  RC_ASSERT(static_cast<bool>((Rational(a) * b).to_int128() == Int128{a} * b));
  RC_ASSERT(Rational(a) + b == Rational(Int128{a} + b));
  RC_ASSERT(Rational(a) - b == Rational(Int128{a} - b));
  RC_PRE(a != 0 && b != 0);
  const Rational quotient = Rational(a) / b;
  RC_ASSERT(quotient * b == a);
  RC_ASSERT(quotient + Rational(b) / a == (Rational(a) * a + Rational(b) * b) / (Rational(a) * b));
  RC_ASSERT(quotient - quotient == 0);
  RC_ASSERT(gcd((quotient * quotient.denominator()), quotient.denominator()) == 1);
  RC_ASSERT(quotient.floor() <= quotient && quotient < quotient.floor() + 1);
  const double near = static_cast<double>(a) / static_cast<double>(b);
  RC_ASSERT(std::abs(quotient.to_double() / near - 1) < 1e-14);
  RC_ASSERT(Rational::from_double(near).to_double() == near);
}

}  // namespace
}  // namespace wvc::test
