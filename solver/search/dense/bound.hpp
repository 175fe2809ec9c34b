// The bound of a node, which is the rule open(P, budget) of docs/certificate.md and must not differ from it in a bit.
// Cliques are packed greedily until the budget is spent. Unit propagation between them then pays for further vertices.
// A set that outweighs the budget must hold one of those that are left open, so they alone are branched on.
#pragma once

#include "certify/tree_writer.hpp"
#include "solver/graph/run.hpp"
#include "solver/search/dense/bit_graph.hpp"
#include "solver/system/instructions.hpp"

namespace wvc::solver::dense {

template <class W>
class Bound {
 public:
  explicit Bound(Instructions allowed) : instructions_(usable_instructions(allowed)) {}

  // Sets `open`, and returns whether it has a member. Reasons are given only if asked for.
  bool find_open(const BitGraph<W>& graph, const Set& candidates, const W& budget, Set& open, Work& work,
                 Reasons<W>* reasons = nullptr);

 private:
  Instructions instructions_;
  std::vector<W> rests_;
};

}  // namespace wvc::solver::dense
