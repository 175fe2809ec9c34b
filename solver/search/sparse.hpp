#pragma once

#include "solver/bound/relaxation.hpp"
#include "solver/search/incumbent.hpp"

namespace wvc::core {

// Branch, reduce and cut, from the root's relaxation, in which the weight 1 stands for `scale`. Returns false if it
// was stopped or closed: its steps then prove nothing useful.
template <class W>
bool search_sparse(const Subgraph<W>& graph, const Relaxation& root, const W& scale, Incumbent<W>& incumbent, Run& run);

}  // namespace wvc::core
