// The extended weighted struction of Gellner, Lamm, Schulz, Strash and Zavalnij: bank w(v), and keep one vertex for
// each independent set of its neighbours that would be worth more.
#pragma once

#include <bit>

#include "solver/reduce/site.hpp"

namespace wvc::solver {

template <class W>
struct HeavySubsets {
  const Surroundings<W>& near;
  std::vector<typename Struction<W>::Fresh>& fresh;
  std::size_t max_fresh;
  std::uint32_t visits_left;

  // Lists the heavy extensions of `members` by `candidates`. Returns false if there are too many. The depth is at
  // most kMaxStructionDegree.
  bool extend(NeighbourSet members, NeighbourSet candidates, const W& surplus) {
    while (candidates != 0) {
      const int i = std::countr_zero(candidates);
      const NeighbourSet grown = members | NeighbourSet{1} << i;
      const W weight = surplus + near.weights[i];
      candidates &= candidates - 1;
      if (visits_left-- == 0) return false;
      if (weight > 0) {
        if (fresh.size() == max_fresh) return false;
        fresh.push_back({grown, weight});
      }
      const NeighbourSet compatible = candidates & ~near.rows[i];
      if (compatible != 0 && !extend(grown, compatible, weight)) return false;
    }
    return true;
  }
};

// The struction at the vertex, if it makes at most `added` more vertices than it deletes.
template <class W>
const Struction<W>* find_struction(Site<W>& site, std::size_t added) {
  if (!site.can_survey()) return nullptr;
  Surroundings<W>& near = site.near();
  if (near.max_degree > site.settings.hub_degree) return nullptr;
  near.read_all();
  site.struction.centre = site.v;
  site.struction.fresh.clear();
  HeavySubsets<W> subsets{near, site.struction.fresh, site.degree + 1 + added, site.settings.struction_subsets};
  return subsets.extend(0, near.all, -site.graph.weight(site.v)) ? &site.struction : nullptr;
}

template <class W>
bool find_shrinking_struction(Site<W>& site) {
  const Struction<W>* step = find_struction(site, 0);
  if (step == nullptr) return false;
  if (step->fresh.size() <= site.degree) return site.propose(step);
  site.plateau = true;
  return false;
}

template <class W>
bool find_plateau_struction(Site<W>& site) {
  const Struction<W>* step = site.plateau ? find_struction(site, 0) : nullptr;
  return step != nullptr && site.propose(step);
}

}  // namespace wvc::solver
