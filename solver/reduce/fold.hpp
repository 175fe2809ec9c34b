// A vertex with two neighbours that are not adjacent, which outweighs each but not both: a heaviest set holds either it
// or both of them, so the three become one vertex. This is the smallest struction, and the most frequent.
#pragma once

#include "solver/reduce/site.hpp"

namespace wvc::solver {

template <class W>
inline bool find_fold(Site<W>& site) {
  if (site.degree != 2) return false;
  const Graph<W>& graph = site.graph;
  const Vertices ends = graph.neighbours(site.v);
  for (const Vertex u : ends) {
    if (graph.weight(u) > graph.weight(site.v) || site.is_hub(u)) return false;
  }
  const W surplus = graph.weight_of(ends) - graph.weight(site.v);
  if (surplus <= 0 || graph.adjacent(ends[0], ends[1])) return false;
  site.struction.centre = site.v;
  site.struction.fresh.resize(1);
  site.struction.fresh.front() = {0b11, surplus};
  return site.propose(&site.struction);
}

}  // namespace wvc::solver
