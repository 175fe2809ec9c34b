#include "solver/bound/greedy.hpp"

#include <algorithm>

#include "solver/graph/graded.hpp"

namespace wvc::solver {
namespace {

// Both lists are sorted. The time follows the shorter, if it is far shorter.
template <class Test>
void intersect(Vertices first, Vertices second, Test passes, std::vector<Vertex>& common) {
  if (first.size() > second.size()) std::swap(first, second);
  const bool leaps = second.size() > 16 * first.size();
  common.clear();
  for (auto next = second.begin(); const Vertex v : first) {
    if (leaps) next = std::lower_bound(next, second.end(), v);
    while (next != second.end() && *next < v) ++next;
    if (next == second.end()) break;
    if (*next == v && passes(v)) common.push_back(v);
  }
}

}  // namespace

// A clique grows by the heaviest rests, and uses up half of its members, so each is read only a few times.
template <class W, template <class> class AnyGraph>
W pack_greedily(const AnyGraph<W>& graph, const Settings& settings, Writer* out) {
  static const Rule kCliqueBound("clique-bound");
  W bound = 0;
  std::vector<W> rest;
  rest.reserve(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) rest.push_back(graph.weight(v));
  const auto rest_of = [&](Vertex v) -> const W& { return rest[v]; };
  const auto has_rest = [&](Vertex v) { return rest[v] > 0; };
  // Where degrees are low, a good order and distant triangles gain little, and cost much in the cache.
  std::size_t entries = 0;
  for (Vertex v = 0; v < graph.size(); ++v) entries += graph.live(v) ? graph.neighbours(v).size() : 0;
  const bool dense = static_cast<double>(entries) > settings.greedy_degree * graph.size();
  std::vector<Vertex> seeds, clique, common, narrower;
  const auto pack_around = [&](Vertex v) {
    if (!has_rest(v)) return;
    seeds.clear();
    std::ranges::copy_if(graph.neighbours(v), std::back_inserter(seeds), has_rest);
    std::ranges::sort(seeds, std::greater(), [&](Vertex u) { return std::pair(rest[u], ~u); });
    for (const Vertex seed : seeds) {
      if (!has_rest(seed)) continue;
      clique = {v, seed};
      const bool cached = std::max(v, seed) - std::min(v, seed) < settings.cached_vertices;
      if (seed != seeds.back() && (dense || cached))
        intersect(graph.neighbours(v), graph.neighbours(seed), has_rest, common);
      while (!common.empty()) {
        clique.push_back(std::ranges::max(common, {}, rest_of));
        intersect(common, graph.neighbours(clique.back()), has_rest, narrower);
        std::swap(common, narrower);
      }
      const W amount = std::min(rest[v], rest[clique[clique.size() / 2]]);
      if (out != nullptr) out->clique(kCliqueBound, amount, clique);
      bound += amount;
      for (const Vertex u : clique) rest[u] -= std::min(rest[u], amount);
      if (!has_rest(v)) return;
    }
    bound += std::exchange(rest[v], W(0));
  };
  const auto squared_degree = [&](Vertex v) {
    return std::pow(1.0 + static_cast<double>(graph.neighbours(v).size()), 2);
  };
  const auto prefetch = [&](Vertex u) { __builtin_prefetch(&rest[u]); };
  walk(graph, dense ? heaviest_first(graph, squared_degree) : graded(graph, 1, [](Vertex) { return 0; }), prefetch,
       pack_around);
  return bound;
}

WVC_INSTANTIATE(pack_greedily, Graph)
WVC_INSTANTIATE(pack_greedily, Subgraph)

}  // namespace wvc::solver
