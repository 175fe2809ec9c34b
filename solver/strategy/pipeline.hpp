// The whole schedule. Each function writes all steps of a frame but its `end`.
#pragma once

#include <optional>

#include "solver/graph/task.hpp"
#include "solver/model/request.hpp"
#include "solver/tsur/mapping.hpp"

namespace wvc::core {

// The default task for any graph, be it the input or a subproblem.
template <class W>
TaskPointer<W> start_task(Goal<W> goal, Run& run);

// Steps a task to its end or to a stop, and keeps the run's monitor up to date.
template <class W>
Outcome<W> drive(const TaskPointer<W>& task, Run& run);

// Solves the input in the default way.
template <class W>
Outcome<W> solve_by_default(Goal<W> goal, Run& run);

}  // namespace wvc::core
