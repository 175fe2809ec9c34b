// A vertex with two neighbours that are not adjacent, which outweighs each but not both: a heaviest set holds either it
// or both of them, so the three become one vertex. This is the smallest struction, and the most frequent.
#pragma once

#include "solver/reduce/site.hpp"

namespace wvc::solver {

template <class W>
Proposal<W> find_fold(Site<W>& site) {
  if (site.degree != 2) return {};
  const Graph<W>& graph = site.graph;
  const Vertices ends = graph.neighbours(site.v);
  for (const Vertex u : ends) {
    if (graph.weight(u) > graph.weight(site.v) || site.is_hub(u)) return {};
  }
  const W surplus = graph.weight_of(ends) - graph.weight(site.v);
  if (surplus <= 0 || graph.adjacent(ends[0], ends[1])) return {};
  site.struction.centre = site.v;
  site.struction.fresh.assign(1, {0b11, surplus});
  return &site.struction;
}

}  // namespace wvc::solver
