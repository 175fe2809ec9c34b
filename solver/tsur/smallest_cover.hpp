// U*: a cover with the fewest vertices, found within the paper's bound.
#pragma once

#include "solver/graph/run.hpp"
#include "solver/tsur/mapping.hpp"

namespace wvc::core::tsur {

// Both return a smallest cover of the subgraph that `live` induces in a subcubic graph, or just a cover if the run is
// stopped. They write and count nothing.

// By the default search, which gives way to `compress` if it passes the paper's bound.
VertexSet smallest_cover(const Adjacency& graph, const VertexSet& live, const Run& run);
// By iterative compression.
VertexSet compress(const Adjacency& graph, const VertexSet& live, const Run& run);

}  // namespace wvc::core::tsur
