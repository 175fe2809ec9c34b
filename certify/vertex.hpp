#pragma once

#include <cstdint>
#include <limits>
#include <span>

namespace wvc {

// Vertices count from 0 in the code, and from 1 in files and certificates.
using Vertex = std::uint32_t;
using Vertices = std::span<const Vertex>;

inline constexpr Vertex kNoVertex = std::numeric_limits<Vertex>::max();

}  // namespace wvc
