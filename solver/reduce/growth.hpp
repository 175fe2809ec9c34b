#pragma once

#include "solver/reduce/reducer.hpp"

namespace wvc::core {

// Tries structions that add vertices, cheapest first, and keeps each one after which the reductions leave fewer
// vertices than before. Needs a reduced kernel. Gives up after `patience` units of the reducer's work without success.
template <class W>
void grow_and_shrink(Kernel<W>& kernel, Reducer<W>& reducer, std::uint64_t patience);

}  // namespace wvc::core
