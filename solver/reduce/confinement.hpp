// Confining sets, after Xiao and Nagamochi. Suppose that every heaviest set holds S. A neighbour u of S that could be
// swapped in at no loss unless y is in the set shows that y is; one that always could be refutes the supposition.
#pragma once

#include "solver/reduce/site.hpp"

namespace wvc::solver {

// Adds y to S. `border` lists N(S), and `pressure` holds w(N(u) & S) for each of them.
template <class W>
void join_confining_set(Site<W>& site, Vertex y) {
  const Graph<W>& graph = site.graph;
  site.chain.links.push_back(y);
  site.marks.set(y);
  for (const Vertex u : graph.neighbours(y)) {
    if (site.marks.has(u)) {
      site.pressure[site.marks[u]] += graph.weight(y);
      continue;
    }
    site.marks.set(u, site.border.size());
    site.border.push_back(u);
    site.pressure.push_back(graph.weight(y));
  }
}

// Grows the confining set of the vertex. If the chain `excludes()`, the vertex is unconfined.
template <class W>
const Chain& confine(Site<W>& site) {
  const Graph<W>& graph = site.graph;
  const Vertex v = site.v;
  std::vector<Vertex>& links = site.chain.links;
  links.clear();
  if (site.is_hub(v)) {
    links.push_back(v);
    return site.chain;
  }
  site.marks.reset(graph.size());
  site.border.clear();
  site.pressure.clear();
  join_confining_set(site, v);
  for (std::size_t pairs = 0;; ++pairs) {
    site.work += 20 * site.border.size();
    Vertex rival = kNoVertex;
    Vertex next = kNoVertex;
    for (std::size_t i = 0; i < site.border.size(); ++i) {
      const Vertex u = site.border[i];
      W slack = graph.weight(u) - site.pressure[i];
      if (slack < 0 || site.is_hub(u)) continue;
      // `slack` pays for all of the rest but its heaviest vertex.
      Vertex heaviest = kNoVertex;
      for (Vertex z : graph.neighbours(u)) {
        if (site.marks.has(z)) continue;
        if (heaviest == kNoVertex || graph.weight(z) > graph.weight(heaviest)) std::swap(z, heaviest);
        if (z != kNoVertex && (slack -= graph.weight(z)) < 0) break;
      }
      if (slack < 0) continue;
      if (heaviest == kNoVertex || graph.weight(heaviest) <= slack) {
        links.push_back(u);
        return site.chain;
      }
      if (rival == kNoVertex && !site.is_hub(heaviest)) std::tie(rival, next) = std::pair(u, heaviest);
    }
    if (rival == kNoVertex || pairs == site.settings.confining_pairs) return site.chain;
    links.push_back(rival);
    join_confining_set(site, next);
  }
}

template <class W>
Proposal<W> find_unconfined(Site<W>& site) {
  if (!confine(site).excludes()) return {};
  return &site.chain;
}

}  // namespace wvc::solver
