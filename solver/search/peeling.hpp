// A large graph with nearly all edges is what the clique problem makes of a sparse one. Taking any vertex leaves only
// its few non-neighbours. So each vertex in turn is taken, that small rest is solved, and the vertex is deleted.
#pragma once

#include "solver/graph/task.hpp"

namespace wvc::core {

template <class W>
TaskPointer<W> start_peeling(Goal<W> goal, Starter<W> start, Run& run);

}  // namespace wvc::core
