// The whole schedule. Each function writes all steps of a frame but its `end`.
#pragma once

#include "solver/graph/monitor.hpp"
#include "solver/graph/task.hpp"
#include "solver/model/request.hpp"

namespace wvc::core {

// The default task for any graph, be it the input or a subproblem.
template <class W>
TaskPointer<W> start_task(Goal<W> goal, Run& run);

// Gives the run's monitor new figures, if it wants any.
template <class W, class Measure>
void report(const Run& run, const Measure& measure, std::string_view phase = {}, bool last = false) {
  const auto fill = [&](Progress& progress) {
    const Standing<W> standing = measure();
    progress.weight = Rational(standing.weight);
    progress.bound = Rational(standing.bound);
    progress.phase = phase;
    if (!last || standing.vertices == 0) progress.vertices = standing.vertices;
  };
  if (run.signals.monitor != nullptr) run.signals.monitor->update(fill, last);
}

// Steps a task to its end or to a stop, and keeps the run's monitor up to date.
template <class W>
Outcome<W> drive(const TaskPointer<W>& task, Run& run);

// Solves the clique problem of a sparse graph, which the goal holds as it is. See search/peeling.hpp.
template <class W>
Outcome<W> solve_by_peeling(Goal<W> goal, bool in_cell, Run& run);

// Solves the input in the default way.
template <class W>
Outcome<W> solve_by_default(Goal<W> goal, Run& run);

}  // namespace wvc::core
