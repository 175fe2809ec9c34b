// The engine around tabu search.
#pragma once

#include "solver/heuristic/tabu.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class Tabu final : public Engine {
 public:
  explicit Tabu(Subproblem<W>& problem)
      : problem_(problem), search_(problem.graph.adjacency, problem.lp.weights, problem.run) {}

  void run(Work until) override {
    while (!problem_.settled() && search_.advance(until)) {
      std::vector<Vertex> set = search_.best();
      std::erase_if(set, [&](Vertex v) { return !problem_.graph.live(v); });
      problem_.incumbent.offer(std::move(set));
    }
  }

 private:
  Subproblem<W>& problem_;
  TabuSearch search_;
};

}  // namespace wvc::solver
