// Some graphs are small hard blocks, loosely joined. One search would multiply the trees of the blocks, and the
// relaxation is far off in each. But the sum of their optima is a bound, and often the answer.
#pragma once

#include "solver/graph/communities.hpp"
#include "solver/search/engine.hpp"
#include "solver/search/tree_search.hpp"

namespace wvc::solver {

inline const Rule kBlock("block");

template <class W>
class Blocks final : public Engine {
 public:
  using Search = SearchPointer (*)(const Subgraph<W>&, Incumbent<W>&, Run&);

  Blocks(Subproblem<W>& problem, Search search) : problem_(problem), search_(search) {}

  // One partition a turn. It gives up at the first that does not beat the bound.
  void run(Work /*until*/) override {
    Run& run = problem_.run;
    const Communities blocks = find_communities(problem_.graph.adjacency, run.settings, random_, run.work);
    const bool useful = blocks.inner_share >= run.settings.block_edges && solve(blocks);
    tries_left_ = useful || best_ ? tries_left_ - 1 : 0;
  }
  bool exhausted() const override { return tries_left_ == 0; }

 private:
  // The steps stay aside, and go into the certificate only if the bound stays the best.
  bool solve(const Communities& blocks) {
    auto steps = std::make_unique<Run>(problem_.run);
    steps->signals.team = nullptr;
    W bound = 0;
    for (std::vector<Vertex> members : blocks.members) {
      std::erase_if(members, [&](Vertex v) { return !problem_.graph.live(v); });
      const Subgraph<W> block = induce(problem_.graph, members, marks_);
      Incumbent<W> best(block, W(0));
      const Scope scope = steps->out.part(kBlock, members);
      bound += search_to_the_end(search_(block, best, *steps), best, *steps) ? best.weight() : block.total();
      if (bound >= problem_.bound()) break;
    }
    steps->hand_in();
    if (bound >= problem_.bound()) return false;
    best_ = std::move(steps);
    problem_.prove(bound, [this, count = blocks.members.size()] {
      problem_.run.counters.count(kBlock, count);
      best_->place();
    });
    return true;
  }

  Subproblem<W>& problem_;
  Search search_;
  Random random_{problem_.run.settings.seed};
  Marks marks_;
  std::unique_ptr<Run> best_;
  std::uint32_t tries_left_ = problem_.run.settings.block_tries;
};

}  // namespace wvc::solver
