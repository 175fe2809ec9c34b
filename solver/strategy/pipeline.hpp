// The whole schedule. Each function writes all steps of a frame but its `end`.
#pragma once

#include "solver/graph/task.hpp"

namespace wvc::solver {

// The default task for any graph, be it the input or a subproblem.
template <class W>
TaskPointer<W> start_task(Goal<W> goal, Run& run);

// Solves the clique problem of a sparse graph, which the goal holds as it is. See search/peeling.hpp.
template <class W>
Outcome<W> solve_by_peeling(Goal<W> goal, bool in_cell, Run& run);

// Solves one of the many graphs that a list asks about, and calls `between` after each turn but the last.
template <class W>
Outcome<W> solve_subproblem(Goal<W> goal, Run& run, const std::function<void()>& between);

// Solves the input in the default way.
template <class W>
Outcome<W> solve_by_default(Goal<W> goal, Run& run);

}  // namespace wvc::solver
