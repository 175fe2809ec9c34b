// The schedule for the paper's algorithms. Each function writes all steps of a frame but its `end`.
#pragma once

#include "solver/graph/task.hpp"
#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::solver {

// Solves any graph with `solve`. If it is subcubic and that passes the paper's bound on the nodes, the steps are
// dropped, and Tsur's algorithm takes over.
template <class W>
Outcome<W> solve_or_hand_over(Goal<W> goal, Outcome<W> (*solve)(Goal<W>, Run&), Run& run);

// The algorithm that the request names, for the instance's graph. Sets `t` and `guide_size` once they are known.
template <class W>
Outcome<W> solve_as_requested(const Instance& instance, const Request& request, Goal<W> goal, Run& run,
                              Statistics& statistics);

}  // namespace wvc::solver
