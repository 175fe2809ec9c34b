#include "solver/graph/adjacency.hpp"

#include <numeric>

namespace wvc::solver {

Adjacency::Adjacency(std::size_t size, std::span<const Edge> edges) : starts_(size + 1) {
  // In a large graph with scattered ids each end misses the cache, so its loads start some edges ahead.
  constexpr std::size_t kAhead = 16;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Edge far = edges[std::min(i + 2 * kAhead, edges.size() - 1)];
    for (const Vertex v : {far.u, far.v}) prefetch(v);
    for (const Vertex v : {edges[i].u, edges[i].v}) starts_[v] += edges[i].u != edges[i].v;
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  targets_.resize(starts_.back());
  for (std::size_t i = edges.size(); i-- > 0;) {
    const Edge far = edges[i - std::min(i, 2 * kAhead)], near = edges[i - std::min(i, kAhead)], edge = edges[i];
    for (const Vertex v : {far.u, far.v}) prefetch(v);
    for (const Vertex v : {near.u, near.v}) __builtin_prefetch(targets_.data() + starts_[v]);
    if (edge.u == edge.v) continue;
    targets_[--starts_[edge.u]] = edge.v;
    targets_[--starts_[edge.v]] = edge.u;
  }
  std::size_t kept = 0;
  for (Vertex v = 0; v < size; ++v) {
    Vertex* first = targets_.data() + starts_[v];
    Vertex* last = targets_.data() + starts_[v + 1];
    sort_list(first, last);
    starts_[v] = kept;
    for (Vertex previous = kNoVertex; first != last; previous = *first++) {
      if (*first != previous) targets_[kept++] = *first;
    }
  }
  starts_.back() = kept;
  targets_.resize(kept);
}

bool Adjacency::is_independent(Vertices set) const {
  std::vector<bool> blocked(size());
  for (const Vertex v : set) {
    if (blocked[v]) return false;
    blocked[v] = true;
    for (const Vertex u : (*this)[v]) blocked[u] = true;
  }
  return true;
}

Adjacency Adjacency::complement() const {
  Adjacency result;
  result.targets_.reserve(std::size_t{size()} * size() - size() - targets_.size());
  for (Vertex v = 0; v < size(); ++v) {
    auto next = (*this)[v].begin();
    for (Vertex u = 0; u < size(); ++u) {
      if (next != (*this)[v].end() && *next == u) {
        ++next;
      } else if (u != v) {
        result.push_neighbour(u);
      }
    }
    result.starts_.push_back(result.targets_.size());
  }
  return result;
}

void Adjacency::finish_vertex() {
  sort_list(targets_.data() + starts_.back(), targets_.data() + targets_.size());
  starts_.push_back(targets_.size());
}

}  // namespace wvc::solver
