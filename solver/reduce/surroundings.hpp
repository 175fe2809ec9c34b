#pragma once

#include <array>

#include "solver/graph/graph.hpp"
#include "solver/graph/steps.hpp"

namespace wvc::core {

// The subgraph on the neighbours of a vertex, as bit sets. It is read once, and serves several rules.
template <class W>
struct Surroundings {
  Vertices around;
  NeighbourSet all = 0;
  std::uint32_t max_degree = 0;  // Of the neighbours whose lists were too long to read.
  std::array<W, kMaxStructionDegree> weights;
  std::array<NeighbourSet, kMaxStructionDegree> adjacent;

  // Needs a degree from 1 to kMaxStructionDegree. The result lasts until the graph changes.
  // Returns the work that it took.
  std::uint64_t survey(const Graph<W>& graph, Vertex v);
  bool is_clique() const {
    for (std::size_t i = 0; i < around.size(); ++i) {
      if ((adjacent[i] | NeighbourSet{1} << i) != all) return false;
    }
    return true;
  }

 private:
  std::vector<std::uint8_t> places_;  // 1 + the place in `around`, and 0 between calls.
};

}  // namespace wvc::core
