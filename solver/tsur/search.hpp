#pragma once

#include "solver/bound/relaxation.hpp"
#include "solver/search/tree_search.hpp"
#include "solver/tsur/options.hpp"

namespace wvc::solver::tsur {

// WVCAlg, guided by any cover U of the live vertices of a subcubic frame. It counts a leaf for each backtrack. The
// practical form starts its bounds from `root`, if there is one, in which the weight 1 stands for `scale`.
template <class W>
SearchPointer search_guided(const Subgraph<W>& graph, VertexSet cover, const Options<W>& options,
                            Incumbent<W>& incumbent, Run& run, const Relaxation& root = {}, const W& scale = 0);

}  // namespace wvc::solver::tsur
