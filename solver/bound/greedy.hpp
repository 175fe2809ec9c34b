#pragma once

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::core {

// A maximal independent set and a packing of cliques, in about linear time: the answer of a run that has been stopped.
// The outcome is for the live vertices of the graph alone.
template <class W, template <class> class AnyGraph>
Outcome<W> settle_greedily(const AnyGraph<W>& graph, Run& run);

}  // namespace wvc::core
