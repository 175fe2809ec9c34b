#include "solver/heuristic/dive.hpp"

namespace wvc::core {

std::vector<double> Diver::dive(const Adjacency& graph, const Relaxation& start) {
  constexpr int kMaxRounds = 80;
  constexpr int kPasses = 10;
  // The first dive is quick and straight. The others start from disturbed weights, and are slower.
  const bool first = dives_++ == 0;
  const double noise = first ? 0.01 : 0.05 * (1 + dives_ % 4);
  double push = first ? 0.02 : 0.005;
  Relaxation lp = start;
  for (double& weight : lp.weights) weight *= 1 + noise * (random_.below(1024) / 1024.0 - 0.5);
  for (int round = 0; round < kMaxRounds && !run_.stopped(); ++round, push *= 1.1) {
    if (std::ranges::none_of(lp.x, [](double x) { return x > 0.2 && x < 0.8; })) break;
    for (Vertex v = 0; v < graph.size(); ++v) {
      lp.weights[v] += push * (lp.x[v] - 0.5);
    }
    separator_.refresh(graph, lp);
    ascent_.run(lp, kPasses, 2);
  }
  return std::move(lp.x);
}

}  // namespace wvc::core
