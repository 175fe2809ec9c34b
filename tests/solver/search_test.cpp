// Whole solves. Brute force is the oracle for small graphs, and the checker for large ones.
#include <numeric>
#include <random>

#include "tests/solver/harness.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

using solver::NumberType;
using solver::Request;

Request on(NumberType type) {
  Request request;
  request.narrowest = type;
  return request;
}

// Large enough to outlast the reductions.
Instance hard_instance() {
  const auto seed = *rc::gen::arbitrary<unsigned>();
  const auto [low, high] = *rc::gen::element(std::pair(1, 1), std::pair(90, 110), std::pair(1, 200));
  switch (*rc::gen::inRange(0, 3)) {
    case 0: return random_cubic(100, low, high, seed);
    case 1: return random_graph(80, 0.08, low, high, seed);
    default: return random_graph(56, 0.3, low, high, seed);
  }
}

TEST(Solve, EqualsBruteForce) {
  std::uint64_t branches = 0;
  check_property(400, [&] {
    const Instance instance = *instances({.max_vertices = 40});
    Request request;
    request.problem = *rc::gen::element(Problem::kCover, Problem::kIndependentSet, Problem::kClique);
    Solved solved = solve_and_check(instance, request);
    RC_ASSERT(solved.proved_optimal());
    RC_ASSERT(solved.answer.weight == optimum(instance, request.problem));
    RC_ASSERT(is_solution(instance, solved.answer.vertices, request.problem));
    RC_ASSERT(weight_of(instance, solved.answer.vertices) == solved.answer.weight);
    branches += solved.answer.statistics.rules["branch"];
  });
  EXPECT_GT(branches, 0U);
}

TEST(Solve, RelabellingAndScalingChangeNothing) {
  check_property(30, [] {
    const Instance instance = hard_instance();
    const Rational factor = Rational::parse(*rc::gen::element<std::string>("1", "7", "1/3", "1e12", "1e25", "1e-60"));
    std::vector<Vertex> label(instance.size());
    std::iota(label.begin(), label.end(), 0);
    std::shuffle(label.begin(), label.end(), std::mt19937(*rc::gen::arbitrary<unsigned>()));
    Instance other = instance;
    for (Vertex v = 0; v < instance.size(); ++v) other.weights[label[v]] = instance.weights[v] * factor;
    for (Edge& edge : other.edges) edge = {label[edge.v], label[edge.u]};
    const Solved solved = solve_and_check(other);
    RC_ASSERT(solved.proved_optimal());
    RC_ASSERT(solved.answer.weight == solver::solve(instance, {}).weight * factor);
  });
}

TEST(Solve, TheNumberTypesAgree) {
  check_property(24, [] {
    const Instance instance = *rc::gen::arbitrary<bool>() ? hard_instance() : *instances({.max_vertices = 30});
    const Rational weight = solver::solve(instance, on(NumberType::kInt64)).weight;
    for (const NumberType type : {NumberType::kInt128, NumberType::kRational}) {
      const Solved solved = solve_and_check(instance, on(type));
      RC_ASSERT(solved.proved_optimal());
      RC_ASSERT(solved.answer.weight == weight);
    }
  });
}

TEST(Solve, TakesWeightsOfVeryDifferentSizesInOneHardGraph) {
  for (const char* huge : {"1e9", "1e25", "1e400"}) {
    Instance instance = random_cubic(120, 90, 110, 5);
    for (Vertex v = 0; v < instance.size(); v += 10)
      instance.weights[v] = instance.weights[v + 1] = Rational::parse(huge);
    EXPECT_TRUE(solve_and_check(instance).proved_optimal()) << huge;
  }
}

TEST(Solve, TakesHugeWeightsAndSmallOnesInTurn) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    const Instance light = random_cubic(110, 1, 9, seed);
    Instance tiered = light;
    Instance modest = light;
    for (Vertex v = 0; v < light.size(); ++v) {
      const int tier = v % 7 == 0 ? 0 : 2 + v % 2;
      const Rational rest = tier > 0 && seed % 2 == 1 ? -light.weights[v] : light.weights[v];
      tiered.weights[v] = Rational::parse("1e20") * tier + rest;
      modest.weights[v] = Rational(2000) * tier + rest;
    }
    const Solved solved = solve_and_check(tiered);
    EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
    EXPECT_TRUE(solved.answer.statistics.rules.contains("tier"));
    EXPECT_EQ(solved.answer.weight, weight_of(tiered, solver::solve(modest, {}).vertices));
  }
}

