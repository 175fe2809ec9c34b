#include "solver/veripb/scopes.hpp"

#include <algorithm>
#include <utility>

namespace wvc::veripb {

void Scopes::open() { scopes_.push_back({proof_.next_id(), variables_.fresh_count()}); }

void Scopes::add(Multiple multiple) {
  constexpr std::size_t kLongestSum = 1024;
  replay::expect(multiple.factor >= 0);
  if (multiple.factor == 0) return;
  Scope& scope = scopes_.back();
  scope.steps.push_back(std::move(multiple));
  if (scope.steps.size() < scope.summed + kLongestSum) return;
  scope.steps[scope.summed] = proof_.sum(std::span(scope.steps).subspan(scope.summed));
  scope.steps.resize(++scope.summed);
}

void Scopes::add_long(Multiple multiple) {
  Scope& scope = scopes_.back();
  if (!scope.is_branch || !scope.splits.empty() || scope.left_out) return add(std::move(multiple));
  scope.left_out = std::move(multiple);
}

Scopes::Split& Scopes::begin_split() {
  Scope& scope = scopes_.back();
  scope.summed = 0;
  return scope.splits.emplace_back(Split{std::exchange(scope.steps, {})});
}

void Scopes::split(std::vector<Weighted> weights, const Rational& bank, Hints units) {
  Split& split = begin_split();
  split.weights = std::move(weights);
  split.bank = bank;
  split.units = std::move(units);
}

void Scopes::branch(const std::function<std::vector<Weighted>()>& weights, const Rational& bank) {
  const std::vector<Split>& splits = scopes_.back().splits;
  split(splits.empty() || splits.back().is_cap ? weights() : std::vector<Weighted>(), bank);
  open();
  scopes_.back().is_branch = true;
}

void Scopes::settle(Closed other, std::vector<Fact> facts) {
  scopes_.back().splits.back().other = std::move(other);
  scopes_.back().splits.back().facts = std::move(facts);
}

void Scopes::cap(Closed cap) {
  begin_split().is_cap = true;
  settle(std::move(cap));
}

// Added to the supposition that W exceeds the bound, the inequality of a case leaves only its guards, and says that
// one of them is true. The steps between two splits carry the supposition on to the next W, with more guards.
void Scopes::refute(Multiple supposition, std::span<Split> splits, std::vector<Multiple> rest) {
  Hints hints;
  std::optional<Multiple> with_long;
  for (Split& split : splits) {
    if (&split != splits.data() && !split.before.empty()) {
      split.before.push_back(supposition);
      supposition = proof_.sum(split.before);
      with_long.reset();
    }
    hints.insert(hints.end(), split.units.begin(), split.units.end());
    if (!split.other) continue;
    const std::optional<Multiple>& left_out = split.other->left_out;
    if (left_out && !with_long) with_long = proof_.sum({{supposition, *left_out}});
    const Id other = proof_.sum({{left_out && with_long ? *with_long : supposition, split.other->inequality}}).id;
    if (split.facts.empty()) hints.push_back(other);
    for (Fact& fact : split.facts) {
      fact.hints.push_back(other);
      hints.push_back(proof_.clause({{fact.literal}}, fact.hints));
    }
  }
  rest.push_back(supposition);
  hints.push_back(proof_.sum(rest).id);
  proof_.clause({}, hints);
}

Scopes::Closed Scopes::close(Rational last, const Rational& unit) {
  Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  Closed closed{{}, std::move(last), std::move(scope.left_out)};
  while (!scope.splits.empty()) {
    auto first = scope.splits.end() - 1;
    if (!first->is_cap) {
      // Splits in a row share one supposition. Facts need one that is free of guards.
      while (first != scope.splits.begin() && first->facts.empty() && !first[-1].is_cap) --first;
      const std::span<Split> row(first, scope.splits.end());
      for (const Split& split : row) {
        if (split.other) closed.bound = std::max(closed.bound, split.other->bound);
      }
      const auto join = [&](const Multiple& supposition) { refute(supposition, row, std::move(scope.steps)); };
      scope.steps = {proof_.at_most(first->weights, closed.bound - first->bank, join)};
    } else if (first->other && first->other->bound < closed.bound) {
      closed.bound = first->other->bound;
      scope.steps = {first->other->inequality};
    }
    scope.steps.insert(scope.steps.end(), first->before.begin(), first->before.end());
    scope.splits.erase(first, scope.splits.end());
  }
  closed.inequality = proof_.sum(scope.steps, unit);
  // VeriPB would only spend time on deleting the outermost scope.
  if (!scopes_.empty()) proof_.forget_from(scope.first_id);
  variables_.release_from(scope.fresh_count);
  return closed;
}

}  // namespace wvc::veripb
