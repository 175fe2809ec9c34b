#pragma once

#include "solver/parallel/monitor.hpp"
#include "solver/search/incumbent.hpp"

namespace wvc::core {

// The factor for the weights of a part, so that integer multipliers are fine enough for its relaxation.
template <class W>
W fine_scale(const Graph<W>& graph, Vertices part);

// Solves a connected graph that the reductions cannot: local search, the relaxation, then branching.
template <class W>
Outcome<W> solve_core(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run, Gauge gauge);

}  // namespace wvc::core
