#include "solver/cluster/piece.hpp"

#include <algorithm>
#include <numeric>

#include "solver/graph/problem_graph.hpp"
#include "solver/model/scaling.hpp"
#include "solver/solve.hpp"

namespace wvc::cluster {

std::vector<Edge> edges_of(const solver::Adjacency& graph) {
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph[v]) {
      if (v < u) edges.push_back({v, u});
    }
  }
  return edges;
}

Root root_of(const Instance& instance, solver::Problem problem) {
  const Rational scale = solver::choose_scaling(instance, solver::NumberType::kInt64).factor;
  solver::Subgraph<Rational> frame = problem_graph(solver::weighted_graph<Rational>(instance, problem, scale), problem);
  return {{std::move(frame.weights), edges_of(frame.adjacency), {}},
          scale,
          std::accumulate(instance.weights.begin(), instance.weights.end(), Rational())};
}

bool same_graph(const Instance& first, const Instance& second) {
  return first.weights == second.weights && distinct_edges(first) == distinct_edges(second);
}

Rational weigh(const Instance& piece, std::span<const Vertex> set) {
  std::vector<bool> chosen(piece.size());
  Rational weight;
  for (const Vertex v : set) {
    if (v >= piece.size() || chosen[v] || piece.weights[v] == 0) throw InputError("the set has a bad vertex");
    chosen[v] = true;
    weight += piece.weights[v];
  }
  for (const auto [u, v] : piece.edges) {
    if (chosen[u] && chosen[v]) throw InputError("the set is not independent");
  }
  return weight;
}

solver::Answer solve(const Instance& piece, const Rational& cutoff, const std::atomic<bool>& stop, Sink& certificate) {
  solver::Request request;
  request.problem = solver::Problem::kIndependentSet;
  if (!std::ranges::all_of(piece.weights, &Rational::is_integer)) request.narrowest = solver::NumberType::kRational;
  request.cutoff = cutoff;
  request.stop = &stop;
  request.certificate = &certificate;
  return solver::solve(piece, request);
}

}  // namespace wvc::cluster
