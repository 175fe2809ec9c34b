// A vertex that outweighs its whole neighbourhood can replace whatever a set holds of it.
#include "solver/reduce/rules.hpp"

namespace wvc::core {

template <class W>
const TakeCrown<W>* find_heavy_vertex(const Graph<W>& graph, Vertex v, Scratch<W>& scratch) {
  if (graph.degree(v) > kHubDegree) return nullptr;
  W rest = graph.weight(v);
  for (const Vertex u : graph.neighbours(v)) {
    rest -= graph.weight(u);
    if (rest < 0) return nullptr;
  }
  TakeCrown<W>& crown = scratch.crown;
  crown.set.assign(1, v);
  crown.payments.clear();
  for (const Vertex u : graph.neighbours(v)) crown.payments.push_back({v, u, graph.weight(u)});
  return &crown;
}

#define WVC_INSTANTIATE(W) template const TakeCrown<W>* find_heavy_vertex(const Graph<W>&, Vertex, Scratch<W>&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
