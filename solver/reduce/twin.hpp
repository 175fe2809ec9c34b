// Two vertices with the same neighbours are both in a heaviest set or both out of it.
#pragma once

#include "solver/reduce/site.hpp"

namespace wvc::solver {

template <class W>
bool find_twin(Site<W>& site) {
  if (site.degree == 0 || site.is_hub(site.v)) return false;
  const Graph<W>& graph = site.graph;
  const Vertices around = graph.neighbours(site.v);
  const Vertex rarest = *std::ranges::min_element(around, {}, [&](Vertex u) { return graph.degree(u); });
  if (site.is_hub(rarest)) return false;
  for (const Vertex twin : graph.neighbours(rarest)) {
    if (twin != site.v && graph.degree(twin) == around.size() && std::ranges::equal(graph.neighbours(twin), around)) {
      return site.propose(MergeTwins{site.v, twin});
    }
  }
  return false;
}

}  // namespace wvc::solver
