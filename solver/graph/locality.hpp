// How near the vertices of a graph are to each other: in memory, and along its edges.
#pragma once

#include <vector>

#include "solver/graph/adjacency.hpp"

namespace wvc::core {

// Whether balls in a connected graph have small boundaries, as in a mesh. In a random graph everything is near.
bool is_spread_out(const Adjacency& graph);

// A large graph whose neighbours have distant ids misses the cache at every step. Numbering it breadth first costs one
// such pass, whose misses can be overlapped, and spares the solver and the checker all the others.
bool is_scattered(const Adjacency& graph);

struct Renumbered {
  Adjacency graph;
  std::vector<Vertex> ids;  // The old id of each vertex.
};

Renumbered renumber_breadth_first(const Adjacency& graph);

}  // namespace wvc::core
