#pragma once

#include "solver/reduce/reducer.hpp"

namespace wvc::core {

// Tries structions that add vertices, cheapest first, and keeps each one after which the reductions leave fewer
// vertices than before. Needs a reduced kernel. Gives up once the work is out of proportion to the gain.
template <class W>
void grow_and_shrink(Kernel<W>& kernel, Reducer<W>& reducer, std::uint64_t budget);

}  // namespace wvc::core
