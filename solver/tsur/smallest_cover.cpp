#include "solver/tsur/smallest_cover.hpp"

#include "solver/search/frame.hpp"
#include "solver/tsur/budget.hpp"
#include "solver/tsur/search.hpp"

namespace wvc::core::tsur {
namespace {

using Count = std::int64_t;

VertexSet all_but(VertexSet vertices, Vertices left_out) {
  for (const Vertex v : left_out) vertices[v] = 0;
  return vertices;
}

}  // namespace

// Adds one vertex at a time. A smallest cover of the graph so far, with the new vertex, has at most t + 1 vertices, so
// WVCAlg with that guide and unit weights finds the next smallest cover in 1.402^(t + 1) leaves.
VertexSet compress(const Adjacency& graph, const VertexSet& live, const Run& run) {
  Run silent(nullptr, run.stop);
  Subgraph<Count> so_far{graph, std::vector<Count>(graph.size())};
  VertexSet added(graph.size());
  VertexSet cover(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (live[v] == 0) continue;
    so_far.weights[v] = added[v] = 1;
    if (std::ranges::all_of(graph[v], [&](Vertex u) { return cover[u] == added[u]; })) continue;
    cover[v] = 1;
    if (!silent.stopped()) cover = all_but(added, solve_guided(so_far, cover, {}, silent).set);
  }
  return cover;
}

VertexSet smallest_cover(const Adjacency& graph, const VertexSet& live, const Run& run) {
  Run silent(nullptr, run.stop);
  silent.node_limit = node_budget(graph);
  const Outcome<Count> found = solve_frame<Count>({graph, {live.begin(), live.end()}}, 0, silent);
  if (!silent.stopped() || silent.interrupted()) return all_but(live, found.set);
  return compress(graph, live, run);
}

}  // namespace wvc::core::tsur