TEST(Solve, DividesOutAHugeCommonFactor) {
  const Rational factor = Rational::parse("1e20");
  const Instance light = random_cubic(110, 5, 9, 1);
  Instance heavy = light;
  for (Rational& weight : heavy.weights) weight *= factor;
  const Solved solved = solve_and_check(heavy);
  EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
  EXPECT_TRUE(solved.answer.statistics.rules.contains("tier"));
  EXPECT_EQ(solved.answer.weight, factor * solver::solve(light, {}).weight);

  const std::atomic<bool> stop = true;
  solver::Request stopped;
  stopped.stop = &stop;
  EXPECT_TRUE(solve_and_check(heavy, stopped).verified());
}

TEST(Solve, SearchesAlikeWithAndWithoutACertificateAndEveryTime) {
  for (const Instance& instance : {random_cubic(180, 90, 110, 1), random_graph(90, 0.2, 1, 1, 2)}) {
    const Solved solved = solve_and_check(instance);
    const solver::Answer silent = solver::solve(instance, {});
    EXPECT_GT(silent.statistics.nodes, 5U);
    EXPECT_EQ(silent.vertices, solved.answer.vertices);
    EXPECT_EQ(silent.statistics.rules, solved.answer.statistics.rules);
    EXPECT_TRUE(solve_and_check(instance).certificate == solved.certificate);
  }
}

TEST(Solve, ClosesAMeshRegionByRegion) {
  std::uint64_t regions = 0;
  for (unsigned seed = 0; seed < 3; ++seed) {
    solver::Request request;
    request.options = {{"lp.cycle-half-period", 1000}};  // Else the relaxation alone closes it.
    Solved solved = solve_and_check(random_mesh(30, 75, 125, seed), request);
    EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
    regions += solved.answer.statistics.rules["region"];
  }
  EXPECT_GT(regions, 0U);
}

TEST(Solve, FindsTheHeaviestCliqueOfALargeSparseGraph) {
  Request request;
  request.problem = Problem::kClique;
  for (unsigned seed = 0; seed < 3; ++seed) {
    const Instance small = random_graph(30, 0.5, 40, 90, seed);
    const Solved solved = solve_and_check(side_by_side(random_graph(400, 0.03, -2, 30, seed), small), request);
    EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
    EXPECT_EQ(solved.answer.weight, optimum(small, Problem::kClique));
  }
}

