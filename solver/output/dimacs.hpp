#pragma once

#include "certify/sink.hpp"
#include "solver/model/instance.hpp"

namespace wvc::output {

// Writes the instance in the DIMACS that the checkers read. Vertex v gets the id v + 1, as in a certificate, and its
// name goes in a comment. Throws InputError, before it writes, if a weight has no spelling within the checkers' limits.
void write_dimacs(const Instance& instance, Sink& sink);

}  // namespace wvc::output
