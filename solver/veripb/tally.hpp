// States that a set is a clique, in a formula that grows with the edges of the graph and not with those it lacks.
// Like formula.hpp, it must be trusted.
#pragma once

#include <vector>

#include "solver/model/instance.hpp"
#include "solver/output/text_writer.hpp"

namespace wvc::veripb {

// A positive integer for each vertex. Any would give a right formula, but its weight in the objective, which has this
// scale, gives a short proof.
std::vector<Rational> tally_sizes(const Instance& instance, const Rational& scale);

// The edges are distinct.
void write_tally(const std::vector<Rational>& sizes, const std::vector<Edge>& edges, output::TextWriter& out);

}  // namespace wvc::veripb
