#pragma once

#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::solver {

// How the input's weights become the solver's: times `factor`, in the given type.
struct Scaling {
  Rational factor;
  NumberType type;
};

// Throws InputError if sums of the weights would be too long for a certificate.
// The type leaves room to multiply the weights by `headroom`.
Scaling choose_scaling(const Instance& instance, NumberType narrowest, std::uint32_t headroom = 1);

}  // namespace wvc::solver
