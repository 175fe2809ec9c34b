#include "solver/heuristic/greedy_set.hpp"

#include <bit>
#include <numeric>
#include <utility>

#include "solver/graph/graded.hpp"

namespace wvc::solver {
namespace {

// Weights that rise along a path can make a descent take very many swaps, so it ends after this many passes' worth.
constexpr std::size_t kMaxPasses = 32;

template <class AnyGraph>
std::vector<Vertex> take_in_order(const AnyGraph& graph, Vertices order) {
  std::vector<bool> blocked(graph.size());
  std::vector<Vertex> set;
  const auto take = [&](Vertex v) {
    if (blocked[v]) return;
    set.push_back(v);
    for (const Vertex u : graph.neighbours(v)) blocked[u] = true;
  };
  walk(
      graph, order, [](Vertex) {}, take);
  return set;
}

std::vector<Vertex> members(const std::vector<std::uint8_t>& flags) {
  std::vector<Vertex> set;
  for (Vertex v = 0; v < flags.size(); ++v) {
    if (flags[v] != 0) set.push_back(v);
  }
  return set;
}

}  // namespace

template <class W, template <class> class AnyGraph>
std::vector<Vertex> descend(const AnyGraph<W>& graph, Vertices start) {
  std::vector<Vertex> greedy;
  if (start.empty()) {
    const auto closed_degree = [&](Vertex v) { return 1 + graph.neighbours(v).size(); };
    start = greedy = take_in_order(graph, heaviest_first(graph, closed_degree));
  }
  std::vector<std::uint8_t> in(graph.size());
  std::vector<W> gain(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) gain[v] = graph.weight(v);
  std::vector<Vertex> open;
  const auto insert = [&](Vertex v) {
    in[v] = 1;
    for (const Vertex u : graph.neighbours(v)) {
      gain[u] -= graph.weight(v);
      if (std::exchange(in[u], 0) == 0) continue;
      for (const Vertex z : graph.neighbours(u)) {
        if ((gain[z] += graph.weight(u)) > 0) open.push_back(z);
      }
    }
  };
  std::vector<Vertex> first(start.begin(), start.end());
  std::erase_if(first, [&](Vertex v) { return !graph.live(v); });
  const auto prefetch = [&](Vertex u) {
    __builtin_prefetch(&gain[u]);
    __builtin_prefetch(&in[u]);
  };
  walk(graph, first, prefetch, insert);
  std::size_t swaps_left = kMaxPasses * graph.size();
  for (Vertex root = 0; root < graph.size(); ++root) {
    for (open.assign(1, root); !open.empty();) {
      const Vertex v = open.back();
      open.pop_back();
      if (in[v] != 0 || gain[v] <= 0 || (swaps_left == 0 && gain[v] != graph.weight(v))) continue;
      swaps_left -= swaps_left > 0;
      insert(v);
    }
  }
  return members(in);
}

template <class W>
std::vector<Vertex> round_to_set(const Subgraph<W>& graph, std::span<const double> preference) {
  constexpr int kGrades = 32;
  const auto grade = [&](Vertex v) { return static_cast<int>((1 - preference[v]) * (kGrades - 1)); };
  return descend(graph, take_in_order(graph, graded(graph, kGrades, grade)));
}

template <class W>
std::vector<Vertex> combine(const Subgraph<W>& graph, Vertices first, Vertices second) {
  std::vector<std::uint8_t> in(graph.size());
  for (const Vertex v : first) in[v] = 1;
  std::vector<std::uint8_t> pending = in;
  for (const Vertex v : second) pending[v] ^= 1;
  std::vector<Vertex> piece;
  for (Vertex root = 0; root < graph.size(); ++root) {
    if (std::exchange(pending[root], 0) == 0) continue;
    piece.assign(1, root);
    W gain = 0;
    for (std::size_t i = 0; i < piece.size(); ++i) {
      in[piece[i]] != 0 ? gain -= graph.weight(piece[i]) : gain += graph.weight(piece[i]);
      for (const Vertex u : graph.neighbours(piece[i])) {
        if (pending[u] == 0) continue;
        pending[u] = 0;
        piece.push_back(u);
      }
    }
    if (gain < 0) continue;
    for (const Vertex v : piece) in[v] ^= 1;
  }
  return members(in);
}

WVC_INSTANTIATE(descend, Graph)
WVC_INSTANTIATE(descend, Subgraph)
WVC_INSTANTIATE(round_to_set)
WVC_INSTANTIATE(combine)

}  // namespace wvc::solver
