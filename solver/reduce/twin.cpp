// Two vertices with the same neighbours are both in a heaviest set or both out of it.
#include "solver/reduce/rules.hpp"

namespace wvc::core {

template <class W>
std::optional<MergeTwins> find_twin(const Graph<W>& graph, Vertex v) {
  if (graph.degree(v) == 0 || graph.degree(v) > kHubDegree) return std::nullopt;
  const Vertices around = graph.neighbours(v);
  const Vertex rarest = *std::ranges::min_element(around, {}, [&](Vertex u) { return graph.degree(u); });
  if (graph.degree(rarest) > kHubDegree) return std::nullopt;
  for (const Vertex twin : graph.neighbours(rarest)) {
    if (twin != v && graph.degree(twin) == around.size() && std::ranges::equal(graph.neighbours(twin), around)) {
      return MergeTwins{v, twin};
    }
  }
  return std::nullopt;
}

#define WVC_INSTANTIATE(W) template std::optional<MergeTwins> find_twin(const Graph<W>&, Vertex);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
