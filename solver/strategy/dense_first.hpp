// On most dense graphs the reductions and the relaxation cost much and bring nothing, yet some fall to them at once.
// So the search on bit sets is planned first, and the general path, its rival, gets a share of the estimated work.
#pragma once

#include "solver/graph/task.hpp"

namespace wvc::solver {

bool suits_dense_first(const Adjacency& graph, const Settings& settings);

template <class W>
TaskPointer<W> start_dense_first(Goal<W> goal, Starter<W> start_rival, Run& run);

}  // namespace wvc::solver
