// Induced subgraphs, renumbered from 0 as in a `part` step.
#pragma once

#include <vector>

#include "solver/graph/graph.hpp"
#include "solver/graph/marks.hpp"

namespace wvc::solver {

// A graph with non-negative weights, in which to find the heaviest independent set.
template <class W>
struct Subgraph {
  Adjacency adjacency;
  std::vector<W> weights;

  Vertex size() const { return adjacency.size(); }
  Vertices neighbours(Vertex v) const { return adjacency[v]; }
  const W& weight(Vertex v) const { return weights[v]; }
  void prefetch(Vertex v) const { adjacency.prefetch(v); }
  bool live(Vertex v) const { return weights[v] > 0; }
  W weight_of(Vertices vertices) const {
    W sum = 0;
    for (const Vertex v : vertices) sum += weights[v];
    return sum;
  }
  bool is_independent(Vertices set) const { return adjacency.is_independent(set); }
  W total() const {
    W sum = 0;
    for (const W& weight : weights) sum += weight;
    return sum;
  }
  W mean() const { return total() / W(std::int64_t{size()}); }
  // The weights' greatest common divisor, to a multiple of which `end` rounds the bound. 0 if it does not round.
  W unit() const {
    Rational divisor = 0;
    for (const W& weight : weights) {
      if (!Rational(weight).is_integer()) return 0;
      if (divisor != 1) divisor = gcd(divisor, Rational(weight));
    }
    return from_rational<W>(divisor);
  }
};

// Vertex i of the result is vertices[i], which must be live. `marks` is scratch space.
template <class W, template <class> class AnyGraph>
Subgraph<W> induce(const AnyGraph<W>& graph, Vertices vertices, Marks& marks) {
  marks.reset(graph.size());
  for (Vertex i = 0; i < vertices.size(); ++i) marks.set(vertices[i], i);
  Subgraph<W> result;
  result.weights.reserve(vertices.size());
  result.adjacency.reserve(vertices.size(), 4 * vertices.size());
  for (const Vertex v : vertices) {
    result.weights.push_back(graph.weight(v));
    for (const Vertex u : graph.neighbours(v)) {
      if (marks.has(u)) result.adjacency.push_neighbour(marks[u]);
    }
    result.adjacency.finish_vertex();
  }
  return result;
}

}  // namespace wvc::solver
