#pragma once

#include <vector>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/random.hpp"
#include "solver/graph/run.hpp"

namespace wvc::solver {

struct Communities {
  std::vector<std::vector<Vertex>> members;  // A partition of the vertices.
  double inner_share = 0;                    // Of the edges.
};

// Finds groups of vertices that are closely knit, by label propagation.
Communities find_communities(const Adjacency& graph, const Settings& settings, Random& random, Work& work);

}  // namespace wvc::solver
