// Bounds a cell by an ordinary solve of its free vertices, inside a `bound` step.
#pragma once

#include "solver/graph/task.hpp"
#include "solver/search/list/cell.hpp"

namespace wvc::solver {

// Vertices that weigh less in a frame. If its best set holds them all the same, so do all sets of nearly that weight.
struct Discount {
  Vertices vertices = {};
  std::int64_t multiplier = 1;  // Of all weights.
  Rational amount = {};
};

// The conflicts between a cell's free vertices of positive weight, with the discounted ones last.
class CellFrame {
 public:
  // `places` is scratch space, and must be left alone while the frame is in use. Throws InputError if it is too large.
  CellFrame(const Cell& cell, Discount discount, Marks& places)
      : cell_(cell), discount_(std::move(discount)), places_(places) {
    places.reset(cell.size());
    for (const Vertex v : discount_.vertices) places.set(v);
    std::ranges::copy_if(cell.free(), std::back_inserter(ids_),
                         [&](Vertex v) { return cell.weight(v) > 0 && !places.has(v); });
    std::ranges::sort(ids_);
    plain_ = ids_.size();
    ids_.insert(ids_.end(), discount_.vertices.begin(), discount_.vertices.end());
    if (cell.is_complement() && ids_.size() > kMaxExplicitClique) {
      throw InputError("the graph is too dense for a list of cliques at its size");
    }
    for (Vertex i = 0; i < ids_.size(); ++i) places.set(ids_[i], i);
    for (const Vertex v : ids_) {
      cell.for_each_conflict(v, [&](Vertex u) {
        if (places.has(u)) conflicts_.push_neighbour(places[u]);
      });
      conflicts_.finish_vertex();
    }
  }

  const std::vector<Vertex>& vertices() const { return ids_; }
  bool has_conflicts() const { return conflicts_.edge_count() > 0; }
  Rational weight_of(Vertices set) const {
    Rational sum;
    for (const Vertex v : set) sum += weight(places_[v]);
    return sum;
  }

  // Writes the whole step. Sets are in the cell's ids, and weights are those of the frame. Call it once.
  template <class W, class Solve>
  Outcome<Rational> solve(const Rational& cutoff, Vertices start, Run& run, const Solve& solve_goal) {
    Goal<W> goal{{std::move(conflicts_), {}}, from_rational<W>(std::max(cutoff, Rational()))};
    for (Vertex i = 0; i < ids_.size(); ++i) goal.graph.weights.push_back(from_rational<W>(weight(i)));
    for (const Vertex v : start) {
      if (goal.graph.live(places_[v])) goal.start.push_back(places_[v]);
    }
    const Scope scope =
        run.out.bound(kCell, Vertices(ids_).first(plain_), discount_.multiplier, discount_.amount, discount_.vertices);
    Outcome<W> outcome = solve_goal(std::move(goal));
    for (Vertex& v : outcome.set) v = ids_[v];
    Rational weight = weight_of(outcome.set);
    return {std::move(outcome.set), std::move(weight), Rational(outcome.bound)};
  }

 private:
  Rational weight(Vertex place) const {
    const Rational whole = cell_.weight(ids_[place]) * discount_.multiplier;
    return place < plain_ ? whole : whole - discount_.amount;
  }

  const Cell& cell_;
  Discount discount_;
  Marks& places_;
  std::vector<Vertex> ids_;
  std::size_t plain_ = 0;  // How many have no discount.
  Adjacency conflicts_;
};

}  // namespace wvc::solver
