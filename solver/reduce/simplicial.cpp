// Some heaviest set meets the clique N[v] exactly once, so lowering all of it by w(v) loses exactly w(v).
#include "solver/reduce/rules.hpp"

namespace wvc::core {

template <class W>
std::optional<PackSimplicial> find_simplicial(const Graph<W>& graph, Vertex v) {
  if (graph.degree(v) > kHubDegree) return std::nullopt;
  const Vertices around = graph.neighbours(v);
  for (const Vertex u : around) {
    if (graph.degree(u) < around.size()) return std::nullopt;
  }
  // The ends of a sorted list are the least likely to be adjacent.
  for (std::size_t i = 0; i < around.size(); ++i) {
    for (std::size_t j = around.size() - 1; j > i; --j) {
      if (!graph.adjacent(around[i], around[j])) return std::nullopt;
    }
  }
  return PackSimplicial{v};
}

#define WVC_INSTANTIATE(W) template std::optional<PackSimplicial> find_simplicial(const Graph<W>&, Vertex);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
