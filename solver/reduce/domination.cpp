// If w(v) >= w(u) + w(N(v) - N[u]) for a neighbour u, a set that holds u does no worse with v, so u can go.
#include <bit>

#include "solver/reduce/rules.hpp"

namespace wvc::core {
namespace {

template <class W>
const Chain* exclusion(Vertex dominated, Vertex v, Scratch<W>& scratch) {
  scratch.chain.links = {dominated, v};
  return &scratch.chain;
}

}  // namespace

template <class W>
const Chain* find_dominated(const Graph<W>& graph, const Surroundings<W>& near, Scratch<W>& scratch) {
  const W& weight = graph.weight(near.centre);
  NeighbourSet heavier = 0;
  for (std::size_t i = 0; i < near.around.size(); ++i) heavier |= NeighbourSet{near.weights[i] > weight} << i;
  for (std::size_t i = 0; i < near.around.size(); ++i) {
    NeighbourSet rest = near.all & ~near.adjacent[i];
    if ((rest & heavier) != 0) continue;
    W slack = weight;
    for (; rest != 0 && slack >= 0; rest &= rest - 1) slack -= near.weights[std::countr_zero(rest)];
    if (slack >= 0) return exclusion(near.around[i], near.centre, scratch);
  }
  return nullptr;
}

template <class W>
const Chain* find_dominated(const Graph<W>& graph, Vertex v, Scratch<W>& scratch) {
  if (graph.degree(v) > kHubDegree) return nullptr;
  const Vertices around = graph.neighbours(v);
  // Whatever ruled out the last candidate is likely to rule out the next, in one look-up.
  Vertex witness = around.front();
  for (const Vertex u : around) {
    W slack = graph.weight(v) - graph.weight(u);
    if (slack < 0 || graph.degree(u) > kHubDegree) continue;
    if (u != witness && graph.weight(witness) > slack && !graph.adjacent(u, witness)) continue;
    const Vertices others = graph.neighbours(u);
    auto other = others.begin();
    for (auto z = around.begin(); z != around.end() && slack >= 0; ++z) {
      while (other != others.end() && *other < *z) ++other;
      if (*z == u || (other != others.end() && *other == *z)) continue;
      slack -= graph.weight(*z);
      if (graph.weight(*z) >= std::min(graph.weight(witness), graph.weight(v))) witness = *z;
    }
    if (slack >= 0) return exclusion(u, v, scratch);
  }
  return nullptr;
}

#define WVC_INSTANTIATE(W)                                                                    \
  template const Chain* find_dominated(const Graph<W>&, const Surroundings<W>&, Scratch<W>&); \
  template const Chain* find_dominated(const Graph<W>&, Vertex, Scratch<W>&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
