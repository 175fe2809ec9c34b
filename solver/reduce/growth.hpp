#pragma once

#include "solver/graph/kernel.hpp"

namespace wvc::core {

// Reduces thoroughly. Then it tries structions that add vertices, cheapest first, and keeps each one after which the
// reductions leave fewer than before. It gives up once its pace would not empty the graph within `budget` units of the
// reducer's work.
template <class W>
void reduce_with_growth(Kernel<W>& kernel, std::uint64_t budget);

}  // namespace wvc::core
