#include "solver/bound/greedy.hpp"

namespace wvc::core {

template <class W, template <class> class AnyGraph>
Outcome<W> settle_greedily(const AnyGraph<W>& graph, Run& run) {
  constexpr std::size_t kMaxClique = 16;
  Outcome<W> outcome;
  std::vector<W> rest;
  rest.reserve(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) rest.push_back(graph.weight(v));
  std::vector<std::uint8_t> blocked(graph.size());
  std::vector<Vertex> clique;
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (!graph.live(v)) continue;
    const Vertices around = graph.neighbours(v);
    if (blocked[v] == 0) {
      outcome.set.push_back(v);
      outcome.weight += graph.weight(v);
      for (const Vertex u : around) blocked[u] = 1;
    }
    for (auto next = std::ranges::upper_bound(around, v); next != around.end() && rest[v] > 0;) {
      clique.assign(1, v);
      W amount = rest[v];
      for (; next != around.end() && clique.size() < kMaxClique; ++next) {
        if (rest[*next] == 0) continue;
        const auto adjacent = [&](Vertex u) { return std::ranges::binary_search(graph.neighbours(u), *next); };
        if (!std::all_of(clique.begin() + 1, clique.end(), adjacent)) break;
        clique.push_back(*next);
        amount = std::min(amount, rest[*next]);
      }
      if (clique.size() == 1) break;
      run.out.step(Rule::kCliqueBound, "clique", amount, clique);
      outcome.bound += amount;
      for (const Vertex u : clique) rest[u] -= amount;
    }
    outcome.bound += rest[v];
  }
  return outcome;
}

#define WVC_INSTANTIATE(W)                                    \
  template Outcome<W> settle_greedily(const Graph<W>&, Run&); \
  template Outcome<W> settle_greedily(const Subgraph<W>&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
