#include "solver/replay/frame.hpp"

#include <algorithm>
#include <numeric>

#include "solver/replay/line.hpp"

namespace wvc::replay {
namespace {

// From the limits of the format.
constexpr std::size_t kMaxComplement = 20'000;

}  // namespace

Rational common_unit(const std::vector<Rational>& weights) {
  Rational unit;
  for (const Rational& weight : weights) {
    if (!weight.is_integer()) return 0;
    if (unit != 1) unit = gcd(unit, std::max(weight, -weight));
  }
  return unit;
}

Rational rounded_down(const Rational& bound, const Rational& unit) {
  if (unit == 0) return bound;
  if (bound.is_int64() && unit.is_int64() && bound >= 0) return bound.to_int64() - bound.to_int64() % unit.to_int64();
  return (bound / unit).floor() * unit;
}

Frame::Frame(const Instance& instance, bool complement, Rational scale)
    : labels_(instance.size()), neighbours_(instance.size()), scale_(std::move(scale)) {
  std::iota(labels_.begin(), labels_.end(), 0);
  for (const Rational& weight : instance.weights) weights_.push_back(weight > 0 ? weight * scale_ : 0);
  for (const auto [u, v] : instance.edges) {
    neighbours_[u].push_back(v);
    neighbours_[v].push_back(u);
  }
  for (Vertex v = 0; v < size(); ++v) {
    std::vector<Vertex>& row = neighbours_[v];
    std::sort(row.begin(), row.end());
    row.erase(std::unique(row.begin(), row.end()), row.end());
    const bool loop = std::erase(row, v) > 0;
    if (loop && !complement) weights_[v] = 0;
  }
  if (complement) flip_edges();
  weigh();
}

Frame::Frame(const Frame& outer, std::span<const Term> members, Rational scale, bool complement)
    : neighbours_(members.size()), scale_(std::move(scale)) {
  outer.inner_ids_.resize(outer.size(), kNoVertex);
  for (const Term& member : members) {
    expect(outer.inner_ids_[member.vertex] == kNoVertex);
    outer.inner_ids_[member.vertex] = size();
    weights_.push_back(member.weight);
    labels_.push_back(outer.label(member.vertex));
  }
  for (Vertex v = 0; v < size(); ++v) {
    const std::vector<Vertex>& row = outer.neighbours(members[v].vertex);
    neighbours_[v].reserve(std::min(row.size(), members.size()));
    if (row.size() > 8 * members.size()) {
      // A hub must not cost its degree in each of many small subgraphs.
      for (Vertex u = 0; u < size(); ++u) {
        if (outer.adjacent(members[v].vertex, members[u].vertex)) neighbours_[v].push_back(u);
      }
      continue;
    }
    for (const Vertex u : row) {
      if (outer.inner_ids_[u] != kNoVertex) neighbours_[v].push_back(outer.inner_ids_[u]);
    }
    std::sort(neighbours_[v].begin(), neighbours_[v].end());
  }
  for (const Term& member : members) outer.inner_ids_[member.vertex] = kNoVertex;
  if (complement) flip_edges();
  weigh();
}

void Frame::flip_edges() {
  expect(size() <= kMaxComplement);
  std::vector<Vertex> all(size());
  std::iota(all.begin(), all.end(), 0);
  for (Vertex v = 0; v < size(); ++v) {
    std::vector<Vertex> others;
    others.reserve(size() - neighbours_[v].size());
    std::ranges::set_difference(all, neighbours_[v], std::back_inserter(others));
    std::erase(others, v);
    neighbours_[v] = std::move(others);
  }
}

void Frame::weigh() {
  unit_ = common_unit(weights_);
  for (const Rational& weight : weights_) {
    total_ += weight;
    live_count_ += weight > 0 ? 1 : 0;
  }
}

bool Frame::adjacent(Vertex u, Vertex v) const {
  return std::binary_search(neighbours_[u].begin(), neighbours_[u].end(), v);
}

bool Frame::lower(Vertex v, const Rational& amount) {
  if (!live(v)) return false;
  if (!branches_.empty()) trail_.push_back({v, weights_[v]});
  const Rational cut = std::min(amount, weights_[v]);
  total_ -= cut;
  weights_[v] -= cut;
  if (live(v)) return false;
  --live_count_;
  if (surplus_ > 0) --surplus_;
  return true;
}

void Frame::add_vertex(Label label, const Rational& weight, std::vector<Vertex> neighbours) {
  for (const Vertex u : neighbours) neighbours_[u].push_back(size());
  neighbours_.push_back(std::move(neighbours));
  labels_.push_back(label);
  weights_.push_back(weight);
  total_ += weight;
  if (weight > 0) ++live_count_, ++surplus_;
}

void Frame::open_branch() {
  branches_.push_back({trail_.size(), lemmas.size(), size(), live_count_, surplus_, total_});
}

void Frame::undo_branch() {
  const Branch& branch = branches_.back();
  for (; trail_.size() > branch.trail_size; trail_.pop_back()) {
    weights_[trail_.back().vertex] = std::move(trail_.back().weight);
  }
  for (; neighbours_.size() > branch.size; neighbours_.pop_back()) {
    for (const Vertex u : neighbours_.back()) neighbours_[u].pop_back();
  }
  weights_.resize(branch.size);
  labels_.resize(branch.size);
  lemmas.resize(branch.lemma_count);
  live_count_ = branch.live_count;
  surplus_ = branch.surplus;
  total_ = branch.total;
  branches_.pop_back();
}

}  // namespace wvc::replay
