// A vertex that outweighs its whole neighbourhood can replace whatever a set holds of it.
#pragma once

#include "solver/reduce/site.hpp"

namespace wvc::solver {

template <class W>
Proposal<W> find_heavy_vertex(Site<W>& site) {
  if (site.is_hub(site.v)) return {};
  const Graph<W>& graph = site.graph;
  W rest = graph.weight(site.v);
  for (const Vertex u : graph.neighbours(site.v)) {
    rest -= graph.weight(u);
    if (rest < 0) return {};
  }
  TakeCrown<W>& crown = site.crown;
  crown.set.assign(1, site.v);
  crown.payments.clear();
  for (const Vertex u : graph.neighbours(site.v)) crown.payments.push_back({site.v, u, graph.weight(u)});
  return &crown;
}

// The same for high degrees. At the others, domination deletes the neighbours one by one.
template <class W>
Proposal<W> find_heavy_centre(Site<W>& site) {
  return site.can_survey() ? Proposal<W>() : find_heavy_vertex(site);
}

}  // namespace wvc::solver
