#pragma once

#include <span>
#include <vector>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/run.hpp"

namespace wvc::core {

// A maximum flow, by Dinic's algorithm, from a left copy of a graph's vertices to a right copy, along its edges.
// Edges have no capacity limit. A bipartite graph has supply on one side and demand on the other.
template <class W>
class Flow {
 public:
  // Gives up with a smaller flow if the run is stopped, or after `max_phases` passes over the graph.
  Flow(const Adjacency& graph, std::span<const W> supply, std::span<const W> demand, const Run& run,
       std::size_t max_phases = SIZE_MAX);

  const W& unused_supply(Vertex v) const { return supply_[v]; }
  const W& unmet_demand(Vertex v) const { return demand_[v]; }
  // The flow into the right copy of v from the left copy of its i-th neighbour.
  const W& inflow(Vertex v, std::size_t i) const { return inflow_[starts_[v] + i]; }

 private:
  bool layer();
  void push_from(Vertex source);
  void augment();

  const Adjacency& graph_;
  std::vector<W> supply_, demand_, inflow_;
  std::vector<std::size_t> starts_;
  std::vector<std::size_t> mirror_;  // For the slot of u in the list of v, the slot of v in the list of u.
  std::vector<std::uint32_t> left_level_, right_level_, left_next_, right_next_;
  std::vector<Vertex> path_;  // Left and right vertices in turn.
};

}  // namespace wvc::core
