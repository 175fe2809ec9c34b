// Dekel Tsur, "Weighted vertex cover on graphs with maximum degree 3". docs/tsur.md maps the paper to this folder.
#pragma once

#include "solver/graph/adjacency.hpp"
#include "solver/model/request.hpp"

namespace wvc::solver::tsur {

// Throws InputError if the request's algorithm and its options do not fit each other, or the problem's graph.
void check_request(const Instance& instance, const Request& request, const Adjacency& graph);

}  // namespace wvc::solver::tsur
