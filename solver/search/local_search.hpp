// Anneals the incumbent again and again, each time for longer.
#pragma once

#include "solver/heuristic/annealer.hpp"
#include "solver/search/engine.hpp"

namespace wvc::core {

template <class W>
class LocalSearch final : public Engine {
 public:
  explicit LocalSearch(Subproblem<W>& problem)
      : problem_(problem), annealer_(problem.graph.adjacency, problem.lp.weights, problem.run) {}

  void run(Work until) override {
    constexpr std::array kHeats{1.0, 1.5, 0.6, 1.25};
    const Settings& settings = problem_.run.settings;
    if (!cooling_) {
      const double size = problem_.graph.size();
      const double affordable =
          settings.first_cooling / (size + static_cast<double>(problem_.graph.adjacency.edge_count()));
      const double first = std::min<double>({size, 1.0 * settings.first_sweeps, 1 + affordable});
      sweeps_ = sweeps_ == 0 ? first : sweeps_ * settings.sweep_growth;
      annealer_.begin(problem_.incumbent.set(), static_cast<std::uint64_t>(sweeps_),
                      settings.heat * kHeats[coolings_++ % kHeats.size()]);
      cooling_ = true;
    }
    if (annealer_.advance(until)) wind_up();
  }
  bool has_result() const override { return coolings_ > (cooling_ ? 1 : 0); }
  void wind_up() override {
    if (std::exchange(cooling_, false)) problem_.offer(annealer_.quench());
  }

 private:
  Subproblem<W>& problem_;
  Annealer annealer_;
  double sweeps_ = 0;
  std::size_t coolings_ = 0;
  bool cooling_ = false;
};

}  // namespace wvc::core
