#include "solver/bound/branching.hpp"

namespace wvc::solver {

Vertex branching_vertex(const Adjacency& graph, const Relaxation& lp, const Settings& settings) {
  constexpr double kTieBreak = 1e-3;
  const auto doubt = [&](Vertex v) { return lp.x[v] * (1 - lp.x[v]); };
  std::vector<double> near(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph[v]) near[v] += doubt(u) * lp.weights[u];
  }
  Vertex chosen = 0;
  double best = -1;
  for (Vertex v = 0; v < graph.size(); ++v) {
    double second = 0;
    for (const Vertex u : graph[v]) second += doubt(u) * near[u];
    const double score = (doubt(v) + kTieBreak) * (near[v] + settings.second_ring * second + kTieBreak);
    if (score > best) std::tie(best, chosen) = std::pair(score, v);
  }
  return chosen;
}

}  // namespace wvc::solver
