#pragma once

#include <cstdint>

#include "solver/model/instance.hpp"

namespace wvc::output {

// The size of a graph, with each edge and each loop counted once however often the file repeats it.
struct Census {
  std::uint64_t edges = 0;
  std::uint64_t loops = 0;
};

// It takes linear time.
Census take_census(const Instance& instance);

}  // namespace wvc::output
