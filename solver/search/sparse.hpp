#pragma once

#include "solver/bound/relaxation.hpp"
#include "solver/search/tree_search.hpp"

namespace wvc::solver {

// Branch, reduce and cut, from the root's relaxation, in which the weight 1 stands for `scale`. Components that come
// loose go to `start`.
template <class W>
SearchPointer search_sparse(const Subgraph<W>& graph, const Relaxation& root, const W& scale, Starter<W> start,
                            Incumbent<W>& incumbent, Run& run);

}  // namespace wvc::solver
