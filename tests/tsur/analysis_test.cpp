// Properties on graphs of more than 10 vertices, since rule 2 alone solves the others.
#include <cmath>

#include "solver/strategy/options.hpp"
#include "solver/tsur/budget.hpp"
#include "solver/tsur/smallest_cover.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"
#include "tests/tsur/audit.hpp"

namespace wvc::test {
namespace {

Instance subcubic(Weights weights, bool loops) { return *instances({11, 30, Shape::kSubcubic, weights, loops}); }

std::vector<Vertex> smallest_by_brute_force(Instance instance) {
  std::ranges::fill(instance.weights, 1);
  return best_solution(instance);
}

// The optimum, the certificate, t and the bound on the leaves, for both algorithms in both forms.
void check_answers(const Instance& instance, const std::optional<std::vector<Vertex>>& guide = std::nullopt) {
  const Rational best = optimum(instance);
  const std::size_t t = smallest_by_brute_force(instance).size();
  for (const auto& [algorithm, base] : {std::pair(Algorithm::kTsur, 1.402), {Algorithm::kShachnaiZehavi, 1.415}}) {
    for (const bool as_published : {true, false}) {
      Request request = paper_request(algorithm, as_published);
      request.guide = guide;
      request.narrowest = static_cast<solver::NumberType>(size_in(0, 2));
      const Answer answer = solve_and_check(instance, request);
      RC_ASSERT(answer.optimal);
      RC_ASSERT(answer.weight == best);
      RC_ASSERT(answer.statistics.t.value_or(t) == t && answer.statistics.t.has_value() != guide.has_value());
      RC_ASSERT(static_cast<double>(answer.statistics.leaves) <= std::pow(base, guide ? guide->size() : t));
      if (!guide) {
        request.guide_kind = solver::GuideKind::kFast;
        const Answer fast = solve_and_check(instance, request);
        RC_ASSERT(fast.optimal && fast.weight == best);
        RC_ASSERT(static_cast<double>(fast.statistics.leaves) <=
                  std::pow(base, fast.statistics.guide_size.value_or(0)));
      }
      if (algorithm == Algorithm::kTsur) continue;
      for (int rule = 8; rule <= 12; ++rule) RC_ASSERT(answer.statistics.rules.at(std::to_string(rule)) == 0U);
    }
  }
}

void check_analysis(const Instance& instance, const std::vector<Vertex>& cover) {
  audit(instance, cover, true);
  audit(instance, cover, false);
}

void check_all(const Instance& instance) {
  check_answers(instance);
  check_analysis(instance, smallest_by_brute_force(instance));
}

RC_GTEST_PROP(Analysis, HoldsOnSubcubicGraphs, ()) { check_all(subcubic(Weights::kRational, false)); }

RC_GTEST_PROP(Analysis, HoldsOnCubicGraphs, ()) {
  std::mt19937 random = seeded();
  check_all(random_cubic(2 * size_in(6, 15), random));
}

RC_GTEST_PROP(Analysis, HoldsOnTruncatedGraphs, ()) {
  std::mt19937 random = seeded();
  check_all(truncated(random_cubic(2 * size_in(2, 5), random), random));
}

RC_GTEST_PROP(Analysis, HoldsOnPlantedCovers, (bool pairs)) {
  std::mt19937 random = seeded();
  const auto [instance, cover] = (pairs ? planted_pairs : planted_shapes)(size_in(8, 16), random);
  check_answers(instance, cover);
  check_analysis(instance, cover);
}

RC_GTEST_PROP(Analysis, HoldsFromAnyCover, ()) {
  std::mt19937 random = seeded();
  const Instance instance = truncated(random_cubic(2 * size_in(2, 5), random), random);
  std::vector<Vertex> cover = best_solution(instance);
  for (const Vertex v : others(instance, cover)) {
    if (random() % 2 == 0) cover.push_back(v);
  }
  check_answers(instance, cover);
  check_analysis(instance, cover);
}

TEST(Analysis, PlantedCoversReachEveryRuleInBothForms) {
  for (const bool as_published : {true, false}) {
    std::mt19937 random(1);
    std::set<int> fired;
    for (int round = 0; round < 40; ++round) {
      const auto [instance, cover] = (round % 2 == 0 ? planted_pairs : planted_shapes)(24, random);
      fired.merge(audit(instance, cover, as_published));
    }
    EXPECT_EQ(fired.size(), 13U);
  }
}

RC_GTEST_PROP(Tsur, TakesLoopsAndWeightsOfAnySignOrSize, ()) { check_answers(subcubic(Weights::kAny, true)); }

RC_GTEST_PROP(SmallestCover, IsFoundByCompressionToo, ()) {
  std::mt19937 random = seeded();
  const Instance instance = size_in(0, 1) == 0 ? subcubic(Weights::kUnit, false) : random_cubic(30, random);
  const solver::Adjacency graph(instance.size(), instance.edges);
  std::vector<Vertex> set = solver::tsur::compress(graph, solver::Run(solver::settings_of(), nullptr));
  std::ranges::sort(set);
  const std::vector<Vertex> cover = others(instance, set);
  RC_ASSERT(is_solution(instance, cover));
  RC_ASSERT(cover.size() == smallest_by_brute_force(instance).size());
}

RC_GTEST_PROP(NodeBudget, IsWithinThePapersBound, ()) {
  const Instance instance = subcubic(Weights::kUnit, true);
  const std::uint64_t budget =
      solver::tsur::node_budget(solver::Adjacency(instance.size(), instance.edges)).value_or(0);
  RC_ASSERT(budget >= 1U);
  RC_ASSERT(static_cast<double>(budget) <= std::pow(1.402, smallest_by_brute_force(instance).size()));
}

}  // namespace
}  // namespace wvc::test
