// Tries to empty the graph by structions, with more patience than the reductions had for them.
#pragma once

#include "solver/reduce/growth.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class Elimination final : public Engine {
 public:
  explicit Elimination(Subproblem<W>& problem)
      : problem_(problem),
        aside_(std::make_unique<Run>(problem.run)),
        kernel_(std::make_unique<Kernel<W>>(problem.graph, *aside_)),
        growth_(std::make_unique<Growth<W>>(*kernel_, problem.run.settings.patient_work)) {}

  void run(Work until) override {
    Run& run = problem_.run;
    const bool over = growth_->advance(until - std::min(until, run.work));
    run.work += std::exchange(aside_->work, 0);
    if (!over) return;
    const bool emptied = kernel_->graph().live_count() == 0;
    if (emptied) {
      problem_.incumbent.offer(kernel_->lift({}));
      aside_->close();
      problem_.prove(kernel_->bank(), [&run, aside = aside_.get()] {
        run.place(*aside);
        run.collect(*aside);
      });
    }
    growth_.reset();
    kernel_.reset();
    if (!emptied) aside_.reset();
  }
  bool exhausted() const override { return !growth_; }

 private:
  Subproblem<W>& problem_;
  std::unique_ptr<Run> aside_;
  std::unique_ptr<Kernel<W>> kernel_;
  std::unique_ptr<Growth<W>> growth_;
};

}  // namespace wvc::solver
