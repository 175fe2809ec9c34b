// The problem as a pseudo-Boolean formula, in which xV is true if vertex V is in the cover.
//
// This and tally.hpp are the only parts of the export that must be trusted. VeriPB checks the proof against the
// formula, but nothing checks that the formula is the user's problem.
#pragma once

#include "certify/sink.hpp"
#include "solver/model/instance.hpp"
#include "solver/replay/claim.hpp"

namespace wvc::veripb {

// The least positive integer whose product with every weight is an integer.
Rational objective_scale(const Instance& instance);

// Of the claim, it reads only the problem and the forced vertices. A clique is stated by a clause for each pair without
// an edge, or if `tallied`, by a constraint for each vertex.
void write_formula(const Instance& instance, const replay::Claim& claim, bool tallied, Sink& sink);

}  // namespace wvc::veripb
