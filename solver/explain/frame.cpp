#include "solver/explain/frame.hpp"

#include <algorithm>
#include <numeric>

namespace wvc::explain {

Frame::Frame(const Instance& instance, bool complement, Rational scale)
    : labels_(instance.size()), neighbours_(instance.size()), scale_(std::move(scale)) {
  std::iota(labels_.begin(), labels_.end(), 0);
  for (const Rational& weight : instance.weights) weights_.push_back(weight > 0 ? weight * scale_ : 0);
  for (const auto [u, v] : instance.edges) {
    neighbours_[u].push_back(v);
    neighbours_[v].push_back(u);
  }
  std::vector<Vertex> all(complement ? size() : 0);
  std::iota(all.begin(), all.end(), 0);
  for (Vertex v = 0; v < size(); ++v) {
    std::vector<Vertex>& row = neighbours_[v];
    std::sort(row.begin(), row.end());
    row.erase(std::unique(row.begin(), row.end()), row.end());
    if (complement) {
      std::vector<Vertex> others;
      std::set_difference(all.begin(), all.end(), row.begin(), row.end(), std::back_inserter(others));
      row = std::move(others);
    }
    const bool loop = std::erase(row, v) > 0;
    if (loop && !complement) weights_[v] = 0;
  }
  weigh();
}

Frame::Frame(Frame& outer, std::span<const Term> members, Rational scale)
    : neighbours_(members.size()), scale_(std::move(scale)) {
  outer.inner_ids_.resize(outer.size(), kNoVertex);
  for (const Term& member : members) {
    outer.inner_ids_[member.vertex] = size();
    weights_.push_back(member.weight);
    labels_.push_back(outer.label(member.vertex));
  }
  for (Vertex v = 0; v < size(); ++v) {
    const std::vector<Vertex>& row = outer.neighbours(members[v].vertex);
    neighbours_[v].reserve(std::min(row.size(), members.size()));
    for (const Vertex u : row) {
      if (outer.inner_ids_[u] != kNoVertex) neighbours_[v].push_back(outer.inner_ids_[u]);
    }
    std::sort(neighbours_[v].begin(), neighbours_[v].end());
  }
  for (const Term& member : members) outer.inner_ids_[member.vertex] = kNoVertex;
  weigh();
}

void Frame::weigh() {
  bool integers = true;
  for (const Rational& weight : weights_) {
    total_ += weight;
    live_count_ += weight > 0 ? 1 : 0;
    integers = integers && weight.is_integer();
    unit_ = integers ? gcd(unit_, weight) : 0;
  }
}

bool Frame::adjacent(Vertex u, Vertex v) const {
  return std::binary_search(neighbours_[u].begin(), neighbours_[u].end(), v);
}

Rational Frame::rounded(const Rational& bound) const {
  if (unit_ == 0) return bound;
  if (bound.is_int64() && unit_.is_int64()) return bound.to_int64() - bound.to_int64() % unit_.to_int64();
  return (bound / unit_).floor() * unit_;
}

bool Frame::lower(Vertex v, const Rational& amount) {
  if (!live(v)) return false;
  if (!branches_.empty()) trail_.push_back({v, weights_[v]});
  const Rational cut = std::min(amount, weights_[v]);
  total_ -= cut;
  weights_[v] -= cut;
  if (live(v)) return false;
  --live_count_;
  return true;
}

void Frame::add_vertex(Label label, const Rational& weight, std::vector<Vertex> neighbours) {
  for (const Vertex u : neighbours) neighbours_[u].push_back(size());
  neighbours_.push_back(std::move(neighbours));
  labels_.push_back(label);
  weights_.push_back(weight);
  total_ += weight;
  live_count_ += weight > 0 ? 1 : 0;
}

void Frame::open_branch() { branches_.push_back({trail_.size(), lemmas.size(), size(), live_count_, total_}); }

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
  total_ = branch.total;
  branches_.pop_back();
}

}  // namespace wvc::explain
