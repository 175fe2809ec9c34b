#pragma once

#include "solver/graph/task.hpp"

namespace wvc::solver {

// Shares time between the engines, on a connected graph that the reductions cannot solve. With a `guide`, which is a
// cover, all branching is by the paper's algorithm.
template <class W>
TaskPointer<W> start_portfolio(Goal<W> goal, Run& run, const std::vector<std::uint8_t>& guide = {});

}  // namespace wvc::solver
