// Solves a bipartite graph by a maximum flow from one side to the other. Any flow on the way is a bound.
#pragma once

#include "solver/graph/locality.hpp"
#include "solver/reduce/critical_set.hpp"
#include "solver/reduce/flow.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class MinimumCut final : public Engine {
 public:
  explicit MinimumCut(Subproblem<W>& problem) : problem_(problem) {
    offer([&](Vertex v) { return left_[v] != 0; });
    offer([&](Vertex v) { return left_[v] == 0; });
  }

  void run(Work until) override {
    bool over = false;
    while (!over && problem_.run.work < until && !problem_.run.stopped()) over = !flow_.improve();
    if (over) offer([&](Vertex v) { return flow_.in_set(v, left_[v] != 0); });
    W bound = 0;
    for (Vertex v = 0; v < graph_.size(); ++v) bound += left_[v] != 0 ? graph_.weight(v) : flow_.unmet_demand(v);
    problem_.prove(bound, [this] { write(); });
  }

 private:
  template <class Test>
  void offer(Test passes) {
    std::vector<Vertex> set;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (passes(v)) set.push_back(v);
    }
    problem_.incumbent.offer(descend(graph_, set));
  }

  void write() const {
    problem_.run.counters.count(kCriticalSet);
    for (Vertex v = 0; v < graph_.size(); ++v) {
      for (std::size_t i = 0; i < graph_.neighbours(v).size() && left_[v] == 0; ++i) {
        if (flow_.inflow(v, i) > 0)
          problem_.run.out.clique(kCriticalSet, flow_.inflow(v, i), std::array{v, graph_.neighbours(v)[i]});
      }
    }
  }

  Subproblem<W>& problem_;
  const Subgraph<W>& graph_ = problem_.graph;
  std::vector<std::uint8_t> left_ = sides(graph_.adjacency);
  Flow<W> flow_{graph_, left_, problem_.run};
};

}  // namespace wvc::solver
