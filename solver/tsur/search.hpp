#pragma once

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"
#include "solver/tsur/options.hpp"

namespace wvc::core::tsur {

// WVCAlg, guided by any cover U of the live vertices of a subcubic frame. Finds the heaviest independent set, and
// writes all steps of the proof but the frame's `end`.
template <class W>
Outcome<W> solve_guided(const Subgraph<W>& graph, VertexSet cover, const Options<W>& options, Run& run);

}  // namespace wvc::core::tsur
