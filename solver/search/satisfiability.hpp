// Graphs that come from constraint problems often have a tight bound, and a solution that local search cannot find. A
// set that reaches the bound must hold a vertex of each clique whose multiplier exceeds the gap, and no vertex whose
// reduced cost does. With the edges, that is a formula for a SAT solver.
#pragma once

#include "solver/bound/relaxer.hpp"
#include "solver/heuristic/sat_solver.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class Satisfiability final : public Engine {
 public:
  explicit Satisfiability(Subproblem<W>& problem) : problem_(problem), run_(problem.run), lp_(problem.lp) {}

  void run(Work until) override {
    if (sat_) {
      solve();
    } else {
      while (!sat_ && !exhausted_ && run_.work < until && !run_.stopped()) relax();
    }
    problem_.out_of_reach = exhausted_ && !sat_;
  }

  bool exhausted() const override { return exhausted_; }

 private:
  void solve() {
    const std::optional<bool> found = sat_->solve(static_cast<int>(conflicts_));
    conflicts_ = std::min<double>(run_.settings.conflict_growth * conflicts_, run_.settings.sat_conflicts);
    if (!found) return;
    if (*found) problem_.offer(descend(problem_.graph, sat_->set()));
    sat_.reset();
    // A solution that falls short has used a gap that was still too wide.
    exhausted_ = exhausted_ || !*found;
  }
  // A round on the relaxation over cliques alone. After each doubling of the rounds, it tries for a formula.
  void relax() {
    const Settings& settings = run_.settings;
    const double bound =
        relaxer_.tighten(problem_.graph.adjacency, lp_, {.passes = settings.later_passes, .cliques_only = true});
    if (++rounds_ < next_try_) return;
    next_try_ *= 2;
    const double target = ratio(problem_.incumbent.rounded(problem_.bound()), problem_.mean);
    const double gap = std::max(bound - target, 0.0) + settings.sat_margin;
    const bool converged = std::exchange(previous_, bound) - bound < settings.sat_margin;
    exhausted_ = rounds_ > settings.sat_rounds;
    double demanded = 0;
    for (const Rows::Row& row : lp_.rows) demanded += row.is_clique() && row.multiplier > gap ? row.multiplier : 0;
    if (demanded > settings.sat_coverage * bound && (converged || gap < 2 * settings.sat_margin)) return formulate(gap);
    exhausted_ = exhausted_ || converged || previous_gap_ - gap < gap * settings.sat_progress;
    previous_gap_ = gap;
  }

  void formulate(double gap) {
    sat_.emplace(problem_.graph.adjacency, run_);
    std::vector<double> gains = lp_.weights;
    for (const Rows::Row& row : lp_.rows) {
      for (const Vertex v : lp_.rows.members(row)) gains[v] -= row.multiplier;
      if (row.multiplier > gap) sat_->demand_one_of(lp_.rows.members(row));
    }
    for (Vertex v = 0; v < gains.size(); ++v) {
      if (gains[v] < -gap) sat_->forbid(v);
      if (gains[v] > gap) sat_->demand_one_of(std::array{v});
    }
    find_groups(gains, gap);
  }

  // They are of use only if they account for the whole bound.
  void find_groups(const std::vector<double>& gains, double gap) {
    std::vector<Rows::Row> rows(lp_.rows.begin(), lp_.rows.end());
    std::ranges::stable_sort(rows, std::greater(), &Rows::Row::multiplier);
    std::vector<bool> used(gains.size());
    problem_.groups.clear();
    W reach = 0;
    for (const Rows::Row& row : rows) {
      std::vector<Vertex> members(lp_.rows.members(row).begin(), lp_.rows.members(row).end());
      std::erase_if(members, [&](Vertex v) { return used[v] && gains[v] < -gap; });
      if (row.multiplier <= gap || members.empty() || std::ranges::any_of(members, [&](Vertex v) { return used[v]; }))
        continue;
      for (const Vertex v : members) used[v] = true;
      reach += problem_.graph.weight(std::ranges::max(members, {}, [&](Vertex v) { return lp_.weights[v]; }));
      problem_.groups.push_back(std::move(members));
    }
    if (reach < problem_.incumbent.rounded(problem_.bound())) problem_.groups.clear();
  }

  Subproblem<W>& problem_;
  Run& run_;
  Relaxation lp_;
  Relaxer relaxer_{run_};
  std::optional<SatSolver> sat_;
  std::uint32_t rounds_ = 0;
  std::uint32_t next_try_ = 4;
  double previous_ = std::numeric_limits<double>::infinity();
  double previous_gap_ = previous_;
  double conflicts_ = std::min(run_.settings.first_conflicts, run_.settings.sat_conflicts);
  bool exhausted_ = false;
};

}  // namespace wvc::solver
