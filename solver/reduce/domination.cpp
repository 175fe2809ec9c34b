// If w(v) >= w(u) + w(N(v) - N[u]) for a neighbour u, a set that holds u does no worse with v, so u can go.
#include "solver/reduce/rules.hpp"

namespace wvc::core {

template <class W>
const Chain* find_dominated(const Graph<W>& graph, Vertex v, Scratch<W>& scratch) {
  if (graph.degree(v) > kHubDegree) return nullptr;
  const Vertices around = graph.neighbours(v);
  // A heavier neighbour must be adjacent to u, and trying it first settles most cases in one look-up.
  Vertex witness = kNoVertex;
  for (const Vertex z : around) {
    if (witness == kNoVertex || graph.weight(z) > graph.weight(witness)) witness = z;
  }
  for (const Vertex u : around) {
    W slack = graph.weight(v) - graph.weight(u);
    if (slack < 0) continue;
    if (u != witness && graph.weight(witness) > slack && !graph.adjacent(u, witness)) continue;
    for (const Vertex z : around) {
      if (z == u || graph.adjacent(u, z)) continue;
      slack -= graph.weight(z);
      if (slack >= 0) continue;
      if (graph.weight(z) >= graph.weight(v)) witness = z;
      break;
    }
    if (slack < 0) continue;
    scratch.chain.links = {u, v};
    return &scratch.chain;
  }
  return nullptr;
}

#define WVC_INSTANTIATE(W) template const Chain* find_dominated(const Graph<W>&, Vertex, Scratch<W>&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
