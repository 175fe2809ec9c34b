#pragma once

#include <array>

#include "solver/graph/graph.hpp"
#include "solver/graph/steps.hpp"

namespace wvc::core {

// The subgraph on the neighbours of a vertex, as bit sets. It serves several rules, and reads a row only when one asks
// for it: most give up after one or two.
template <class W>
class Surroundings {
 public:
  explicit Surroundings(const Graph<W>& graph) : graph_(graph) {}

  // Needs a degree from 1 to kMaxStructionDegree. The result lasts until the graph changes.
  void survey(Vertex v) {
    for (const Vertex u : around) places_[u] = 0;
    const Vertices neighbours = graph_.neighbours(v);
    around = Vertices(ids_.data(), neighbours.size());
    all = ~NeighbourSet{0} >> (kMaxStructionDegree - around.size());
    known_ = 0;
    max_degree = 0;
    if (places_.size() < graph_.size()) places_.resize(graph_.size() + graph_.size() / 4);
    for (std::size_t i = 0; i < around.size(); ++i) {
      const Vertex u = ids_[i] = neighbours[i];
      places_[u] = i + 1;
      weights[i] = graph_.weight(u);
      max_degree = std::max(max_degree, graph_.degree(u));
    }
    work += 8 * around.size();
  }
  NeighbourSet adjacent(std::size_t i) {
    if ((known_ >> i & 1) == 0) read(i);
    return rows_[i];
  }
  bool is_clique() {
    for (std::size_t i = 0; i < around.size(); ++i) {
      if ((adjacent(i) | NeighbourSet{1} << i) != all) return false;
    }
    return true;
  }

  Vertices around;
  NeighbourSet all = 0;
  std::uint32_t max_degree = 0;  // Of the neighbours.
  std::array<W, kMaxStructionDegree> weights;
  std::uint64_t work = 0;

 private:
  static constexpr auto kBitAtPlace = [] {
    std::array<NeighbourSet, kMaxStructionDegree + 1> bits{};
    for (std::uint32_t i = 0; i < kMaxStructionDegree; ++i) bits[i + 1] = NeighbourSet{1} << i;
    return bits;
  }();

  void read(std::size_t i) {
    const Vertex u = around[i];
    const std::size_t searching = 32 * around.size();
    NeighbourSet found = 0;
    if (graph_.degree(u) <= searching) {
      const std::uint8_t* places = places_.data();
      for (const Vertex z : graph_.recent_neighbours(u)) found |= kBitAtPlace[places[z]];
    } else {
      for (std::size_t j = 0; j < around.size(); ++j)
        found |= NeighbourSet{j != i && graph_.adjacent(u, around[j])} << j;
    }
    work += 20 + 2 * std::min<std::size_t>(graph_.degree(u), searching);
    rows_[i] = found;
    known_ |= NeighbourSet{1} << i;
  }

  const Graph<W>& graph_;
  std::array<Vertex, kMaxStructionDegree> ids_;
  std::array<NeighbourSet, kMaxStructionDegree> rows_;
  NeighbourSet known_ = 0;
  std::vector<std::uint8_t> places_;  // 1 + the place in `around`, or 0.
};

}  // namespace wvc::core
