// A heaviest set holds either v or both of its neighbours. This is the smallest struction, and the most frequent.
#include "solver/reduce/rules.hpp"

namespace wvc::core {

template <class W>
const Struction<W>* find_fold(const Graph<W>& graph, Vertex v, Scratch<W>& scratch) {
  if (graph.degree(v) != 2) return nullptr;
  const Vertices ends = graph.neighbours(v);
  for (const Vertex u : ends) {
    if (graph.weight(u) > graph.weight(v) || graph.degree(u) > kHubDegree) return nullptr;
  }
  const W surplus = graph.weight_of(ends) - graph.weight(v);
  if (surplus <= 0 || graph.adjacent(ends[0], ends[1])) return nullptr;
  scratch.struction.centre = v;
  scratch.struction.fresh.assign(1, {0b11, surplus});
  return &scratch.struction;
}

#define WVC_INSTANTIATE(W) template const Struction<W>* find_fold(const Graph<W>&, Vertex, Scratch<W>&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
