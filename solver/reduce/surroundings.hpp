#pragma once

#include <array>

#include "solver/graph/graph.hpp"
#include "solver/graph/steps.hpp"

namespace wvc::core {

// The subgraph on the neighbours of a vertex, as bit sets. It is read once, and serves several rules.
template <class W>
struct Surroundings {
  Vertex centre = kNoVertex;
  Vertices around;
  NeighbourSet all = 0;
  bool touches_hub = false;
  std::array<W, kMaxStructionDegree> weights;
  std::array<NeighbourSet, kMaxStructionDegree> adjacent;

  // Needs a degree from 1 to kMaxStructionDegree. The result lasts until the graph changes.
  void survey(const Graph<W>& graph, Vertex v);
  bool is_clique() const {
    for (std::size_t i = 0; i < around.size(); ++i) {
      if ((adjacent[i] | NeighbourSet{1} << i) != all) return false;
    }
    return true;
  }

 private:
  std::vector<std::uint8_t> places_;  // 1 + the place in `around`, and 0 between calls.
};

// Rules do not walk longer lists than this, which keeps them linear around hubs.
inline constexpr std::uint32_t kHubDegree = 2048;

}  // namespace wvc::core
