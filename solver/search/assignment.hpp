// The engine around the search for one vertex of each of the groups that a set must meet to reach the bound. On random
// constraint problems it is far faster than a SAT solver.
#pragma once

#include "solver/heuristic/min_conflicts.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class Assignment final : public Engine {
 public:
  explicit Assignment(Subproblem<W>& problem)
      : problem_(problem), search_(problem.graph.adjacency, problem.groups, problem.run) {}

  void run(Work until) override {
    found_ = search_.advance(until);
    if (!search_.best().empty()) problem_.offer(descend(problem_.graph, search_.best()));
  }

  bool exhausted() const override { return found_; }

 private:
  Subproblem<W>& problem_;
  MinConflicts search_;
  bool found_ = false;
};

}  // namespace wvc::solver
