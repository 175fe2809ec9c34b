// A large graph with nearly all edges is what the clique problem makes of a sparse one. Taking any vertex leaves only
// its few non-neighbours. So each vertex in turn is taken, that small rest is solved, and the vertex is deleted.
#pragma once

#include "solver/parallel/monitor.hpp"
#include "solver/search/incumbent.hpp"

namespace wvc::core {

bool is_nearly_complete(const Adjacency& graph);

template <class W>
Outcome<W> solve_by_peeling(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run, Gauge& gauge);

}  // namespace wvc::core
