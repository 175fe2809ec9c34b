// The shape of a graph, and how near its vertices are to each other: in memory, and along its edges.
#pragma once

#include <vector>

#include "solver/graph/task.hpp"

namespace wvc::solver {

// Whether balls in a connected graph have small boundaries, as in a mesh. In a random graph everything is near.
bool is_spread_out(const Adjacency& graph, const Settings& settings);

// The side of each vertex, or nothing if the graph is not bipartite.
std::vector<std::uint8_t> sides(const Adjacency& graph);

// With `complement`, the question is about the complement of the graph.
bool is_nearly_complete(const Adjacency& graph, const Settings& settings, bool complement = false);

// A large graph whose neighbours have distant ids misses the cache at every step. Numbering it breadth first costs one
// such pass, whose misses can be overlapped, and spares the solver and the checker all the others.
bool is_scattered(const Adjacency& graph, const Settings& settings);

struct Renumbered {
  Adjacency graph;
  std::vector<Vertex> ids;  // The old id of each vertex.
};

Renumbered renumber_breadth_first(const Adjacency& graph);

// Returns the old id of each vertex.
template <class W>
std::vector<Vertex> renumber_breadth_first(Goal<W>& goal) {
  auto [adjacency, ids] = renumber_breadth_first(goal.graph.adjacency);
  std::vector<bool> in_start(ids.size());
  for (const Vertex v : goal.start) in_start[v] = true;
  Goal<W> near{{std::move(adjacency), {}}, goal.cutoff};
  near.graph.weights.reserve(ids.size());
  for (const Vertex v : ids) near.graph.weights.push_back(goal.graph.weight(v));
  for (Vertex v = 0; v < ids.size() && !goal.start.empty(); ++v) {
    if (in_start[ids[v]]) near.start.push_back(v);
  }
  goal = std::move(near);
  return std::move(ids);
}

}  // namespace wvc::solver
