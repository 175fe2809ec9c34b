#pragma once

#include "solver/graph/subgraph.hpp"
#include "solver/model/request.hpp"

namespace wvc::core {

// The graph that a certificate starts from, with weights times `factor`. Throws InputError if it would be too large.
template <class W>
Subgraph<W> problem_graph(const Instance& instance, Problem problem, const Rational& factor) {
  constexpr std::size_t kMaxCliqueVertices = 20'000;
  if (problem == Problem::kClique && instance.size() > kMaxCliqueVertices) {
    throw InputError("the clique problem takes at most 20,000 vertices, and the graph has " +
                     std::to_string(instance.size()));
  }
  Subgraph<W> graph{Adjacency(instance.size(), instance.edges), {}};
  graph.weights.reserve(instance.size());
  for (const Rational& weight : instance.weights) {
    graph.weights.push_back(weight > 0 ? from_rational<W>(weight * factor) : W(0));
  }
  if (problem == Problem::kClique) {
    graph.adjacency = graph.adjacency.complement();
    return graph;
  }
  for (const auto [u, v] : instance.edges) {
    if (u == v) graph.weights[v] = 0;
  }
  return graph;
}

}  // namespace wvc::core
