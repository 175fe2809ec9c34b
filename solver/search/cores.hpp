// A set falls short of the relaxation's bound by the multipliers of the rows that it does not fill, and by the reduced
// costs that it pays. A SAT solver finds a *core*: some of those demands that no set meets together. Their share of the
// weights is then solved exactly, as a lemma, which lowers the bound. The lemma becomes a demand in their place, so
// cores that touch grow together, until a set meets all demands.
#pragma once

#include "solver/bound/packing.hpp"
#include "solver/heuristic/sat_solver.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class Cores final : public Engine {
 public:
  Cores(Subproblem<W>& problem, Starter<W> start);

  void run(Work until) override;
  bool exhausted() const override { return exhausted_; }

 private:
  // To fill a row, or to hold or avoid a vertex.
  struct Term {
    std::uint32_t index;  // Of the row or the vertex.
    bool is_row;
    Literal met;
    double cost;  // Of missing it, in mean weights.
  };
  struct Demand {
    std::vector<Term> terms;
    Literal met = 0;
    W bound = 0;  // On the share of the weights that its terms have.
    std::optional<Lemma> lemma = std::nullopt;
  };

  W gain(Vertex v) const { return graph_.weight(v) - packing_.loads()[v]; }
  W bound_of(const Term& term) const;
  void demand(const Term& term);
  Literal filled(const Rows::Row& row);
  std::optional<bool> meet(std::span<const Demand> demands);
  std::span<Demand> failed(std::span<Demand> demands);
  void seek();
  void open(std::span<const Demand> core);
  void close();
  void write();

  Subproblem<W>& problem_;
  Starter<W> start_;
  const Subgraph<W>& graph_ = problem_.graph;
  const Settings& settings_ = problem_.run.settings;
  Rows rows_;
  Packing<W> packing_;
  W bound_;
  Run steps_{problem_.run};  // They stay aside, in a frame of their own, unless the bound stays the best.
  std::optional<Scope> frame_, lemma_;
  SatSolver sat_{graph_.adjacency, steps_};
  std::vector<Demand> demands_;
  std::size_t core_size_ = 0;  // The last so many are being solved, by the task.
  TaskPointer<W> task_;
  std::uint32_t fruitless_ = 0;  // Calls of the SAT solver since the last core.
  bool exhausted_ = false;
};

}  // namespace wvc::solver
