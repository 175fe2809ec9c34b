// Models often write a hard constraint as a huge weight. No relaxation in floating point can then see the small ones.
// If w = M a + b with b tiny next to M, the graph is solved for a alone, and then for m a + b with a modest m. Since
// w = (M - m) a + (m a + b), the two bounds add up, and a set that is best for both is best for w.
#pragma once

#include <optional>

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::core {

// Writes nothing, and returns nothing, if the weights have no such form. The frame must have no lemma yet.
template <class W>
std::optional<Outcome<W>> solve_in_tiers(const Subgraph<W>& graph, Run& run);

}  // namespace wvc::core
