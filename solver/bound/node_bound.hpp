// The relaxation at the nodes of a branching tree: it follows a kernel through reductions, branches and backtracking,
// so that each bound starts warm. It prunes nodes and fixes vertices by reduced cost, and writes the steps for both.
#pragma once

#include <vector>

#include "solver/bound/packing.hpp"
#include "solver/bound/relaxer.hpp"
#include "solver/graph/incumbent.hpp"
#include "solver/graph/kernel.hpp"

namespace wvc::solver {

template <class W>
class NodeBound {
 public:
  // `root` is empty, or a relaxation of the graph that the kernel starts with. In it, the weight 1 stands for `scale`.
  NodeBound(Kernel<W>& kernel, const W& scale, Relaxation root = {});

  // Moves to the kernel's live graph. The rest speak of that graph, whose vertex i is ids()[i] in the kernel.
  void follow();
  const Subgraph<W>& graph() const { return live_; }
  const std::vector<Vertex>& ids() const { return node_.ids; }
  const Relaxation& lp() const { return node_.lp; }
  // The latest value of a vertex of the kernel in the fractional solution, or 0 if it had none.
  double value(Vertex v) const {
    const auto place = std::ranges::lower_bound(node_.ids, v);
    return place != node_.ids.end() && *place == v ? node_.lp.x[place - node_.ids.begin()] : 0;
  }

  // Returns an estimate of the bound, with the bank and in units of the scale.
  double tighten(Rounds rounds);
  // Tightens for as long as there is hope of pruning the node.
  void tighten(const Incumbent<W>& incumbent);
  // Returns true if it has written steps that end the node.
  bool prune(const Incumbent<W>& incumbent);
  // After a `prune` that failed: deletes the vertices that are in no better set, if they are many. Says if it did.
  bool fix(const Incumbent<W>& incumbent);

  // Call these just before the kernel opens a branch, and just after it has ended one.
  void save();
  void restore();

 private:
  struct Node {
    std::vector<Vertex> ids;
    Relaxation lp;
  };

  void carry(const Rows::Row& row);

  Kernel<W>& kernel_;
  Run& run_;
  W scale_;
  Node node_, old_;
  Subgraph<W> live_;
  std::vector<Node> saved_;  // For each open branch, down to `max_saved_`.
  std::size_t max_saved_;
  Relaxer relaxer_{run_};
  Packing<W> packing_;
  Marks places_;
  std::vector<Vertex> moved_, line_;
};

}  // namespace wvc::solver
