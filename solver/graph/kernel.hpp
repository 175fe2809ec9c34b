// The one place where steps are applied. It changes the graph, keeps what is needed to undo a step and to lift a
// solution through it, and writes it to the certificate. A Kernel stands for one frame of the certificate.
#pragma once

#include <functional>
#include <vector>

#include "solver/graph/lifting.hpp"
#include "solver/graph/run.hpp"
#include "solver/graph/steps.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

enum class Side { kWith, kWithout };

inline constexpr Vertex kFolded = kNoVertex - 1;

template <class W>
class Kernel {
 public:
  Kernel(const Subgraph<W>& start, Run& run);

  const Graph<W>& graph() const { return graph_; }
  // The heaviest independent set of the start, within the open branches, weighs this plus that of the graph.
  const W& bank() const { return bank_; }
  Run& run() const { return run_; }
  const Lifting& lifting() const { return lifting_; }
  // An independent set of the start that weighs at least the bank more than the given one of the graph.
  std::vector<Vertex> lift(Vertices set) const { return lifting_.lift(set, graph_.size(), start_size_); }
  // `lift` as it is now, for sets that are given by their places in `ids`. It outlives the kernel.
  std::function<std::vector<Vertex>(Vertices)> lifter(std::vector<Vertex> ids) const;

  // The live vertex that v has been folded into, or v itself. kFolded for the centre of a fold, else kNoVertex.
  Vertex representative(Vertex v) const {
    while (v < kFolded && !graph_.live(v)) v = v < folded_into_.size() ? folded_into_[v] : kNoVertex;
    return v;
  }
  // Makes `representative` work, for folds from now on.
  void track_folds() { folded_into_.assign(graph_.size(), kNoVertex); }

  // The vertices whose weight or neighbourhood has changed, with repeats. Whoever reads the list clears it.
  std::vector<Vertex>& changed() { return changed_; }

  void apply(Rule rule, PackSimplicial step);
  void apply(Rule rule, const TakeCrown<W>& step);
  void apply(Rule rule, const Struction<W>& step);
  void apply(Rule rule, MergeTwins step);
  void apply(Rule rule, const Chain& exclusion);

  // Enters one side of a branch on the chain's vertex. `end_branch` undoes all since, and applies the other side.
  void branch(Rule rule, const Chain& chain, Side first);
  void end_branch();
  std::size_t open_branches() const { return branches_.size(); }

  // A weaker first side for a branch on v: some of its live neighbours are deleted, and v stays undecided. The case is
  // a lemma with the same ids, so it opens a frame. `end_branch` undoes all since, and deletes v.
  void branch_weakly(Rule rule, Vertex v, Vertices neighbours);

  // Deletes whole components, and returns them as a graph with weights times `scale`, for a part.
  Subgraph<W> extract(Vertices vertices, const W& scale);
  // Banks an independent set of such a graph, which has the given weight here.
  void take(Vertices vertices, Vertices set, const W& weight);

  // Deletes vertices that, by the lemma, are in no set that is heavy enough to matter.
  void fix(Rule rule, Lemma lemma, Vertices vertices);

  // Steps after `attempt` reach the certificate only if they are kept. Attempts nest.
  void attempt();
  void keep();
  void discard();

 private:
  struct Snapshot {
    W bank;
    std::size_t lifting;
  };
  struct Branch {
    Snapshot snapshot;
    std::size_t chain;  // Where it starts in `chains_`.
    Side first;
    std::optional<Rule> weak;
    Scope scope;
  };
  struct Attempt {
    Snapshot snapshot;
    Writer::Hold hold;
    Counters counters;
  };

  Snapshot save();
  void restore(const Snapshot& snapshot);
  void remove(Vertex v);
  void record_fold(Vertex v, Vertex into) {
    if (folded_into_.empty()) return;
    if (folded_into_.size() <= v) folded_into_.resize(graph_.size(), kNoVertex);
    folded_into_[v] = into;
  }
  void lower(Vertex v, const W& amount);
  void enter(Vertices chain, Side side);

  Graph<W> graph_;
  Vertex start_size_;
  Run& run_;
  W bank_ = 0;
  Lifting lifting_;
  std::vector<Vertex> changed_;
  std::vector<Vertex> folded_into_;
  std::vector<Branch> branches_;
  std::vector<Vertex> chains_;
  std::vector<Attempt> attempts_;

  Marks marks_;
  std::vector<Vertex> inner_, outer_, list_;
  std::vector<NeighbourSet> contacts_;
};

}  // namespace wvc::solver
