#pragma once

#include "solver/strategy/components.hpp"

namespace wvc::core {

// Reduces a connected graph with every rule, and hands the components of what is left to `starter`.
template <class W>
TaskPointer<W> start_presolve(Goal<W> goal, PartStarter<W> starter, Run& run);

}  // namespace wvc::core
