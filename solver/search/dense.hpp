#pragma once

#include "solver/search/tree_search.hpp"

namespace wvc::core {

inline constexpr Vertex kMaxDenseSize = 1024;

// Branch and bound on bit sets, with a greedy packing of cliques as the bound. Its nodes are so cheap that it wins on
// small or dense graphs.
template <class W>
SearchPointer search_dense(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run);

}  // namespace wvc::core
