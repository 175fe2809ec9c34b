// The extended weighted struction of Gellner, Lamm, Schulz, Strash and Zavalnij: bank w(v), and keep one vertex for
// each independent set of its neighbours that would be worth more.
#include <array>
#include <bit>

#include "solver/reduce/rules.hpp"

namespace wvc::core {
namespace {

// The checkers walk the same subsets, so this must stay within their limit.
constexpr int kMaxSubsets = 2048;

template <class W>
class Subsets {
 public:
  Subsets(const Graph<W>& graph, Vertex centre, std::size_t max_fresh, Scratch<W>& scratch)
      : graph_(graph), around_(graph.neighbours(centre)), max_fresh_(max_fresh), scratch_(scratch) {}

  // Lists the heavy extensions of `members` by `candidates`. Returns false if there are too many. The depth is at
  // most the logarithm of kMaxSubsets.
  bool extend(NeighbourSet members, NeighbourSet candidates, const W& surplus) {
    while (candidates != 0) {
      const int i = std::countr_zero(candidates);
      const NeighbourSet grown = members | NeighbourSet{1} << i;
      const W weight = surplus + graph_.weight(around_[i]);
      candidates &= candidates - 1;
      if (++visited_ > kMaxSubsets) return false;
      if (weight > 0) {
        if (scratch_.struction.fresh.size() == max_fresh_) return false;
        scratch_.struction.fresh.push_back({grown, weight});
      }
      if (candidates == 0) break;
      const NeighbourSet compatible = candidates & ~later_neighbours(i);
      if (compatible != 0 && !extend(grown, compatible, weight)) return false;
    }
    return true;
  }

 private:
  // Computed on demand, as most calls give up after a few subsets.
  NeighbourSet later_neighbours(int i) {
    if ((known_ >> i & 1) != 0) return adjacent_[i];
    known_ |= NeighbourSet{1} << i;
    NeighbourSet found = 0;
    if (around_.size() <= 3) {
      for (std::size_t j = i + 1; j < around_.size(); ++j) {
        found |= NeighbourSet{graph_.adjacent(around_[i], around_[j])} << j;
      }
      return adjacent_[i] = found;
    }
    Marks& marks = scratch_.marks;
    if (known_ == NeighbourSet{1} << i) {
      marks.reset(graph_.size());
      for (std::uint32_t j = 0; j < around_.size(); ++j) marks.set(around_[j], j);
    }
    for (const Vertex z : graph_.neighbours(around_[i])) {
      found |= NeighbourSet{marks.has(z)} << (marks[z] % kMaxStructionDegree);
    }
    return adjacent_[i] = found;
  }

  const Graph<W>& graph_;
  Vertices around_;
  std::size_t max_fresh_;
  Scratch<W>& scratch_;
  int visited_ = 0;
  NeighbourSet known_ = 0;
  std::array<NeighbourSet, kMaxStructionDegree> adjacent_;
};

}  // namespace

template <class W>
const Struction<W>* find_struction(const Graph<W>& graph, Vertex v, std::size_t max_fresh, Scratch<W>& scratch) {
  const std::uint32_t degree = graph.degree(v);
  if (degree == 0 || degree > kMaxStructionDegree) return nullptr;
  std::size_t heavier = 0;
  for (const Vertex u : graph.neighbours(v)) {
    heavier += graph.weight(u) > graph.weight(v);
    if (heavier > max_fresh || graph.degree(u) > kHubDegree) return nullptr;
  }
  scratch.struction.centre = v;
  scratch.struction.fresh.clear();
  const NeighbourSet all = ~NeighbourSet{0} >> (kMaxStructionDegree - degree);
  return Subsets<W>(graph, v, max_fresh, scratch).extend(0, all, -graph.weight(v)) ? &scratch.struction : nullptr;
}

#define WVC_INSTANTIATE(W) \
  template const Struction<W>* find_struction(const Graph<W>&, Vertex, std::size_t, Scratch<W>&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
