#pragma once

#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::solver {

// Solves the instance, and streams a whole certificate to the request's sink if it has one. Throws InputError if the
// algorithm cannot take the instance, and passes on what the sink and the progress callback throw.
Answer solve(const Instance& instance, const Request& request);

}  // namespace wvc::solver
