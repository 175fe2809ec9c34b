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

void Scopes::settle(Closed other, std::vector<Fact> facts) {
  scopes_.back().splits.back().other = std::move(other);
  scopes_.back().splits.back().facts = std::move(facts);
}

void Scopes::cap(Closed cap) {
  begin_split().is_cap = true;
  settle(std::move(cap));
}

// Added to the supposition that W exceeds the bound, the inequality of a case leaves only its guards, and says that
// one of them is true.
void Scopes::refute(const Multiple& supposition, const Split& split, std::vector<Multiple> rest) {
  Hints hints = split.units;
  if (split.other) {
    const Id other = proof_.sum({{supposition, split.other->inequality}}).id;
    if (split.facts.empty()) hints.push_back(other);
    for (Fact fact : split.facts) {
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
  Closed closed{{}, std::move(last)};
  for (; !scope.splits.empty(); scope.splits.pop_back()) {
    const Split& split = scope.splits.back();
    if (!split.is_cap) {
      if (split.other) closed.bound = std::max(closed.bound, split.other->bound);
      const auto join = [&](const Multiple& supposition) { refute(supposition, split, std::move(scope.steps)); };
      scope.steps = {proof_.at_most(split.weights, closed.bound - split.bank, join)};
    } else if (split.other && split.other->bound < closed.bound) {
      closed.bound = split.other->bound;
      scope.steps = {split.other->inequality};
    }
    scope.steps.insert(scope.steps.end(), split.before.begin(), split.before.end());
  }
  closed.inequality = proof_.sum(scope.steps, unit);
  // VeriPB would only spend time on deleting the outermost scope.
  if (!scopes_.empty()) proof_.forget_from(scope.first_id);
  variables_.release_from(scope.fresh_count);
  return closed;
}

}  // namespace wvc::veripb
