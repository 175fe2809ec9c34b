// Ways to build and improve an independent set in about linear time, with exact weights.
#pragma once

#include <span>
#include <vector>

#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

// Each returns a locally optimal set: no vertex outweighs its neighbours in it.

// Starts from distinct vertices, each of which evicts its earlier neighbours. If there are none, vertices that are
// heavy for their degree go first.
template <class W, template <class> class AnyGraph>
std::vector<Vertex> descend(const AnyGraph<W>& graph, Vertices start = {});

// Takes the vertices by descending preference, which runs from 1 to 0.
template <class W>
std::vector<Vertex> round_to_set(const Subgraph<W>& graph, std::span<const double> preference);

// Where two independent sets differ, each connected piece of the difference can be settled on its own. So the result,
// which need not be locally optimal, is at least as heavy as either. Ties go to the second.
template <class W>
std::vector<Vertex> combine(const Subgraph<W>& graph, Vertices first, Vertices second);

}  // namespace wvc::solver
