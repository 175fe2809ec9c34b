// Finishes a kernel by solving each of its components as a part. Each gets a first turn, smallest first, which ends
// most of them. The others then share the time by what each still has to gain.
#pragma once

#include "solver/graph/kernel.hpp"
#include "solver/graph/task.hpp"

namespace wvc::solver {

// Makes the task of a component, given its ids in the kernel.
template <class W>
using PartStarter = std::function<TaskPointer<W>(Goal<W>, Vertices, Run&)>;

// With `fine`, the weights of a part are scaled so that integer multipliers are fine enough for its relaxation.
// `cutoff` and `start` are as in the goal that the kernel was made from.
template <class W>
TaskPointer<W> start_components(std::shared_ptr<Kernel<W>> kernel, PartStarter<W> starter, bool fine, const W& cutoff,
                                Vertices start);

}  // namespace wvc::solver
