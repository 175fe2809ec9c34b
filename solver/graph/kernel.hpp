// The one place where steps are applied. It changes the graph, keeps what is needed to undo a step and to lift a
// solution through it, and writes it to the certificate. A Kernel stands for one frame of the certificate.
#pragma once

#include <functional>
#include <vector>

#include "solver/graph/lifting.hpp"
#include "solver/graph/run.hpp"
#include "solver/graph/steps.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::core {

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
  Vertex heir(Vertex v) const {
    while (v < kFolded && !graph_.live(v)) v = v < heirs_.size() ? heirs_[v] : kNoVertex;
    return v;
  }
  // Makes `heir` work, for folds from now on.
  void track_folds() { heirs_.assign(graph_.size(), kNoVertex); }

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
  // a lemma with the same ids, so it opens a frame. `end_case` undoes all since, and deletes v.
  void begin_case(Rule rule, Vertices neighbours);
  void end_case(Rule rule, Vertex v);

  // A part here is one or more whole components.
  // Writes the start of a `part` with weights times `scale`. The caller proves a bound for the graph that it returns.
  Subgraph<W> begin_part(Rule rule, Vertices vertices, const W& scale = 1);
  // Ends the part, deletes its vertices, and banks its set, which is in the part's own numbering. Returns by how much
  // the proved bound exceeds that set's weight: the bank leaves this gap out.
  W end_part(Vertices vertices, const Outcome<W>& outcome, const W& scale = 1);

  // As `end_part`, for a part whose `end` the caller has written.
  W absorb_part(Vertices vertices, const Outcome<W>& outcome, const W& scale);

  // Writes the start of a `lemma`. The caller writes its proof, and `end_lemma` returns its number.
  void begin_lemma(Rule rule, Vertices vertices, std::span<const W> coefficients);
  std::int64_t end_lemma();
  // Deletes vertices that, by the lemma, are in no set that is heavy enough to matter.
  void fix(Rule rule, std::int64_t lemma, Vertices vertices);

  // Steps after `attempt` reach the certificate only if they are kept. Attempts nest.
  void attempt();
  void keep();
  void discard();

 private:
  struct Snapshot {
    W bank;
    std::size_t lifting;
    std::int64_t lemmas;
  };
  struct Branch {
    Snapshot snapshot;
    std::size_t chain;  // Where it starts in `chains_`.
    Side first;
  };
  struct Attempt {
    Snapshot snapshot;
    Writer::Hold hold;
    Counters counters;
  };

  Snapshot save();
  void restore(const Snapshot& snapshot);
  void remove(Vertex v);
  void bequeath(Vertex v, Vertex heir) {
    if (heirs_.empty()) return;
    if (heirs_.size() <= v) heirs_.resize(graph_.size(), kNoVertex);
    heirs_[v] = heir;
  }
  void lower(Vertex v, const W& amount);
  void enter(Vertices chain, Side side);

  Graph<W> graph_;
  Vertex start_size_;
  Run& run_;
  W bank_ = 0;
  std::int64_t lemmas_ = 0;
  Lifting lifting_;
  std::vector<Vertex> changed_;
  std::vector<Vertex> heirs_;
  std::vector<Branch> branches_;
  std::vector<Vertex> chains_;
  std::vector<Snapshot> cases_;
  std::vector<Attempt> attempts_;

  Marks marks_;
  std::vector<Vertex> inner_, outer_, list_;
  std::vector<NeighbourSet> contacts_;
};

}  // namespace wvc::core
