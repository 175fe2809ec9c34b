#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "certify/vertex.hpp"
#include "solver/model/instance.hpp"

namespace wvc::solver {

// A fixed graph without weights or loops. Every list is sorted.
class Adjacency {
 public:
  Adjacency() = default;
  // Leaves out loops and repeats.
  Adjacency(std::size_t size, std::span<const Edge> edges);

  Vertex size() const { return static_cast<Vertex>(starts_.size() - 1); }
  std::size_t edge_count() const { return targets_.size() / 2; }
  double mean_degree() const { return static_cast<double>(targets_.size()) / std::max<Vertex>(size(), 1); }
  std::span<const Vertex> operator[](Vertex v) const {
    return {targets_.data() + starts_[v], starts_[v + 1] - starts_[v]};
  }
  // Where the list of v starts, if all are laid end to end.
  std::size_t start(Vertex v) const { return starts_[v]; }
  bool adjacent(Vertex u, Vertex v) const { return std::ranges::binary_search((*this)[u], v); }
  // Also false if a vertex is listed twice.
  bool is_independent(Vertices set) const;
  Adjacency complement() const;

  // Becomes the graph with only the edges between vertices that pass the test.
  template <class Test>
  void assign_induced(const Adjacency& graph, Test passes) {
    starts_.assign(1, 0);
    targets_.clear();
    for (Vertex v = 0; v < graph.size(); ++v) {
      if (passes(v)) std::ranges::copy_if(graph[v], std::back_inserter(targets_), passes);
      starts_.push_back(targets_.size());
    }
  }

  void prefetch(Vertex v) const { __builtin_prefetch(&starts_[v]); }

  void reserve(std::size_t size, std::size_t entries) {
    starts_.reserve(size + 1);
    targets_.reserve(entries);
  }
  // Builds the list of the next vertex, in any order.
  void push_neighbour(Vertex u) { targets_.push_back(u); }
  void finish_vertex();

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Vertex> targets_;
};

// Most lists are short or nearly in order, which suits insertion sort.
inline void sort_list(Vertex* first, Vertex* last) {
  if (last - first > 24) return std::is_sorted(first, last) ? void() : std::sort(first, last);
  for (Vertex* next = first; next != last; ++next) {
    const Vertex v = *next;
    Vertex* place = next;
    for (; place != first && place[-1] > v; --place) *place = place[-1];
    *place = v;
  }
}

}  // namespace wvc::solver
