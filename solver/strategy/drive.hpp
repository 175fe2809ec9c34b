#pragma once

#include "solver/graph/monitor.hpp"
#include "solver/graph/task.hpp"

namespace wvc::solver {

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
Outcome<W> drive(const TaskPointer<W>& task, Run& run) {
  Outcome<W> outcome = complete(task, run, [&](Work) { report<W>(run, [&] { return task->standing(); }); });
  const bool stopped = run.stopped() && outcome.weight < outcome.bound;
  const auto last = [&] { return Standing<W>{outcome.weight, outcome.bound, stopped}; };
  report<W>(run, last, {}, true);
  return outcome;
}

}  // namespace wvc::solver
