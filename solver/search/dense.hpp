// Branch and bound on bit sets. Its nodes are so cheap that it wins on small or dense graphs. The parts are in dense/.
#pragma once

#include "solver/search/tree_search.hpp"

namespace wvc::solver {

// The limit of a `search` block.
inline constexpr Vertex kMaxDenseSize = 16384;

// It plans as it goes.
template <class W>
SearchPointer search_dense(const Subgraph<W>& graph, Incumbent<W>& incumbent, Run& run);

namespace dense {
template <class W>
class Planner;
}

// The order for a graph's searches, and an estimate of their work, for a caller that wants to know before it starts
// one.
template <class W>
class DensePlan {
 public:
  DensePlan(const Subgraph<W>& graph, Run& run);

  // Does a little more, for a search with this cutoff. Returns false once that is no longer worth it.
  bool improve(const W& cutoff);
  // These two need a call of `improve`.
  double estimate() const;
  bool has_tried_each_kind() const;
  SearchPointer search(Incumbent<W>& incumbent) const;

 private:
  const Subgraph<W>& graph_;
  Run& run_;
  std::shared_ptr<dense::Planner<W>> planner_;
};

}  // namespace wvc::solver
