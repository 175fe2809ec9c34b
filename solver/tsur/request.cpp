#include "solver/tsur/request.hpp"

#include "solver/tsur/budget.hpp"
#include "solver/tsur/mapping.hpp"

namespace wvc::solver::tsur {
namespace {

void check_guide(const Instance& instance, Vertices guide, const Adjacency& graph) {
  if (std::ranges::any_of(guide, [&](Vertex v) { return v >= graph.size(); })) {
    throw InputError("the guide names a vertex that the graph does not have");
  }
  const VertexSet cover = as_set(guide, graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph[v]) {
      if (cover[v] != 0 || cover[u] != 0) continue;
      throw InputError("the guide is no cover: it misses the edge from " + instance.name(v) + " to " +
                       instance.name(u));
    }
  }
}

}  // namespace

void check_request(const Instance& instance, const Request& request, const Adjacency& graph) {
  if (request.algorithm == Algorithm::kAuto) {
    if (request.as_published) throw InputError("--as-published needs --algorithm tsur or --algorithm shachnai-zehavi");
    if (request.guide || request.guide_kind != GuideKind::kSmallest)
      throw InputError("a guide needs the algorithm tsur or shachnai-zehavi");
    return;
  }
  if (const Vertex v = first_beyond_cubic(graph); v != kNoVertex) {
    throw InputError("vertex " + instance.name(v) + " has degree " + std::to_string(graph[v].size()) +
                     (request.problem == Problem::kClique ? " in the complement graph" : "") + ", but the algorithm " +
                     (request.algorithm == Algorithm::kTsur ? "tsur" : "shachnai-zehavi") +
                     " takes degrees up to 3; use --algorithm auto");
  }
  if (request.guide) check_guide(instance, *request.guide, graph);
}

}  // namespace wvc::solver::tsur
