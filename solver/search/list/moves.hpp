// The solutions next to a cell's best set. A move drops a vertex of the set, or forces in another and drops those in
// its way. Moves cost no search, and show which solutions a list will need.
#pragma once

#include <optional>

#include "solver/search/list/cell.hpp"

namespace wvc::solver {

// Shows that a cell has plenty of good solutions.
struct Plenty {
  Rational loss;                // None of them is lighter than the best set by more.
  std::vector<Vertex> dropped;  // They hold all other vertices of that set. In increasing order.
};

class Moves {
 public:
  explicit Moves(Cell& cell) : cell_(cell), losses_(cell.size()) {}

  // Finds what each move loses. The other members speak of this set of free vertices, in the cell as it is now.
  void price(Vertices set);
  // For a vertex of the set: the least that a move loses which drops it.
  const Rational& hold(Vertex v) const { return losses_[v].hold; }
  // Empty unless moves lead to `count` solutions, the set included.
  std::optional<Plenty> find_plenty(Vertices set, std::uint64_t count);

 private:
  struct Losses {
    Rational own;  // Of the vertex's move.
    Rational hold;
  };

  Cell& cell_;
  std::vector<Losses> losses_;
};

}  // namespace wvc::solver