TEST(Solve, FindsACliqueAmongMoreVerticesThanAComplementCouldHave) {
  const Instance small = random_graph(30, 0.5, 40, 90, 1);
  Instance instance = side_by_side(random_cubic(30'000, -2, 30, 1), small);
  Request request;
  request.problem = Problem::kClique;
  const Solved solved = solve_and_check(instance, request);
  EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
  EXPECT_EQ(solved.answer.weight, optimum(small, Problem::kClique));
  request.certificate_format = 1;
  EXPECT_THROW(solve_and_check(instance, request), InputError);
}

TEST(Solve, FindsAPlantedSolutionThroughAFormula) {
  constexpr Vertex kGroups = 24;
  const Instance instance = planted_groups(kGroups, 12, 16, 1);
  Request request;
  request.problem = Problem::kIndependentSet;
  request.options = options_for_formulas();
  for (const bool assigns : {false, true}) {
    request.options["engine.assignment"] = assigns ? 1 : 0;
    const Solved solved = solve_and_check(instance, request);
    EXPECT_TRUE(solved.proved_optimal());
    EXPECT_EQ(solved.answer.weight, Rational(std::int64_t{kGroups}));
    EXPECT_TRUE(solved.answer.statistics.phases.contains("sat"));
    EXPECT_EQ(solved.answer.statistics.phases.contains("assignment"), assigns);
  }
}

// A triangle for each clause, and edges between opposite literals. All-true satisfies the random clauses. Each of the
// first few triples of variables also has all eight clauses, of which every assignment fails just one.
Instance nearly_satisfiable(int contradictions, unsigned seed) {
  constexpr int kVariables = 60, kClauses = 200;
  std::mt19937 random(seed);
  std::vector<int> literals;
  for (int clause = 0; clause < 8 * contradictions; ++clause) {
    for (int i = 0; i < 3; ++i) literals.push_back((clause / 8 * 3 + i + 1) * ((clause >> i) % 2 == 0 ? 1 : -1));
  }
  for (int i = 0; i < 3 * kClauses; ++i) {
    literals.push_back(static_cast<int>(1 + random() % kVariables) * (i % 3 == 0 || random() % 4 == 0 ? 1 : -1));
  }
  Instance instance{std::vector<Rational>(literals.size(), 1), {}, {}};
  for (Vertex v = 0; v < instance.size(); ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (u / 3 == v / 3 || literals[u] == -literals[v]) instance.edges.push_back({u, v});
    }
  }
  return instance;
}

TEST(Solve, LowersTheBoundByTheCoresOfAFormula) {
  std::uint64_t cores = 0;
  for (const NumberType type : {NumberType::kInt64, NumberType::kInt128, NumberType::kRational}) {
    const int contradictions = 3 - static_cast<int>(type);
    const Instance instance = nearly_satisfiable(contradictions, 1);
    Request request = on(type);
    request.problem = Problem::kIndependentSet;
    request.options = {{"turn.slow", 0}, {"growth.keep", 0}, {"reduce.hub-degree", 0}, {"engine.sparse", 0.1}};
    Solved solved = solve_and_check(instance, request);
    EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
    EXPECT_EQ(solved.answer.weight, Rational(static_cast<std::int64_t>(instance.size() / 3) - contradictions));
    cores += solved.certificate.find("by core") != std::string::npos;
  }
  EXPECT_EQ(cores, 3U);
}

TEST(Solve, SettlesABipartiteGraphWithoutSearch) {
  constexpr Vertex kSide = 60;
  Instance grid = random_cubic(kSide * kSide, 90, 110, 1);
  grid.edges.clear();
  for (Vertex v = 0; v < grid.size(); ++v) {
    if ((v + 1) % kSide != 0) grid.edges.push_back({v, v + 1});
    if (v + kSide < grid.size() && (v + v / kSide) % 2 == 0) grid.edges.push_back({v, v + kSide});
  }
  Request request;
  request.options = {{"growth.keep", 0}};
  const Solved solved = solve_and_check(grid, request);
  EXPECT_TRUE(solved.proved_optimal());
  EXPECT_TRUE(solved.answer.statistics.rules.contains("critical-set"));
  EXPECT_FALSE(solved.answer.statistics.rules.contains("lp-bound"));
}

TEST(Solve, ProvesNoMoreThanACutoffAsks) {
  check_property(20, [] {
    const Instance instance = side_by_side(hard_instance(), random_cubic(20, 1, 9, 3));
    Request request;
    request.problem = Problem::kIndependentSet;
    const Rational best = solver::solve(instance, request).weight;
    request.cutoff = best + Rational(*rc::gen::inRange(-5, 6)) / 2;
    const Solved solved = solve_and_check(instance, request);
    RC_ASSERT(solved.verified());
    RC_ASSERT(solved.answer.bound <= std::max(best, *request.cutoff));
    RC_ASSERT(*request.cutoff >= best || solved.answer.weight == best);
  });
}

TEST(Solve, TakesHubsLongPathsAndScatteredIds) {
  constexpr Vertex kSize = 300'007;  // A prime, so that a stride visits every vertex.
  Instance instance{std::vector<Rational>(kSize + 1, 2), {}, {}};
  const auto at = [](std::uint64_t i) { return static_cast<Vertex>(i * 100'003 % kSize); };
  for (Vertex i = 0; i + 1 < kSize; ++i) instance.edges.push_back({at(i), at(i + 1)});
  for (Vertex i = 0; i < kSize; i += 3) instance.edges.push_back({at(i), kSize});
  const Solved solved = solve_and_check(instance);
  EXPECT_TRUE(solved.proved_optimal());
  EXPECT_EQ(solved.answer.weight, Rational(std::int64_t{kSize} + 1));
  EXPECT_NE(solved.certificate.find("by renumber"), std::string::npos);
}

TEST(Solve, RefusesDenominatorsPastTheLimit) {
  Instance instance;
  for (int i = 0; i < 120; ++i) instance.weights.push_back(1 / (Rational::parse("1e900") + i));
  EXPECT_THROW(solver::solve(instance, {}), InputError);
}

}  // namespace
}  // namespace wvc::test
