#pragma once

#include "solver/graph/subgraph.hpp"
#include "solver/model/request.hpp"

namespace wvc::solver {

// The instance's own edges, with weights times `factor`. A vertex that no best solution needs has the weight 0.
template <class W>
Subgraph<W> weighted_graph(const Instance& instance, Problem problem, const Rational& factor) {
  Subgraph<W> graph{Adjacency(instance.size(), instance.edges), {}};
  graph.weights.reserve(instance.size());
  for (const Rational& weight : instance.weights) {
    graph.weights.push_back(weight > 0 ? from_rational<W>(weight * factor) : W(0));
  }
  if (problem == Problem::kClique) return graph;
  for (const auto [u, v] : instance.edges) {
    if (u == v) graph.weights[v] = 0;
  }
  return graph;
}

// Turns that graph into the one whose independent sets solve the problem. Throws InputError if it would be too large.
template <class W>
Subgraph<W> problem_graph(Subgraph<W> graph, Problem problem) {
  if (problem != Problem::kClique) return graph;
  if (graph.size() > kMaxExplicitClique) {
    throw InputError("this way of solving the clique problem takes at most 20,000 vertices, and the graph has " +
                     std::to_string(graph.size()));
  }
  graph.adjacency = graph.adjacency.complement();
  return graph;
}

}  // namespace wvc::solver
