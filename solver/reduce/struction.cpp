// The extended weighted struction of Gellner, Lamm, Schulz, Strash and Zavalnij: bank w(v), and keep one vertex for
// each independent set of its neighbours that would be worth more.
#include <bit>

#include "solver/reduce/rules.hpp"

namespace wvc::core {
namespace {

// The checkers walk the same subsets, so this must stay within their limit.
constexpr int kMaxSubsets = 2048;

template <class W>
struct Subsets {
  const Surroundings<W>& near;
  std::vector<typename Struction<W>::Fresh>& fresh;
  std::size_t max_fresh;
  int visited = 0;

  // Lists the heavy extensions of `members` by `candidates`. Returns false if there are too many. The depth is at
  // most kMaxStructionDegree.
  bool extend(NeighbourSet members, NeighbourSet candidates, const W& surplus) {
    while (candidates != 0) {
      const int i = std::countr_zero(candidates);
      const NeighbourSet grown = members | NeighbourSet{1} << i;
      const W weight = surplus + near.weights[i];
      candidates &= candidates - 1;
      if (++visited > kMaxSubsets) return false;
      if (weight > 0) {
        if (fresh.size() == max_fresh) return false;
        fresh.push_back({grown, weight});
      }
      const NeighbourSet compatible = candidates & ~near.adjacent[i];
      if (compatible != 0 && !extend(grown, compatible, weight)) return false;
    }
    return true;
  }
};

}  // namespace

template <class W>
const Struction<W>* find_struction(const Graph<W>& graph, const Surroundings<W>& near, std::size_t max_fresh,
                                   Scratch<W>& scratch) {
  if (near.touches_hub) return nullptr;
  scratch.struction.centre = near.centre;
  scratch.struction.fresh.clear();
  Subsets<W> subsets{near, scratch.struction.fresh, max_fresh};
  return subsets.extend(0, near.all, -graph.weight(near.centre)) ? &scratch.struction : nullptr;
}

#define WVC_INSTANTIATE(W) \
  template const Struction<W>* find_struction(const Graph<W>&, const Surroundings<W>&, std::size_t, Scratch<W>&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
