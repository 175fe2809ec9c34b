// Orders of the vertices for the search, which packs cliques from the first vertex on and branches from the last.
#pragma once

#include <array>

#include "solver/graph/random.hpp"
#include "solver/graph/run.hpp"
#include "solver/search/dense/bit_graph.hpp"

namespace wvc::solver::dense {

// None is best everywhere, and the best can beat the others a thousandfold.
enum class Order {
  kDegree,             // Last comes the vertex with the most neighbours among those before it.
  kWeightedDegree,     // The same, by their weight less its own.
  kLargeCliques,       // A largest clique comes first, then a largest of the rest, and so on.
  kHeavyCliques,       // The same, with heavy vertices first within each.
  kGreedyCliquesLast,  // Greedy cliques from heavy vertices of high degree, the first of them last.
};

// The orders by degree gain from being made afresh for a subtree. The others lose.
constexpr bool is_local(Order order) { return order <= Order::kWeightedDegree; }

// Weights for heuristics: from 1 to kHeaviest, and in the same order as the true ones.
using Rough = std::vector<std::int32_t>;
inline constexpr std::int32_t kHeaviest = 1 << 16;

std::vector<Vertex> identity(Vertex size);

template <class W>
Rough rough_weights(const BitGraph<W>& graph) {
  Rough rough(graph.size(), 1);
  if (graph.equal_weights) return rough;
  const std::vector<W>& weights = graph.weights;
  std::vector<Vertex> rising = identity(graph.size());
  std::ranges::sort(rising, [&](Vertex u, Vertex v) { return weights[u] < weights[v]; });
  std::int32_t rank = 0;
  for (std::size_t i = 0; i < rising.size(); ++i) {
    const W& weight = weights[rising[i]];
    rank += i == 0 || weight != weights[rising[i - 1]];
    rough[rising[i]] = rank + static_cast<std::int32_t>((kHeaviest - kMaxSize) * ratio(weight, weights[rising.back()]));
  }
  return rough;
}

// Ties go by the graph's own order. The search for each largest clique gets about `patience` work.
std::vector<Vertex> make_order(Order order, const BitMatrix& graph, const Rough& weights, Work patience, Work& work);

}  // namespace wvc::solver::dense
