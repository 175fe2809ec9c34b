// Solves the relaxation of the whole graph in batches of rounds. Each gives a bound, and a set by rounding.
#pragma once

#include "solver/bound/packing.hpp"
#include "solver/bound/relaxer.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

struct RootPlan {
  double tail;           // It has tailed off once a batch closes less than this share of the gap.
  double reach;          // Of the first batch,
  std::uint32_t passes;  // and its passes in a round.
  // The values start above one half by up to this. The first round then finds edges violated, and heavy cliques first.
  double tilt;
};

template <class W>
class RootRelaxation final : public Engine {
 public:
  RootRelaxation(Subproblem<W>& problem, RootPlan plan) : problem_(problem), plan_(plan) {
    std::ranges::transform(problem.lp.weights, problem.lp.x.begin(),
                           [&](double weight) { return 0.5 + plan.tilt * weight / (1 + weight); });
  }

  void run(Work /*until*/) override {
    const Settings& settings = problem_.run.settings;
    const std::uint32_t batch = rounds_ / settings.root_rounds;
    const Rounds round{.passes = batch == 0 ? plan_.passes : settings.later_passes,
                       .reach = std::min(plan_.reach + batch * settings.reach_growth, settings.most_reach)};
    const Work start = problem_.run.work;
    const double bound = relaxer_.tighten(problem_.graph.adjacency, problem_.lp, round);
    work_ += problem_.run.work - start;
    const bool batch_ends = ++rounds_ % settings.root_rounds == 0;
    // Someone who waits for long rounds sees the bound of each.
    offered_ = batch_ends || problem_.run.work - start > settings.long_turn;
    if (offered_) offer_bound();
    if (!batch_ends) return;
    problem_.offer(round_to_set(problem_.graph, problem_.lp.x));
    const double gap = bound - ratio(problem_.incumbent.ceiling(), problem_.mean);
    constexpr double kNoise = 1e-9;  // Of floating point.
    history_.push_back(bound);
    const auto closes = [&](std::size_t since, double share) {
      return since >= history_.size() - 1 || std::abs(history_[since] - bound) > gap * share + kNoise * bound;
    };
    const bool slow = static_cast<double>(work_) > settings.slow_work;
    if (batch >= settings.root_batches || !closes(std::size_t{batch} - 1, plan_.tail)) problem_.telling = true;
    const bool going =
        !problem_.telling || (slow && batch < settings.slow_batches && closes(batch / 2, settings.doubling_tail));
    if (gap < 0 || !going) problem_.relaxed = true;
    problem_.spent = !closes(batch / 2, settings.spent_tail);
  }
  bool has_result() const override { return problem_.relaxed; }
  void wind_up() override {
    if (!offered_) offer_bound();
  }

 private:
  void offer_bound() {
    Packing<W> packing;
    packing.assign(problem_.graph, problem_.lp.rows, problem_.mean);
    problem_.run.work += 4 * problem_.lp.rows.entries();
    if (packing.bound() >= problem_.bound()) return;
    best_ = problem_.lp.rows;
    problem_.prove(packing.bound(), [this] {
      Packing<W> best;
      best.assign(problem_.graph, best_, problem_.mean);
      best.write(problem_.run, kLpBound);
    });
  }

  Subproblem<W>& problem_;
  RootPlan plan_;
  Relaxer relaxer_{problem_.run};
  Rows best_;
  std::uint32_t rounds_ = 0;
  std::vector<double> history_;  // The bound after each batch.
  Work work_ = 0;
  bool offered_ = true;  // The bound of the last round.
};

}  // namespace wvc::solver
