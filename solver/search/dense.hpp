#pragma once

#include "solver/search/incumbent.hpp"

namespace wvc::core {

inline constexpr Vertex kMaxDenseSize = 1024;

// Branch and bound on bit sets, with a greedy packing of cliques as the bound. Its nodes are so cheap that it wins on
// small or dense graphs. Returns false if it was stopped or closed: its steps then prove nothing useful.
template <class W>
bool search_dense(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run);

}  // namespace wvc::core
