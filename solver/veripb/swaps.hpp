// Confining sets. Each rival of a chain becomes a conditional swap, which defines a new set that is no lighter.
#pragma once

#include "solver/replay/frame.hpp"
#include "solver/veripb/assignment.hpp"

namespace wvc::veripb {

// Swaps until the set holds the chain's first vertex only together with all of the confining set, and returns the
// constraint that says so. Returns 0 for a chain of one vertex.
Id confine(Derivation& out, const replay::Frame& frame, Assignment& x, Vertices chain);

// Swaps until the set lacks the chain's first vertex, and takes its weight out of W.
void derive_exclusion(Derivation& out, const replay::Frame& frame, Assignment& x, Vertices chain);

// The step that takes a confining set, guarded by its first vertex. `confined` is what `confine` returned.
void derive_taking(Derivation& out, const replay::Frame& frame, Assignment& x, Vertices confining, Id confined);

}  // namespace wvc::veripb
