// The engines around the local searches that walk on their own, and only hand over their best sets.
#pragma once

#include "solver/heuristic/plateau.hpp"
#include "solver/heuristic/tabu.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W, class Search>
class Walk : public Engine {
 public:
  Walk(Subproblem<W>& problem, Search search) : problem_(problem), search_(std::move(search)) {}

  void run(Work until) override {
    while (!problem_.settled() && search_.advance(until)) {
      std::vector<Vertex> set = search_.best();
      std::erase_if(set, [&](Vertex v) { return !problem_.graph.live(v); });
      problem_.incumbent.offer(std::move(set));
    }
  }

 private:
  Subproblem<W>& problem_;
  Search search_;
};

template <class W>
struct Tabu final : Walk<W, TabuSearch> {
  explicit Tabu(Subproblem<W>& problem)
      : Walk<W, TabuSearch>(problem, {problem.graph.adjacency, problem.lp.weights, problem.run}) {}
};

template <class W>
struct Plateau final : Walk<W, PlateauSearch> {
  explicit Plateau(Subproblem<W>& problem) : Walk<W, PlateauSearch>(problem, {problem.graph.adjacency, problem.run}) {}
};

}  // namespace wvc::solver
