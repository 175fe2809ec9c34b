#pragma once

#include <cstdint>
#include <optional>

#include "solver/graph/adjacency.hpp"

namespace wvc::solver::tsur {

// The first vertex with more than three neighbours, or kNoVertex.
Vertex first_beyond_cubic(const Adjacency& graph);

// The paper's bound on the leaves: 1.402^t rounded down, or UINT64_MAX if that is less.
std::uint64_t leaf_bound(std::uint64_t t);

// The leaf bound for a lower bound on t. Nothing if the graph is not subcubic, or if no search could get that far.
std::optional<std::int64_t> node_budget(const Adjacency& graph);

}  // namespace wvc::solver::tsur
