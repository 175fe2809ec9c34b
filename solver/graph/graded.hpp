// Rough orders of the live vertices, in linear time, and walks along them.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include "certify/number.hpp"
#include "certify/vertex.hpp"

namespace wvc::solver {

// By increasing grade.
template <class AnyGraph, class Grade>
std::vector<Vertex> graded(const AnyGraph& graph, std::size_t grades, Grade grade_of) {
  std::vector<std::uint16_t> grade(graph.size());
  std::vector<Vertex> starts(grades + 1);
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.live(v)) ++starts[1 + (grade[v] = grade_of(v))];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Vertex> order(starts.back());
  for (Vertex v = 0; v < graph.size(); ++v) {
    if (graph.live(v)) order[starts[grade[v]]++] = v;
  }
  return order;
}

// By falling weight over `divisor(v)`, which is at least 1.
template <class W, template <class> class AnyGraph, class Divisor>
std::vector<Vertex> heaviest_first(const AnyGraph<W>& graph, Divisor divisor) {
  W heaviest = 0;
  for (Vertex v = 0; v < graph.size(); ++v) heaviest = std::max(heaviest, graph.weight(v));
  // The leading bits of a float make eight grades for each power of two, and 1 is the last of 1,017.
  return graded(graph, 1017, [&](Vertex v) {
    const auto worth = static_cast<float>(ratio(graph.weight(v), heaviest) / divisor(v));
    return 1016 - (std::bit_cast<std::uint32_t>(worth) >> 20);
  });
}

// Visits live vertices in turn. In a large graph each would miss the cache several times, so its list, and then what
// `prefetch(u)` loads for each neighbour, are fetched some vertices ahead.
template <class AnyGraph, class Prefetch, class Visit>
void walk(const AnyGraph& graph, Vertices order, Prefetch prefetch, Visit visit) {
  constexpr std::size_t kAhead = 6, kShortList = 8;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i + 3 * kAhead < order.size()) {
      graph.prefetch(order[i + 3 * kAhead]);
      __builtin_prefetch(graph.neighbours(order[i + 2 * kAhead]).data());
      const Vertices around = graph.neighbours(order[i + kAhead]);
      if (around.size() <= kShortList) std::ranges::for_each(around, prefetch);
    }
    visit(order[i]);
  }
}

}  // namespace wvc::solver
