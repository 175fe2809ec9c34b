// Confining sets, after Xiao and Nagamochi. Suppose that every heaviest set holds S. A neighbour u of S that could be
// swapped in at no loss unless y is in the set shows that y is; one that always could be refutes the supposition.
#pragma once

#include "solver/reduce/site.hpp"

namespace wvc::solver {

// Adds y to S. The first `size` of `border` are N(S), and `pressure` holds w(N(u) & S) for each. Returns the new size.
template <class W>
std::size_t join_confining_set(Site<W>& site, Vertex y, std::size_t size) {
  const Vertices around = site.graph.neighbours(y);
  const W weight = site.graph.weight(y);
  if (site.border.size() < size + around.size()) site.border.resize(2 * (size + around.size()));
  if (site.pressure.size() < site.border.size()) site.pressure.resize(site.border.size());
  site.chain.links.push_back(y);
  site.marks.set(y);
  for (const Vertex u : around) {
    if (site.marks.has(u)) {
      site.pressure[site.marks[u]] += weight;
      continue;
    }
    site.marks.set(u, size);
    site.border[size] = u;
    site.pressure[size++] = weight;
  }
  return size;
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
  std::size_t size = join_confining_set(site, v, 0);
  for (std::size_t pairs = 0;; ++pairs) {
    site.work += 20 * size;
    Vertex rival = kNoVertex;
    Vertex next = kNoVertex;
    for (std::size_t i = 0; i < size; ++i) {
      const Vertex u = site.border[i];
      W slack = graph.weight(u) - site.pressure[i];
      if (slack < 0 || site.is_hub(u)) continue;
      // `slack` pays for all of the rest but its heaviest vertex.
      Vertex heaviest = kNoVertex;
      W most = 0;
      for (const Vertex z : graph.recent_neighbours(u)) {
        const W outside = graph.weight(z) * W(std::int64_t{!site.marks.has(z)});
        if ((slack -= std::min(outside, most)) < 0) break;
        heaviest = outside > most ? z : heaviest;
        most = std::max(outside, most);
      }
      if (slack < 0) continue;
      if (most <= slack) {
        links.push_back(u);
        return site.chain;
      }
      if (rival == kNoVertex && !site.is_hub(heaviest)) std::tie(rival, next) = std::pair(u, heaviest);
    }
    if (rival == kNoVertex || pairs == site.settings.confining_pairs) return site.chain;
    links.push_back(rival);
    size = join_confining_set(site, next, size);
  }
}

template <class W>
bool find_unconfined(Site<W>& site) {
  return confine(site).excludes() && site.propose(&site.chain);
}

}  // namespace wvc::solver
