// If N[v] is a clique, some heaviest set meets it exactly once, so lowering all of it by w(v) loses exactly w(v).
#pragma once

#include "solver/reduce/site.hpp"

namespace wvc::solver {

template <class W>
bool simplicial_if(bool holds, Site<W>& site) {
  return holds && site.propose(PackSimplicial{site.v});
}

template <class W>
bool find_isolated(Site<W>& site) {
  return simplicial_if(site.degree == 0, site);
}

template <class W>
bool find_pendant(Site<W>& site) {
  return simplicial_if(site.degree == 1, site);
}

template <class W>
inline bool find_triangle(Site<W>& site) {
  if (site.degree != 2) return false;
  const Vertices ends = site.graph.neighbours(site.v);
  return simplicial_if(site.graph.adjacent(ends[0], ends[1]), site);
}

template <class W>
bool find_simplicial(Site<W>& site) {
  if (site.can_survey()) return simplicial_if(site.near().is_clique(), site);
  if (site.is_hub(site.v)) return false;
  const Vertices around = site.graph.neighbours(site.v);
  for (const Vertex u : around) {
    if (site.graph.degree(u) < around.size()) return false;
  }
  // The ends of a sorted list are the least likely to be adjacent.
  for (std::size_t i = 0; i < around.size(); ++i) {
    for (std::size_t j = around.size() - 1; j > i; --j) {
      if (!site.graph.adjacent(around[i], around[j])) return false;
    }
  }
  return site.propose(PackSimplicial{site.v});
}

}  // namespace wvc::solver
