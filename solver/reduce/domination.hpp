// If w(v) >= w(u) + w(N(v) - N[u]) for a neighbour u, a set that holds u does no worse with v, so u can go.
#pragma once

#include <bit>

#include "solver/reduce/site.hpp"

namespace wvc::core {

template <class W>
Vertex dominated_by_bits(const W& weight, const Surroundings<W>& near) {
  NeighbourSet heavier = 0;
  for (std::size_t i = 0; i < near.around.size(); ++i) heavier |= NeighbourSet{near.weights[i] > weight} << i;
  for (std::size_t i = 0; i < near.around.size(); ++i) {
    NeighbourSet rest = near.all & ~near.adjacent[i];
    if ((rest & heavier) != 0) continue;
    W slack = weight;
    for (; rest != 0 && slack >= 0; rest &= rest - 1) slack -= near.weights[std::countr_zero(rest)];
    if (slack >= 0) return near.around[i];
  }
  return kNoVertex;
}

template <class W>
Vertex dominated_by_lists(Site<W>& site) {
  if (site.degree == 0 || site.is_hub(site.v)) return kNoVertex;
  const Graph<W>& graph = site.graph;
  const W& weight = graph.weight(site.v);
  const Vertices around = graph.neighbours(site.v);
  // Whatever ruled out the last candidate is likely to rule out the next, in one look-up.
  site.work += 20 * around.size();
  Vertex witness = around.front();
  for (const Vertex u : around) {
    W slack = weight - graph.weight(u);
    if (slack < 0 || site.is_hub(u)) continue;
    if (u != witness && graph.weight(witness) > slack && !graph.adjacent(u, witness)) continue;
    const Vertices others = graph.neighbours(u);
    site.work += around.size() + others.size();
    auto other = others.begin();
    for (auto z = around.begin(); z != around.end() && slack >= 0; ++z) {
      while (other != others.end() && *other < *z) ++other;
      if (*z == u || (other != others.end() && *other == *z)) continue;
      slack -= graph.weight(*z);
      if (graph.weight(*z) >= std::min(graph.weight(witness), weight)) witness = *z;
    }
    if (slack >= 0) return u;
  }
  return kNoVertex;
}

template <class W>
Proposal<W> find_dominated(Site<W>& site) {
  const Vertex u =
      site.can_survey() ? dominated_by_bits(site.graph.weight(site.v), site.near()) : dominated_by_lists(site);
  if (u == kNoVertex) return {};
  site.chain.links = {u, site.v};
  return &site.chain;
}

}  // namespace wvc::core
