#include "solver/bound/clique_cuts.hpp"

namespace wvc::solver {

// Adds u to the clique in `members_`, and keeps those of `others_` that are adjacent to it, in their order.
void CliqueCuts::join(const Adjacency& graph, Vertex u) {
  members_.push_back(u);
  if (graph[u].size() > 16 * others_.size()) {
    run_.work += 20 * others_.size();
    std::erase_if(others_, [&](Vertex v) { return !graph.adjacent(u, v); });
    return;
  }
  run_.work += 10 + graph[u].size() + others_.size();
  marks_.reset(graph.size());
  for (const Vertex v : graph[u]) marks_.set(v);
  std::size_t kept = 0;
  for (const Vertex v : others_) kept += marks_.has(others_[kept] = v);
  others_.resize(kept);
}

// Grows a clique from v and u among the vertices in use, greedily. Only if that is violated is it made maximal, by the
// vertices that are nearest to use.
void CliqueCuts::add_clique_around(const Separation& round, Vertex v, Vertex u) {
  const Adjacency& graph = round.graph;
  const Relaxation& lp = round.lp;
  const auto best = [&](const auto& values) {
    return *std::ranges::max_element(others_, {}, [&](Vertex z) { return values[z]; });
  };
  members_.assign(1, v);
  others_.assign(round.support[v].begin(), round.support[v].end());
  double sum = lp.x[v];
  while (!others_.empty()) {
    const Vertex next = u != kNoVertex ? std::exchange(u, kNoVertex) : best(lp.x);
    sum += lp.x[next];
    join(round.support, next);
  }
  if (sum <= 1 + run_.settings.clique_violation || !round.known.insert(members_, 1)) return;
  others_.assign(graph[v].begin(), graph[v].end());
  seed_.assign(members_.begin() + 1, members_.end());
  members_.resize(1);
  for (const Vertex z : seed_) join(graph, z);
  while (!others_.empty()) join(graph, lp.leaning.empty() ? best(lp.weights) : best(lp.leaning));
  if (round.known.insert(members_)) round.found.add(members_, 1);
}

void CliqueCuts::separate(const Separation& round) {
  const std::vector<double>& x = round.lp.x;
  // The few triangles of a very sparse graph are found as cycles.
  if (&round.support == &round.graph) {
    const double most = 1 + run_.settings.clique_violation;
    for (Vertex v = round.first; v < round.last; ++v) {
      for (const Vertex u : round.graph[v]) {
        const std::array edge{u, v};
        if (u < v && x[u] + x[v] > most && round.known.insert(edge)) round.found.add(edge, 1);
      }
    }
    return;
  }
  for (Vertex v = round.first; v < round.last && !run_.stopped(); ++v) {
    const Vertices around = round.support[v];
    if (x[v] < run_.settings.fractional || around.empty()) continue;
    add_clique_around(round, v, kNoVertex);
    // Greed alone would find the same clique in every round.
    if (around.size() > 1) add_clique_around(round, v, around[random_.below(around.size())]);
  }
}

}  // namespace wvc::solver
