// U, f and q as a search changes them, and the terms that the paper defines from them. U only steers the search: it is
// no part of the answer. All queries are about live vertices.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "solver/graph/graph.hpp"
#include "solver/graph/marks.hpp"
#include "solver/tsur/mapping.hpp"

namespace wvc::solver::tsur {

using Triangle = std::array<Vertex, 3>;

// Of a vertex outside U.
enum class Quality { kGood, kSemiBad, kBad };

template <class W>
class Guide {
 public:
  // Follows the graph: a deleted vertex leaves U.
  Guide(const Graph<W>& graph, Guidance guidance) : graph_(graph), now_(std::move(guidance)) {}

  const Graph<W>& graph() const { return graph_; }
  bool inside(Vertex v) const { return now_.cover[v] != 0; }
  int state() const { return now_.state; }
  // The lower vertex of f(C).
  Vertex image(const Triangle& triangle) const { return now_.image[triangle[0]]; }

  // The number of neighbours in U, and the lowest of them.
  std::uint32_t inner_degree(Vertex v) const;
  Vertex partner(Vertex v) const;
  // The triangle of G[U] whose lowest corner is v.
  std::optional<Triangle> triangle_at(Vertex v) const;

  // These need a good cover: no component of G[U] has more than two vertices.
  bool in_v1(Vertex v) const { return inside(v) && inner_degree(v) == 0; }
  bool in_v2(Vertex v) const { return inside(v) && inner_degree(v) == 1; }
  bool in_v2_star(Vertex v) const;
  Quality quality(Vertex x) const;
  // N({v, v'}) in increasing order, for v in V2.
  std::vector<Vertex> around_pair(Vertex v) const;
  // 4 h(v), for v in V2.
  int h_quarters(Vertex v) const;

  void drop(Vertex v) {
    now_.cover[v] = 0;
    dropped_.push_back(v);
  }
  void set_state(int state) { now_.state = state; }

  struct Mark {
    std::size_t dropped;
    int state;
  };
  Mark mark() const { return {dropped_.size(), now_.state}; }
  void rewind(const Mark& mark);

  // For a component of the graph, renumbered as in a `part`.
  Guidance restricted_to(Vertices component);

 private:
  const Graph<W>& graph_;
  Guidance now_;
  std::vector<Vertex> dropped_;
  Marks places_;
};

}  // namespace wvc::solver::tsur
