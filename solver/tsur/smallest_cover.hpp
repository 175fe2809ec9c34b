// U*: a cover with the fewest vertices, found within the paper's bound.
#pragma once

#include "solver/graph/task.hpp"
#include "solver/tsur/mapping.hpp"

namespace wvc::solver::tsur {

using UnitSolver = std::function<Outcome<std::int64_t>(const Subgraph<std::int64_t>&, Run&)>;

// Both take a subcubic graph, and write and count nothing. If the run is stopped, the result may not be the best.

// A smallest cover of the subgraph that `live` induces. `solve` is the default search.
VertexSet smallest_cover(const Adjacency& graph, const VertexSet& live, const UnitSolver& solve, const Run& run);

// The vertices outside a smallest cover, by iterative compression.
std::vector<Vertex> compress(const Adjacency& graph, const Run& run);

}  // namespace wvc::solver::tsur
