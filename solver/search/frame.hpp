#pragma once

#include "solver/parallel/monitor.hpp"
#include "solver/search/incumbent.hpp"

namespace wvc::core {

// Finds the heaviest independent set of a frame, and writes all steps of the proof but the frame's `end`.
template <class W>
Outcome<W> solve_frame(Subgraph<W> graph, const Cutoff<W>& cutoff, Run& run, Gauge gauge = {});

// As solve_frame, for the frame that the run's monitor reports on.
template <class W>
Outcome<W> solve_first_frame(Subgraph<W> graph, const Cutoff<W>& cutoff, Run& run);

}  // namespace wvc::core
