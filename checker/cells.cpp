#include "cells.hpp"

#include <algorithm>

namespace wvc_check {

void read_increasing(Scanner& in, Vertex count, std::vector<Vertex>& list) {
  while (in.more()) {
    const Vertex v = in.token().vertex(count);
    require(list.empty() || list.back() < v, "the vertices are not in strictly increasing order");
    list.push_back(v);
  }
}

Cells::Cells(Scanner& in, Position& position, Replay& subproof, Graph graph, std::string_view problem)
    : in_(in),
      position_(position),
      subproof_(subproof),
      complement_(problem == "clique"),
      lists_covers_(problem == "cover"),
      weights_(std::move(graph.weights)) {
  std::vector<Number> magnitudes = weights_;
  for (Number& weight : magnitudes) weight = std::max(weight, 0 - weight);
  file_.start(std::move(graph.neighbours), std::move(magnitudes));
  states_.assign(file_.size(), cell_.level);
  for (Vertex v = 0; v < file_.size(); ++v) count_free(v);
  if (complement_) return;
  for (const Vertex v : graph.loops) put_out(v);
}

void Cells::start(std::span<const Vertex> include, std::span<const Vertex> exclude) {
  for (const Vertex v : lists_covers_ ? include : exclude) put_out(v);
  for (const Vertex v : lists_covers_ ? exclude : include) {
    if (!is_free(v)) fail("the forced vertices allow no solution, as " + vertex_name(v) + " shows");
    take(v);
  }
  branches_.push_back({Kind::kOutermost, 0, cell_, trail_.size()});
}

void Cells::step() {
  static constexpr StepEntry<Cells> kSteps[] = {{"with", &Cells::with},
                                                {"end", &Cells::end},
                                                {"bound", &Cells::bound},
                                                {"without", &Cells::without},
                                                {"solution", &Cells::solution}};
  if (subproof_.finished()) return position_.read_step(in_, *this, kSteps);
  subproof_.step();
  if (subproof_.finished()) finish_bound();
}

std::optional<Number> Cells::bound_of_others() const {
  return best_ && file_.unit().positive() ? best_->rounded_down(file_.unit()) : best_;
}

// The states of vertices.

void Cells::require_free(Vertex v) const {
  if (!is_free(v)) fail(vertex_name(v) + " is not free");
}

void Cells::set_state(Vertex v, std::uint32_t state) { trail_.emplace_back(v, std::exchange(states_[v], state)); }

void Cells::count_free(Vertex v) {
  ++cell_.free_count;
  if (weights_[v].positive()) cell_.free_weight += weights_[v];
}

void Cells::put_out(Vertex v) {
  if (!is_free(v)) return;
  set_state(v, kOut);
  --cell_.free_count;
  if (weights_[v].positive()) cell_.free_weight -= weights_[v];
}

void Cells::take(Vertex v) {
  require_free(v);
  put_out(v);
  states_[v] = kTaken;
  ++cell_.taken_count;
  cell_.taken_weight += weights_[v];
  if (!complement_) return file_.for_neighbours(v, [&](Vertex u) { put_out(u); });
  cell_.free_count = 0;
  cell_.free_weight = 0;
  file_.for_neighbours(v, [&](Vertex u) {
    if (!is_free(u)) return;
    set_state(u, cell_.level + 1);
    count_free(u);
  });
  ++cell_.level;
}

// Takes the vertices, or all others if they are a cover. Fails unless that set lies in the cell.
void Cells::enter(std::span<const Vertex> vertices, bool is_cover) {
  const auto join = [&](Vertex v) {
    if (states_[v] == kTaken) return;
    if (!is_free(v)) fail("this is no solution of the cell, as " + vertex_name(v) + " shows");
    take(v);
  };
  if (is_cover) {
    auto next = vertices.begin();
    for (Vertex v = 0; v < file_.size(); ++v) next != vertices.end() && *next == v ? void(++next) : join(v);
  } else {
    std::ranges::for_each(vertices, join);
  }
  require(cell_.taken_count == (is_cover ? file_.size() - vertices.size() : vertices.size()),
          "this is no solution of the cell: it goes against a taken vertex");
}

// Branches.

Vertex Cells::open_branch(Kind kind) {
  const Vertex v = in_.token().vertex(file_.size());
  require_free(v);
  require(branches_.size() < kMaxScopes, "more than 1000000 cells are open");
  branches_.push_back({kind, v, cell_, trail_.size()});
  return v;
}

void Cells::with() { take(open_branch(Kind::kWith)); }

void Cells::without() { put_out(open_branch(Kind::kWithout)); }

void Cells::give_up(Number limit) {
  if (cell_.cap && *cell_.cap < limit) limit = *cell_.cap;
  if (!best_ || *best_ < limit) best_ = std::move(limit);
}

void Cells::close_cell() {
  Branch branch = std::move(branches_.back());
  branches_.pop_back();
  for (; trail_.size() > branch.trail_size; trail_.pop_back()) states_[trail_.back().first] = trail_.back().second;
  cell_ = std::move(branch.outer);
  if (branch.kind == Kind::kWith) put_out(branch.vertex);
  if (branch.kind == Kind::kWithout) take(branch.vertex);
}

void Cells::end() {
  give_up(cell_.taken_weight + cell_.free_weight);
  close_cell();
}

void Cells::solution() {
  std::vector<Vertex> vertices;
  read_increasing(in_, file_.size(), vertices);
  if (cell_.free_count > 0) give_up(cell_.taken_weight + cell_.free_weight);
  enter(vertices, lists_covers_);
  const Number& weight = cell_.taken_weight;
  if (listed_.count == 0 || weight > listed_.heaviest) listed_.heaviest = weight;
  if (listed_.count == 0 || weight < listed_.lightest) listed_.lightest = weight;
  ++listed_.count;
  close_cell();
}

// Subproofs.

void Cells::bound() {
  multiplier_ = read_multiplier(in_);
  discount_ = 0;
  unlisted_weight_ = cell_.free_weight;
  members_.clear();
  discounted_.clear();
  for (bool after_colon = false; in_.more();) {
    if (!after_colon && in_.accept(":")) {
      after_colon = true;
      discount_ = in_.token().number();
      continue;
    }
    const Vertex v = in_.token().vertex(file_.size());
    require(members_.size() < file_.size(), "a vertex is listed twice");
    const Number weight = is_free(v) && weights_[v].positive() ? weights_[v] : 0;
    unlisted_weight_ -= weight;
    members_.push_back(v);
    member_weights_.push_back(std::max(Number(), weight * multiplier_ - discount_));
    if (after_colon) discounted_.push_back(v);
  }
  require(!complement_ || members_.size() <= kMaxComplement,
          "a frame of a clique problem has more than 20000 vertices");
  subproof_.start().start(file_, members_, member_weights_, complement_);
}

void Cells::finish_bound() {
  const Number refund = discount_ * static_cast<std::int64_t>(discounted_.size());
  const Number limit = cell_.taken_weight + unlisted_weight_ + (subproof_.bound() + refund) / multiplier_;
  if (!cell_.cap || limit < *cell_.cap) cell_.cap = limit;
  if (!discounted_.empty()) give_up(limit - discount_ / multiplier_);
  for (const Vertex v : discounted_) take(v);
}

}  // namespace wvc_check
