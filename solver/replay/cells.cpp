#include "solver/replay/cells.hpp"

#include <algorithm>
#include <utility>

namespace wvc::replay {
namespace {

using solver::Problem;

void raise(std::optional<Rational>& highest, const Rational& value) {
  highest = std::max(highest.value_or(value), value);
}

}  // namespace

CellReplay::CellReplay(const Instance& instance, const Claim& claim, const Rational& scale, Observers observers,
                       Listener listener)
    : problem_(claim.problem),
      file_(instance, /*complement=*/false, scale),
      levels_(instance.size(), cell_.level),
      subproof_(instance.size(), observers.frames),
      observer_(observers.cells),
      listener_(std::move(listener)) {
  cell_.free_count = instance.size();
  for (Vertex v = 0; v < instance.size(); ++v) {
    weights_.push_back(instance.weights[v] * scale);
    cell_.free_weight += offered(v);
  }
  if (observer_) observer_->start(*this);
  for (const auto [u, v] : instance.edges) {
    if (u == v && problem_ != Problem::kClique) put_out(v);
  }
  const bool covering = problem_ == Problem::kCover;
  for (const Label v : covering ? claim.include : claim.exclude) put_out(v);
  for (const Label v : covering ? claim.exclude : claim.include) take(v);
}

void CellReplay::apply(Line& line) {
  if (bound_) {
    const Step* step = subproof_.apply(line);
    if (step != nullptr) step->kind == Kind::kEndProof ? close_bound(*step) : listener_(*step);
    return;
  }
  const std::string_view word = line.word();
  if (word == "by") return subproof_.name_rule(line.word());
  if (word == "with" || word == "without") return branch(line, word == "with");
  if (word == "bound") return open_bound(line);
  if (word == "solution") return solution(line);
  expect(word == "end");
  close_cell(/*all_listed=*/false);
}

std::optional<Rational> CellReplay::bound_of_others() const {
  if (!given_up_) return {};
  return rounded_down(*given_up_, common_unit(weights_)) / file_.scale();
}

std::vector<Vertex> CellReplay::free_vertices() const {
  std::vector<Vertex> found;
  if (cell_.beside != kNoVertex) {
    std::ranges::copy_if(file_.neighbours(cell_.beside), std::back_inserter(found),
                         [&](Vertex u) { return is_free(u); });
    return found;
  }
  for (Vertex v = 0; v < size(); ++v) {
    if (is_free(v)) found.push_back(v);
  }
  return found;
}

std::vector<Vertex> CellReplay::conflicts(Vertex v) const {
  std::vector<Vertex> found;
  if (problem_ != Problem::kClique) {
    std::ranges::copy_if(file_.neighbours(v), std::back_inserter(found), [&](Vertex u) { return is_free(u); });
    return found;
  }
  for (const Vertex u : free_vertices()) {
    if (u != v && !file_.adjacent(v, u)) found.push_back(u);
  }
  return found;
}

void CellReplay::begin(Kind kind) {
  step_ = {};
  step_.kind = kind;
  step_.rule = subproof_.rule();
  step_.scale = file_.scale();
}

void CellReplay::move(Vertex v, std::uint32_t level) { trail_.emplace_back(v, std::exchange(levels_[v], level)); }

void CellReplay::drop(Vertex v) {
  if (!is_free(v)) return;
  --cell_.free_count;
  cell_.free_weight -= offered(v);
  move(v, 0);
}

void CellReplay::put_out(Vertex v) {
  if (observer_ && is_free(v)) observer_->put_out(*this, v);
  drop(v);
}

void CellReplay::take(Vertex v) {
  expect(is_free(v));
  if (observer_) observer_->take(*this, v);
  drop(v);
  cell_.taken_weight += weights_[v];
  if (problem_ != Problem::kClique) {
    for (const Vertex u : file_.neighbours(v)) drop(u);
    return;
  }
  cell_.beside = v;
  cell_.free_count = 0;
  cell_.free_weight = 0;
  for (const Vertex u : file_.neighbours(v)) {
    if (!is_free(u)) continue;
    ++cell_.free_count;
    cell_.free_weight += offered(u);
    move(u, cell_.level + 1);
  }
  ++cell_.level;
}

void CellReplay::decide(Vertex v, bool taken) {
  step_.subjects = {v};
  if (!taken) return put_out(v);
  step_.banked = weights_[v];
  take(v);
}

void CellReplay::branch(Line& line, bool with) {
  begin(with ? Kind::kWith : Kind::kWithout);
  const Vertex v = line.index(file_.size());
  scopes_.push_back({with ? Kind::kEndWith : Kind::kEndWithout, v, cell_, trail_.size()});
  if (observer_) observer_->branch(*this);
  decide(v, with);
  listener_(step_);
}

// Returns the limit, or the cap if that is lower.
Rational CellReplay::close_case(Rational limit, bool all_listed) {
  limit = std::min(limit, cell_.cap.value_or(limit));
  raise(scopes_.back().highest, limit);
  if (!all_listed) raise(given_up_, limit);
  return limit;
}

void CellReplay::open_bound(Line& line) {
  begin(Kind::kBound);
  Bound bound{line.number(), 0, limit(), {}};
  expect(bound.multiplier > 0);
  std::vector<Term> members;
  const auto add_member = [&] {
    const Vertex v = line.index(file_.size());
    bound.base -= offered(v);
    members.push_back({v, std::max(Rational(), offered(v) * bound.multiplier - bound.discount)});
    step_.subjects.push_back(v);
    return v;
  };
  while (line.more_in_group()) add_member();
  if (line.more()) {
    line.word();
    bound.discount = line.number();
    while (line.more()) bound.discounted.push_back(add_member());
  }
  step_.multiplier = bound.discount / bound.multiplier;
  step_.discounted.assign(bound.discounted.begin(), bound.discounted.end());
  subproof_.start(Frame(file_, members, file_.scale() * bound.multiplier, problem_ == Problem::kClique));
  bound_ = std::move(bound);
  if (observer_) observer_->open_bound(members);
  listener_(step_);
}

void CellReplay::close_bound(Step end) {
  const Bound bound = bound_.value();
  const auto count = static_cast<std::int64_t>(bound.discounted.size());
  const Rational limit = bound.base + (end.bound + bound.discount * count) / bound.multiplier;
  if (observer_) observer_->close_bound(*this, limit);
  bound_.reset();
  cell_.cap = std::min(limit, cell_.cap.value_or(limit));
  end.kind = Kind::kEndBound;
  end.cap = *cell_.cap * bound.multiplier;
  end.discounted.assign(bound.discounted.begin(), bound.discounted.end());
  if (count > 0) end.lacking = close_case(limit - bound.discount / bound.multiplier, false) * bound.multiplier;
  for (const Vertex v : bound.discounted) take(v);
  listener_(end);
}

void CellReplay::solution(Line& line) {
  begin(Kind::kSolution);
  while (line.more()) step_.subjects.push_back(line.index(file_.size()));
  listener_(step_);
  close_cell(/*all_listed=*/cell_.free_count == 0);
}

void CellReplay::close_cell(bool all_listed) {
  begin(scopes_.back().end);
  if (observer_) observer_->close_cell(*this, step_.kind);
  step_.last_bound = close_case(limit(), all_listed);
  step_.live = cell_.cap && *cell_.cap <= limit() ? 0 : cell_.free_count;
  const Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  step_.value = step_.bound = scope.highest.value();
  if (scopes_.empty()) {
    step_.bound = rounded_down(step_.value, common_unit(weights_));
  } else {
    raise(scopes_.back().highest, step_.value);
    for (; trail_.size() > scope.trail_size; trail_.pop_back()) levels_[trail_.back().first] = trail_.back().second;
    cell_ = scope.outer;
    decide(scope.vertex, scope.end == Kind::kEndWithout);
  }
  listener_(step_);
}

}  // namespace wvc::replay
