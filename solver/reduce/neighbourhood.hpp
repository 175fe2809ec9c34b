// A vertex that outweighs its whole neighbourhood can replace whatever a set holds of it.
#pragma once

#include "solver/reduce/site.hpp"

namespace wvc::solver {

template <class W>
inline bool find_heavy_vertex(Site<W>& site) {
  if (site.is_hub(site.v)) return false;
  const Graph<W>& graph = site.graph;
  W rest = graph.weight(site.v);
  for (const Vertex u : graph.neighbours(site.v)) {
    rest -= graph.weight(u);
    if (rest < 0) return false;
  }
  TakeCrown<W>& crown = site.crown;
  crown.set.assign(1, site.v);
  crown.payments.resize(site.degree);
  for (auto* payment = crown.payments.data(); const Vertex u : graph.neighbours(site.v))
    *payment++ = {site.v, u, graph.weight(u)};
  return site.propose(&crown);
}

// The same for high degrees. At the others, domination deletes the neighbours one by one.
template <class W>
bool find_heavy_centre(Site<W>& site) {
  return !site.can_survey() && find_heavy_vertex(site);
}

}  // namespace wvc::solver
