// The solutions that agree with some decisions, as docs/cells.md defines them. Unlike a kernel, it keeps every one, so
// weights may have any sign.
#pragma once

#include "certify/rule.hpp"
#include "solver/graph/adjacency.hpp"
#include "solver/model/solution.hpp"

namespace wvc::solver {

inline const Rule kCell("cell");

class Cell {
 public:
  // The outermost cell, with the weights times `factor`.
  Cell(const Instance& instance, Problem problem, const Given& given, const Rational& factor);

  Vertex size() const { return edges_.size(); }
  const Adjacency& edges() const { return edges_; }
  bool is_complement() const { return complement_; }
  const Rational& weight(Vertex v) const { return weights_[v]; }
  Rational weight_of(Vertices vertices) const;
  // The greatest number of which all weights are multiples, or 1 if they are all 0.
  Rational unit() const;

  // In no fixed order.
  Vertices free() const { return {order_.data(), now_.free_count}; }
  bool is_free(Vertex v) const { return places_[v] < now_.free_count; }
  Vertices taken() const { return taken_; }
  const Rational& taken_weight() const { return now_.taken_weight; }
  // What a set would weigh if the free vertices had no conflicts.
  Rational reach() const { return now_.taken_weight + now_.free_weight; }

  // Calls `visit` with each free vertex that cannot go with v.
  template <class Visit>
  void for_each_conflict(Vertex v, Visit visit) const {
    for (const Vertex u : complement_ ? free() : edges_[v]) {
      if (complement_ ? u != v && !edges_.adjacent(v, u) : is_free(u)) visit(u);
    }
  }

  // Throws std::logic_error unless v is free, so a set that is taken has been tested against the edges.
  void take(Vertex v);
  void put_out(Vertex v);

  struct State {
    Vertex free_count = 0;
    Vertex taken_count = 0;
    Rational taken_weight;
    Rational free_weight;  // Of the positive ones.
  };
  const State& state() const { return now_; }
  // Takes back all decisions since the cell had that state.
  void restore(State earlier);

 private:
  void move_to(Vertex v, Vertex place);

  Adjacency edges_;
  bool complement_;
  std::vector<Rational> weights_;
  std::vector<Vertex> order_, places_;  // The free vertices come first, and only they ever move.
  std::vector<Vertex> taken_;
  State now_;
};

}  // namespace wvc::solver
