#include "solver/tsur/smallest_cover.hpp"

#include "solver/heuristic/greedy_set.hpp"
#include "solver/tsur/budget.hpp"
#include "solver/tsur/call.hpp"
#include "solver/tsur/search.hpp"

namespace wvc::solver::tsur {
namespace {

using Count = std::int64_t;

VertexSet all_but(VertexSet vertices, Vertices left_out) {
  for (const Vertex v : left_out) vertices[v] = 0;
  return vertices;
}

// The default search is much the faster, but only compression is known to fit the bound.
std::vector<Vertex> largest_independent_set(const Subgraph<Count>& component, const UnitSolver& solve, const Run& run) {
  Run silent(run.settings, nullptr, run.signals);
  silent.timed = true;
  std::atomic<std::int64_t> nodes_left = node_budget(component.adjacency).value_or(INT64_MAX);
  silent.signals.nodes_left = &nodes_left;
  Outcome<Count> found = solve(component, silent);
  if (found.weight == found.bound || run.stopped()) return std::move(found.set);
  return compress(component.adjacency, run);
}

}  // namespace

// Adds one vertex at a time. A smallest cover of the graph so far, with the new vertex, has at most t + 1 vertices, so
// WVCAlg with that guide and unit weights finds the next smallest cover in 1.402^(t + 1) leaves.
std::vector<Vertex> compress(const Adjacency& graph, const Run& run) {
  Run silent(run.settings, nullptr, run.signals);
  Subgraph<Count> so_far{graph, std::vector<Count>(graph.size())};
  VertexSet added(graph.size());
  std::vector<Vertex> set;
  for (Vertex v = 0; v < graph.size() && !silent.stopped(); ++v) {
    so_far.weights[v] = added[v] = 1;
    const VertexSet cover = all_but(added, set);
    if (std::ranges::all_of(graph[v], [&](Vertex u) { return cover[u] == added[u]; })) {
      set.push_back(v);
    } else {
      Incumbent<Count> best(so_far, 0);
      search_to_the_end(search_guided<Count>(so_far, cover, {}, best, silent), best, silent);
      set = best.set();
    }
  }
  return set;
}

VertexSet smallest_cover(const Adjacency& graph, const VertexSet& live, const UnitSolver& solve, const Run& run) {
  Run silent(run.settings, nullptr, run.signals);
  const Options<Count> options;
  // Rules 1, 2, 8 and 9 need no guide.
  Call<Count> call({graph, {live.begin(), live.end()}}, {VertexSet(graph.size()), {}}, options, silent);
  Kernel<Count>& kernel = call.kernel();
  call.exhaust(true);
  for (const Vertices component : call.solve_easy_components()) {
    if (silent.stopped()) break;
    kernel.take(component, largest_independent_set(kernel.extract(component, 1), solve, run), 0);
  }
  return all_but(live, kernel.lift(descend(kernel.graph())));
}

}  // namespace wvc::solver::tsur
