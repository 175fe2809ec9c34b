#pragma once

#include <functional>
#include <memory>

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

// What stopping a task now would give at least, and how many vertices it has yet to settle.
template <class W>
struct Standing {
  W weight = 0;
  W bound = 0;
  std::uint64_t vertices = 0;
};

// Of two ways to solve one graph. The vertices are those of the first.
template <class W>
Standing<W> best_of(const Standing<W>& first, const Standing<W>& second) {
  return {std::max(first.weight, second.weight), std::min(first.bound, second.bound), first.vertices};
}

// Finds the heaviest independent set of one graph, in short turns, and writes all steps of a frame but its `end`.
template <class W>
class Task {
 public:
  virtual ~Task() = default;

  virtual bool done() const = 0;
  // Needs a task that is not done.
  virtual void step() = 0;
  // About how much the bound exceeds the weight. It costs nothing.
  virtual W gap() const = 0;
  // This may take a pass over the graph, but has no effect on later steps.
  virtual Standing<W> standing() = 0;
  // Can be called at any time, once.
  virtual Outcome<W> finish() = 0;
};

template <class W>
using TaskPointer = std::unique_ptr<Task<W>>;

// What a task is asked.
template <class W>
struct Goal {
  Subgraph<W> graph;
  W cutoff = 0;                    // Sets that weigh no more than this are of no interest.
  std::vector<Vertex> start = {};  // An independent set to begin from.
};

// How a technique gets its subproblems solved, without knowing by what.
template <class W>
using Starter = TaskPointer<W> (*)(Goal<W>, Run&);

// Steps a task to its end or to a stop. `between` is told the work of each turn but the last.
template <class W>
Outcome<W> complete(const TaskPointer<W>& task, const Run& run, const std::function<void(Work)>& between = nullptr) {
  while (!task->done() && !run.stopped()) {
    const Work start = run.work;
    task->step();
    if (between && !task->done() && !run.stopped()) between(run.work - start);
  }
  return task->finish();
}

}  // namespace wvc::solver
