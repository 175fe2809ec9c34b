// The part of a solve that is about a list: it checks the request, and puts the sets in the terms of the problem.
#pragma once

#include "solver/graph/run.hpp"
#include "solver/model/scaling.hpp"
#include "solver/model/solution.hpp"

namespace wvc::solver {

// Throws InputError if the fields for a list contradict each other.
void check_list_request(const Request& request);

// Writes the rest of the certificate. See `list_sets` for `first`, which has scaled weights, and for `peeled`.
Answer solve_list(const Instance& instance, const Request& request, const Given& given, const Scaling& scaling,
                  Outcome<Rational> first, bool peeled, Run& run);

}  // namespace wvc::solver
