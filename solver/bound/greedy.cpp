#include "solver/bound/greedy.hpp"

namespace wvc::solver {

template <class W, template <class> class AnyGraph>
W pack_greedily(const AnyGraph<W>& graph, const Settings& settings, Writer* out) {
  static const Rule kCliqueBound("clique-bound");
  W bound = 0;
  std::vector<W> rest;
  rest.reserve(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) rest.push_back(graph.weight(v));
  std::vector<Vertex> clique;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (!graph.live(v)) continue;
    const Vertices around = graph.neighbours(v);
    for (auto next = std::ranges::upper_bound(around, v); next != around.end() && rest[v] > 0;) {
      clique.assign(1, v);
      W amount = rest[v];
      for (; next != around.end() && clique.size() < settings.greedy_clique; ++next) {
        if (rest[*next] == 0) continue;
        const auto adjacent = [&](Vertex u) { return std::ranges::binary_search(graph.neighbours(u), *next); };
        if (!std::all_of(clique.begin() + 1, clique.end(), adjacent)) break;
        clique.push_back(*next);
        amount = std::min(amount, rest[*next]);
      }
      if (clique.size() == 1) break;
      if (out != nullptr) out->clique(kCliqueBound, amount, clique);
      bound += amount;
      for (const Vertex u : clique) rest[u] -= amount;
    }
    bound += rest[v];
  }
  return bound;
}

WVC_INSTANTIATE(pack_greedily, Graph)
WVC_INSTANTIATE(pack_greedily, Subgraph)

}  // namespace wvc::solver
