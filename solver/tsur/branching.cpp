#include "solver/tsur/branching.hpp"

#include <map>
#include <stdexcept>

namespace wvc::solver::tsur {
namespace {

// The paper proves that what a rule chooses exists.
template <class Test>
Vertex choose(Vertices among, Test test) {
  const auto found = std::ranges::find_if(among, test);
  if (found == among.end()) throw std::logic_error("a branching rule of the paper found no vertex to choose");
  return *found;
}

// (B1) G - v, and G - N[v].
Branching rule_b1(int rule, Vertex v) { return {rule, {{v, {}}}}; }

// (B2) G - A, for each two corners A of the triangle. It goes in every branch that `branching` has under G - v.
void add_rule_b2(Branching& branching, const Triangle& triangle) {
  const auto first = static_cast<int>(branching.splits.size());
  for (Split& split : branching.splits) {
    if (split.after_without == Split::kDone) split.after_without = first;
    if (!split.corners.empty() && split.after_with == Split::kDone) split.after_with = first;
  }
  const auto [a, b, c] = triangle;
  branching.splits.push_back({c, {a, b}, Split::kDone, first + 1});
  branching.splits.push_back({b, {a}});
}

// (4) A triangle that shares f(C) with no other, or else (5) two triangles that share it.
template <class W>
std::optional<Branching> rules_4_and_5_triangles(const Guide<W>& guide, Vertices candidates) {
  std::vector<Triangle> triangles;
  std::map<Vertex, std::vector<Triangle>> preimages;
  for (const Vertex v : candidates) {
    if (const std::optional<Triangle> triangle = guide.triangle_at(v)) {
      triangles.push_back(*triangle);
      preimages[guide.image(*triangle)].push_back(*triangle);
    }
  }
  if (triangles.empty()) return std::nullopt;
  const auto alone = std::ranges::find_if(
      triangles, [&](const Triangle& triangle) { return preimages[guide.image(triangle)].size() == 1; });
  const Vertex v = guide.image(alone != triangles.end() ? *alone : triangles.front());
  if (v == kNoVertex || !guide.graph().live(v)) throw std::logic_error("a triangle of G[U] has lost its image");
  Branching branching = rule_b1(alone != triangles.end() ? 4 : 5, v);
  for (const Triangle& triangle : preimages[v]) add_rule_b2(branching, triangle);
  return branching;
}

// (6) The second vertex of a path of G[U] with three or more.
template <class W>
std::optional<Branching> rule_6_path(const Guide<W>& guide, Vertices candidates) {
  for (const Vertex u : candidates) {
    if (!guide.inside(u) || guide.inner_degree(u) != 1) continue;
    const Vertex v = guide.partner(u);
    if (guide.inner_degree(v) == 2) return rule_b1(6, v);
  }
  return std::nullopt;
}

// (7) A vertex of a cycle of G[U].
template <class W>
std::optional<Branching> rule_7_cycle(const Guide<W>& guide, Vertices candidates) {
  for (const Vertex v : candidates) {
    if (guide.inside(v) && guide.inner_degree(v) == 2) return rule_b1(7, v);
  }
  return std::nullopt;
}

// What rules 11 and 12 share: choose x1, x2, u1 and u2, given the outside vertices through which v is reached. x2 is
// chosen first, since it must be good and differ from x1.
template <class W>
Branching branch_on_u1_and_u2(int rule, const Guide<W>& guide, Vertex v, Vertices outside, bool has_x2) {
  const Graph<W>& graph = guide.graph();
  const Vertex mate = guide.partner(v);
  const auto in_other_pair = [&](Vertex u) { return u != v && u != mate && guide.in_v2(u); };
  const Vertex x2 = has_x2 ? choose(outside, [&](Vertex x) { return guide.quality(x) == Quality::kGood; }) : kNoVertex;
  const Vertex x1 = choose(outside, [&](Vertex x) { return x != x2 && guide.quality(x) != Quality::kBad; });
  const Vertex u1 = choose(graph.neighbours(x1), in_other_pair);
  if (has_x2 && !graph.adjacent(u1, x2)) {
    for (const Vertex u2 : graph.neighbours(x2)) {
      // Splitting on u2 first gives the four branches in the order that the paper lists them.
      if (in_other_pair(u2) && u2 != guide.partner(u1)) return {rule, {{u2, {}, 1, 1}, {u1, {}}}};
    }
  }
  return rule_b1(rule, u1);
}

// (11) A vertex of V2* with h(v) > 0.
template <class W>
std::optional<Branching> rule_11_pair_without_common_neighbour(const Guide<W>& guide, Vertices candidates) {
  for (const Vertex v : candidates) {
    if (!guide.in_v2_star(v) || guide.h_quarters(v) == 0) continue;
    std::vector<Vertex> outside;
    for (const Vertex x : guide.graph().neighbours(v)) {
      if (!guide.inside(x)) outside.push_back(x);
    }
    return branch_on_u1_and_u2(11, guide, v, outside, outside.size() == 2);
  }
  return std::nullopt;
}

// (12) A vertex of V2 - V2* with h(v) > 0.
template <class W>
std::optional<Branching> rule_12_pair_with_common_neighbour(const Guide<W>& guide, Vertices candidates) {
  const Graph<W>& graph = guide.graph();
  for (const Vertex v : candidates) {
    if (!guide.in_v2(v) || guide.in_v2_star(v) || guide.h_quarters(v) == 0) continue;
    const Vertex mate = guide.partner(v);
    std::vector<Vertex> a = guide.around_pair(v);
    std::erase_if(a, [&](Vertex x) {
      return std::ranges::all_of(graph.neighbours(x), [&](Vertex u) { return u == v || u == mate; });
    });
    return branch_on_u1_and_u2(12, guide, v, a, a.size() == 3);
  }
  return std::nullopt;
}

// (13) An end of any edge of G[U].
template <class W>
Branching rule_13_edge(const Guide<W>& guide, Vertices candidates) {
  return rule_b1(13, choose(candidates, [&](Vertex v) { return guide.in_v2(v); }));
}

}  // namespace

template <class W>
std::optional<Branching> branch_to_good_cover(const Guide<W>& guide, Vertices candidates) {
  if (guide.state() != 0) return std::nullopt;  // Rule 10 found the cover good, and G[U] only shrinks.
  if (auto branching = rules_4_and_5_triangles(guide, candidates)) return branching;
  if (auto branching = rule_6_path(guide, candidates)) return branching;
  return rule_7_cycle(guide, candidates);
}

template <class W>
Branching branch_on_good_cover(const Guide<W>& guide, Vertices candidates) {
  if (guide.state() == 2) {
    if (auto branching = rule_11_pair_without_common_neighbour(guide, candidates)) return *std::move(branching);
    if (auto branching = rule_12_pair_with_common_neighbour(guide, candidates)) return *std::move(branching);
  }
  return rule_13_edge(guide, candidates);
}

WVC_INSTANTIATE(branch_to_good_cover)
WVC_INSTANTIATE(branch_on_good_cover)

}  // namespace wvc::solver::tsur
