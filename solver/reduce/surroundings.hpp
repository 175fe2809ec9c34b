#pragma once

#include <array>

#include "solver/graph/graph.hpp"
#include "solver/graph/steps.hpp"

namespace wvc::solver {

// The subgraph on the neighbours of a vertex, as bit sets. It serves several rules, and reads a row only when one asks
// for it: most give up after one or two.
template <class W>
class Surroundings {
 public:
  explicit Surroundings(const Graph<W>& graph) : graph_(graph) {}

  // Needs a degree from 1 to kMaxStructionDegree. The result lasts until the graph changes.
  void survey(Vertex v, bool eager) {
    if (places_.size() < graph_.size()) places_.resize(graph_.size() + graph_.size() / 4);
    // A store of a byte could change any member, so the loops work on copies.
    std::uint8_t* places = places_.data();
    for (const Vertex u : Vertices(around)) places[u] = 0;
    const Vertices neighbours = graph_.neighbours(v);
    for (std::size_t i = 0; i < neighbours.size(); ++i) places[ids_[i] = neighbours[i]] = i + 1;
    around = Vertices(ids_.data(), neighbours.size());
    all = ~NeighbourSet{0} >> (kMaxStructionDegree - neighbours.size());
    std::uint32_t most = 0;
    std::uint64_t entries = 4 * neighbours.size();
    for (std::size_t i = 0; i < neighbours.size(); ++i) {
      weights[i] = graph_.weight(neighbours[i]);
      most = std::max(most, graph_.degree(neighbours[i]));
      if (eager) rows[i] = row(neighbours, i, places, entries);
    }
    known_ = eager ? all : 0;
    max_degree = most;
    work += 2 * entries;
  }
  void read_all() {
    for (std::size_t i = 0; i < around.size() && !is_read(); ++i) adjacent(i);
  }
  bool is_read() const { return known_ == all; }
  NeighbourSet adjacent(std::size_t i) {
    if ((known_ >> i & 1) == 0) {
      std::uint64_t entries = 0;
      rows[i] = row(around, i, places_.data(), entries);
      work += 2 * entries;
      known_ |= NeighbourSet{1} << i;
    }
    return rows[i];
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
  std::array<NeighbourSet, kMaxStructionDegree> rows;  // Those that have been read.
  std::uint64_t work = 0;

 private:
  static constexpr auto kBitAtPlace = [] {
    std::array<NeighbourSet, kMaxStructionDegree + 1> bits{};
    for (std::uint32_t i = 0; i < kMaxStructionDegree; ++i) bits[i + 1] = NeighbourSet{1} << i;
    return bits;
  }();

  [[gnu::always_inline]] NeighbourSet row(Vertices list, std::size_t i, const std::uint8_t* places,
                                          std::uint64_t& entries) const {
    const Vertex u = list[i];
    const std::size_t searching = 32 * list.size();
    NeighbourSet found = 0;
    if (graph_.degree(u) <= searching) {
      for (const Vertex z : graph_.recent_neighbours(u)) found |= kBitAtPlace[places[z]];
    } else {
      for (std::size_t j = 0; j < list.size(); ++j) found |= NeighbourSet{j != i && graph_.adjacent(u, list[j])} << j;
    }
    entries += 10 + std::min<std::size_t>(graph_.degree(u), searching);
    return found;
  }

  const Graph<W>& graph_;
  std::array<Vertex, kMaxStructionDegree> ids_;
  NeighbourSet known_ = 0;
  std::vector<std::uint8_t> places_;  // 1 + the place in `around`, or 0.
};

}  // namespace wvc::solver
