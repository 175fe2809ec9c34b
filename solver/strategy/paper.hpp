// The schedule for the paper's algorithms. Each function writes all steps of a subcubic frame but its `end`.
#pragma once

#include "solver/graph/task.hpp"
#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::core {

// Tsur's algorithm in its practical form, guided by a smallest cover.
template <class W>
Outcome<W> solve_after_hand_over(Goal<W> goal, Run& run);

// The algorithm that the request names, for the instance's graph. Sets `t` and `guide_size` once they are known.
template <class W>
Outcome<W> solve_as_requested(const Instance& instance, const Request& request, Goal<W> goal, Run& run,
                              Statistics& statistics);

}  // namespace wvc::core
