// Models often write a hard constraint as a huge weight. No relaxation in floating point can then see the small ones.
// If w = M a + b with b tiny next to M, the graph is solved for a alone, and then for m a + b with a modest m. Since
// w = (M - m) a + (m a + b), the two bounds add up, and a set that is best for both is best for w.
#pragma once

#include "solver/graph/task.hpp"

namespace wvc::solver {

// Returns nothing if the weights have no such form. The goal must outlive the task.
template <class W>
TaskPointer<W> start_tiers(const Goal<W>& goal, Starter<W> start, Run& run);

}  // namespace wvc::solver
