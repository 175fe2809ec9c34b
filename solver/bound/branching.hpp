#pragma once

#include "solver/bound/relaxation.hpp"
#include "solver/graph/adjacency.hpp"

namespace wvc::solver {

// The vertex to branch on: an undecided one with much undecided weight near it, so that both sides move the bound.
Vertex branching_vertex(const Adjacency& graph, const Relaxation& lp, const Settings& settings);

}  // namespace wvc::solver
