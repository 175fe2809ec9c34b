#include "solver/tsur/budget.hpp"

#include "certify/rational.hpp"

namespace wvc::solver::tsur {
namespace {

constexpr std::uint64_t kSaturated = 132;  // The first t with 1.402^t >= 2^64.

std::uint64_t greedy_matching_size(const Adjacency& graph) {
  std::vector<bool> matched(graph.size());
  std::uint64_t size = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph[v]) {
      if (matched[v] || matched[u]) continue;
      matched[v] = matched[u] = true;
      ++size;
    }
  }
  return size;
}

}  // namespace

Vertex first_beyond_cubic(const Adjacency& graph) {
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph[v].size() > 3) return v;
  }
  return kNoVertex;
}

std::uint64_t leaf_bound(std::uint64_t t) {
  if (t >= kSaturated) return UINT64_MAX;
  Rational numerator = 1;
  Rational denominator = 1;
  for (; t > 0; --t) {
    numerator *= 1402;
    denominator *= 1000;
  }
  return static_cast<std::uint64_t>((numerator / denominator).floor().to_int128());
}

std::optional<std::int64_t> node_budget(const Adjacency& graph) {
  constexpr std::uint64_t kUnreachable = std::uint64_t{1} << 50;
  // A vertex covers at most three edges, and one edge of a matching.
  const std::uint64_t by_edges = (graph.edge_count() + 2) / 3;
  if (by_edges >= kSaturated || first_beyond_cubic(graph) != kNoVertex) return std::nullopt;
  const std::uint64_t bound = leaf_bound(std::max(by_edges, greedy_matching_size(graph)));
  return bound < kUnreachable ? std::optional<std::int64_t>(bound) : std::nullopt;
}

}  // namespace wvc::solver::tsur
