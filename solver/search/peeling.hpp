// A large graph with nearly all edges is what the clique problem makes of a sparse one. Taking any vertex leaves only
// its few non-neighbours. So each vertex in turn is taken, that small rest is solved, and the vertex is deleted.
#pragma once

#include "solver/graph/task.hpp"

namespace wvc::solver {

// The vertices, each with about the fewest neighbours among those that follow it.
std::vector<Vertex> degeneracy_order(const Adjacency& graph);

// The goal's graph holds the pairs that are *not* adjacent, so time and memory follow those. `start` solves the rests.
// With `in_cell`, the steps are those of a cell, in which the checkers do not build the complement either.
template <class W>
TaskPointer<W> start_peeling(Goal<W> goal, Starter<W> start, bool in_cell, Run& run);

}  // namespace wvc::solver
