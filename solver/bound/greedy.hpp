#pragma once

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

// Packs cliques in about linear time, and returns the bound on the live vertices. With `out`, it writes the steps.
template <class W, template <class> class AnyGraph>
W pack_greedily(const AnyGraph<W>& graph, const Settings& settings, Writer* out);

}  // namespace wvc::solver
