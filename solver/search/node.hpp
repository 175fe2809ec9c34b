#pragma once

#include <vector>

#include "solver/bound/relaxation.hpp"
#include "solver/graph/kernel.hpp"

namespace wvc::core {

// A relaxation of some vertices of a kernel: vertex i of the one is ids[i] of the other.
struct Node {
  std::vector<Vertex> ids;
  Relaxation lp;
};

// Carries a relaxation over to the vertices that are live now, so that the next bound starts warm.
template <class W>
class NodeFollower {
 public:
  // The kernel must track folds. In a relaxation, the weight 1 stands for `scale`.
  NodeFollower(const Kernel<W>& kernel, const W& scale) : kernel_(kernel), scale_(scale) {}

  // Returns the live graph, numbered as the node now is.
  Subgraph<W> follow(Node& node);

 private:
  void carry(const Rows::Row& row, Rows& rows);

  const Kernel<W>& kernel_;
  W scale_;
  Node old_;
  Marks places_;
  std::vector<Vertex> moved_, line_;
};

}  // namespace wvc::core
