// All optima, or the K best, by the proofs of docs/cells.md.
#pragma once

#include "solver/graph/run.hpp"
#include "solver/model/scaling.hpp"
#include "solver/search/list/cell.hpp"
#include "solver/search/list/ranking.hpp"

namespace wvc::solver {

// What is proved about the sets that a list leaves out.
struct Remainder {
  std::optional<Rational> bound;  // Empty if there are none.
  bool has_optimum = false;       // One was seen that is as heavy as those listed.
};

// Writes all steps of the outermost cell, the closing one included. `first` is the outcome of a solve of the cell's
// free vertices. Its proof stands just before, unless the graph is to be `peeled`, as for the cliques of a sparse one.
Remainder list_sets(Cell& cell, Outcome<Rational> first, bool peeled, const Request& request, NumberType type,
                    Listeners listeners, Run& run);

}  // namespace wvc::solver
