// Drives a solved relaxation to an integral point, by moving each weight further the way that its vertex leans. On
// meshes this finds far better sets than local search, as the relaxation sees whole domains at once. Each dive takes
// another path.
#pragma once

#include "solver/bound/relaxer.hpp"
#include "solver/heuristic/annealer.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class Dive final : public Engine {
 public:
  explicit Dive(Subproblem<W>& problem) : problem_(problem), run_(problem.run) {}

  void run(Work until) override {
    if (rounds_ == 0) begin();
    const auto undecided = [near = run_.settings.dive_decided](double x) { return x > near && x < 1 - near; };
    while (rounds_++ < run_.settings.dive_rounds && !run_.stopped() && std::ranges::any_of(lp_.x, undecided)) {
      for (Vertex v = 0; v < lp_.x.size(); ++v) lp_.weights[v] += push_ * (lp_.x[v] - 0.5);
      push_ *= run_.settings.dive_speed;
      relaxer_.tighten(problem_.graph.adjacency, lp_, {.step = run_.settings.dive_step});
      if (run_.work >= until) return;
    }
    wind_up();
  }

  bool has_result() const override { return dives_ > (rounds_ > 0 ? 1 : 0); }

  void wind_up() override {
    if (std::exchange(rounds_, 0) == 0) return;
    const std::vector<Vertex> set = round_to_set(problem_.graph, lp_.x);
    problem_.offer(set);
    if (run_.stopped()) return;
    annealer_.begin(set, run_.settings.polish_work * Work{problem_.graph.size()}, run_.settings.polish_heat);
    annealer_.advance();
    problem_.offer(annealer_.quench());
  }

 private:
  // The first dive is quick and straight. The others start from disturbed weights, and are slower.
  void begin() {
    const bool first = dives_++ == 0;
    const double noise = run_.settings.dive_noise * (first ? 1 / run_.settings.dive_haste : 1 + dives_ % 4);
    push_ = run_.settings.dive_push * (first ? run_.settings.dive_haste : 1);
    lp_ = problem_.lp;
    lp_.halves = std::min(lp_.halves, Halves::kOfCliques);
    for (double& weight : lp_.weights) weight *= 1 + noise * (random_.below(1024) / 1024.0 - 0.5);
  }

  Subproblem<W>& problem_;
  Run& run_;
  Relaxer relaxer_{run_};
  Annealer annealer_{problem_.graph.adjacency, problem_.lp.weights, run_};
  Random random_{run_.settings.seed};
  Relaxation lp_;
  double push_ = 0;
  std::uint32_t dives_ = 0;
  std::uint32_t rounds_ = 0;
};

}  // namespace wvc::solver
