// `struction` and `replace`. A fresh vertex is defined by what the set holds of the removed ones.
#pragma once

#include "solver/replay/frame.hpp"
#include "solver/veripb/assignment.hpp"

namespace wvc::veripb {

// The arguments are those that a FrameObserver gets.
void derive_struction(Derivation& out, const replay::Frame& frame, Assignment& x, std::span<const replay::Term> removed,
                      Vertex first_fresh);
void derive_replacement(Derivation& out, const replay::Frame& frame, Assignment& x,
                        std::span<const replay::Term> removed, Vertex first_fresh, const Rational& banked);

}  // namespace wvc::veripb
