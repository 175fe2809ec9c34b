// The graph that the steps change, with undo. As in a certificate, a vertex is live while its weight is positive,
// fresh vertices take the next ids, and edges between existing vertices never change.
#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <vector>

#include "certify/number.hpp"
#include "solver/graph/adjacency.hpp"
#include "solver/graph/arena.hpp"

namespace wvc::solver {

template <class W>
class Graph {
 public:
  // Weights must not be negative.
  Graph(const Adjacency& adjacency, std::span<const W> weights);

  Vertex size() const { return static_cast<Vertex>(nodes_.size()); }  // Counts deleted vertices too.
  Vertex live_count() const { return live_count_; }
  bool live(Vertex v) const { return nodes_[v].weight > 0; }
  const W& weight(Vertex v) const { return nodes_[v].weight; }
  std::uint32_t degree(Vertex v) const { return nodes_[v].degree; }
  // The live neighbours of a live vertex, in increasing order. The span lasts until the graph next changes.
  Vertices neighbours(Vertex v) const {
    assert(live(v));
    if (nodes_[v].length != nodes_[v].degree) tidy(v, 0);
    return {nodes_[v].list, nodes_[v].length};
  }
  // As `neighbours`, but it may also hold some deleted ones. That saves tidying the list.
  Vertices recent_neighbours(Vertex v) const {
    if (nodes_[v].length > 2 * nodes_[v].degree + 2) tidy(v, 0);
    return {nodes_[v].list, nodes_[v].length};
  }
  void prefetch(Vertex v) const { __builtin_prefetch(&nodes_[v]); }
  // Starts to load what a look at the neighbours of v will read. It does nothing for a long list.
  void prefetch_around(Vertex v) const {
    if (!live(v) || nodes_[v].length > 8) return;
    for (const Vertex u : Vertices(nodes_[v].list, nodes_[v].length)) __builtin_prefetch(&nodes_[u]);
  }
  // For live vertices. It reads the shorter list only, so a hub costs nothing.
  bool adjacent(Vertex u, Vertex v) const {
    if (nodes_[u].length > nodes_[v].length) std::swap(u, v);
    const Vertex* first = nodes_[u].list;
    const Vertex* last = first + nodes_[u].length;
    return last - first <= 8 ? std::find(first, last, v) != last : std::binary_search(first, last, v);
  }
  W weight_of(Vertices vertices) const {
    W sum = 0;
    for (const Vertex v : vertices) sum += weight(v);
    return sum;
  }
  std::vector<Vertex> live_vertices() const;

  // The new weight must be positive.
  void set_weight(Vertex v, const W& weight) {
    assert(live(v) && weight > 0);
    writable(v).weight = weight;
  }
  // Deletes a live vertex, and calls `touched` with each of its live neighbours.
  template <class Touched>
  void remove(Vertex v, Touched touched) {
    assert(live(v));
    Node& node = writable(v);
    node.weight = 0;
    --live_count_;
    for (const Vertex u : Vertices(node.list, node.length)) {
      if (!live(u)) continue;
      --writable(u).degree;
      touched(u);
    }
    if (level_ == 0) arena_.give_back(node.list, node.capacity);
  }
  // Deletes live vertices that have no live neighbour besides each other.
  void remove_component(Vertices vertices) {
    for (const Vertex v : vertices) writable(v).weight = 0;
    assert(std::ranges::none_of(vertices, [&](Vertex v) {
      return std::any_of(nodes_[v].list, nodes_[v].list + nodes_[v].length, [&](Vertex u) { return live(u); });
    }));
    live_count_ -= vertices.size();
  }
  // Adds a fresh vertex with a positive weight and the given live neighbours, which are in increasing order.
  // `room` more neighbours can follow cheaply.
  Vertex add(const W& weight, Vertices neighbours, std::uint32_t room = 0);

  // Checkpoints nest. `rollback` returns to the latest one, and `commit` forgets it.
  void checkpoint();
  void rollback();
  void commit();

 private:
  // A list keeps deleted neighbours until someone reads it, so deleting a vertex never walks the list of a hub.
  struct Node {
    W weight;
    Vertex* list;
    std::uint32_t length;
    std::uint32_t degree;
    std::uint32_t capacity;  // 0 while the trail may still need the list.
    std::uint32_t level;     // The number of checkpoints when the node was last saved.
  };
  struct Saved {
    Vertex vertex;
    Node node;
  };
  struct Checkpoint {
    std::size_t trail;
    Vertex size;
    Vertex live_count;
    Arena::Mark arena;
  };

  Node& writable(Vertex v) const {
    Node& node = nodes_[v];
    if (node.level != level_) {
      trail_.push_back({v, node});
      node.level = level_;
      node.capacity = 0;
    }
    return node;
  }
  Vertex* allocate(std::uint32_t count) const { return level_ == 0 ? arena_.reuse(count) : arena_.allocate(count); }
  // Drops the deleted entries of a list, and leaves room for more.
  void tidy(Vertex v, std::uint32_t room) const;

  mutable std::vector<Node> nodes_;
  mutable std::vector<Saved> trail_;
  mutable Arena arena_;
  std::vector<Checkpoint> checkpoints_;
  std::uint32_t level_ = 0;
  Vertex live_count_ = 0;
};

}  // namespace wvc::solver
