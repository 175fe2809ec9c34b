#pragma once

#include <vector>

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

// A maximum flow, by push and relabel, from a left copy of a graph's vertices to a right copy, along its edges. Edges
// have no capacity limit. A bipartite graph has supply on one side and demand on the other.
template <class W>
class Flow {
 public:
  // `left` flags one side of a bipartite graph. If it is empty, each vertex has its weight as both supply and demand.
  Flow(const Subgraph<W>& graph, const std::vector<std::uint8_t>& left, Run& run);

  // One global relabelling, and the pushes that follow. Returns false once no more can reach a demand.
  bool improve();
  // Until this is called, a right copy may have received more than its demand.
  void return_excess();

  W unmet_demand(Vertex v) const { return std::max(-nodes_[2 * v + 1].excess, W(0)); }
  // Once `improve` has returned false on a bipartite graph: whether v is in a heaviest independent set.
  bool in_set(Vertex v, bool left) const { return left == (nodes_[2 * v + !left].label == kUnreached); }
  // The flow into the right copy of v from the left copy of its i-th neighbour.
  const W& inflow(Vertex v, std::size_t i) const { return inflow_[graph_.start(v) + i]; }

 private:
  static constexpr std::uint32_t kUnreached = 1U << 31;
  static constexpr std::size_t kAhead = 6;  // Nodes between two stages of a prefetch.

  // Node 2v is the left copy of v, and 2v + 1 the right. A demand is a negative excess.
  struct Node {
    W excess;
    std::uint32_t label = 0;  // At most its distance to a demand.
    std::uint32_t next = 0;   // The arcs before this one are not admissible.
  };

  [[gnu::always_inline]] void prefetch(const std::vector<std::uint32_t>& nodes, std::size_t i) const;
  bool relabel_all();
  void receive(std::uint32_t node, const W& amount);
  // These return the number of arcs that they have read.
  std::size_t discharge_left(Vertex v);
  std::size_t discharge_right(Vertex v);

  const Adjacency& graph_;
  Run& run_;
  std::vector<Node> nodes_;
  std::vector<W> inflow_;
  std::vector<std::uint32_t> mirror_;  // For the slot of u in the list of v, that of v in the list of u.
  std::vector<std::uint32_t> active_, wave_, order_;
};

}  // namespace wvc::solver
