// Cuts off branches by the relaxation over cliques and odd cycles. The paper's rules make no fresh vertices, so one
// relaxation serves a whole search: a deleted vertex just has weight 0.
#pragma once

#include <optional>

#include "solver/bound/packing.hpp"
#include "solver/bound/separator.hpp"
#include "solver/graph/kernel.hpp"
#include "solver/search/incumbent.hpp"

namespace wvc::core::tsur {

template <class W>
class Pruner {
 public:
  Pruner(const Subgraph<W>& start, const Run& run);

  // Returns true if it has written steps that end the kernel's branch.
  bool cuts_off(Kernel<W>& kernel, const Incumbent<W>& incumbent);
  // After a `cuts_off` that failed: deletes the vertices that are in no better set, and returns whether there are any.
  bool deletes_hopeless(Kernel<W>& kernel, const Incumbent<W>& incumbent);

  // The share of v in the latest fractional independent set.
  double share(Vertex v) const { return lp_.x[v]; }

  // For a search that was stopped: writes the first relaxation as a bound on the start, if it was finished.
  std::optional<W> write_first_bound(Run& run);

 private:
  void tighten(double target, const Run& run);

  const Subgraph<W>& start_;
  Subgraph<W> now_;
  W scale_;
  Relaxation lp_;
  std::optional<Rows> first_rows_;
  Separator separator_;
  Ascent ascent_;
  Packing<W> packing_;
};

}  // namespace wvc::core::tsur
