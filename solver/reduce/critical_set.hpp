#pragma once

#include "solver/graph/run.hpp"
#include "solver/graph/steps.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

inline const Rule kCriticalSet("critical-set");

// An independent set that can pay for all of its neighbours, found by a flow. It may be empty.
template <class W>
TakeCrown<W> find_critical_set(const Graph<W>& graph, Run& run);

}  // namespace wvc::solver
