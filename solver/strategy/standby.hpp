// Stands by a task that is a poor one to stop, such as the paper's algorithm. Once that is slow, the default search
// gets a share of the time, aside. Its work is used only if the run is stopped.
#pragma once

#include "solver/heuristic/greedy_set.hpp"
#include "solver/strategy/pipeline.hpp"
#include "solver/strategy/rival.hpp"

namespace wvc::solver {

template <class W>
class Standby final : public Task<W> {
 public:
  // The goal must outlive it.
  Standby(const Goal<W>& goal, Run& run) : goal_(goal), run_(run) {
    spare_.run.signals.team = nullptr;
    spare_.run.signals.monitor = nullptr;
  }

  // The task is a lemma, so that it can be left unused. Before there is one, only `keep_pace` does anything.
  void escort(const std::function<TaskPointer<W>()>& start) {
    scope_.emplace(run_.out.lemma(kBranch, goal_.graph.weights));
    main_ = start();
  }
  void keep_pace(Work work) {
    owed_ += run_.settings.standby_share * static_cast<double>(work);
    if (spare_.work >= owed_ || spare()->done()) return;
    const Phase phase(run_, "standby");
    while (spare_.work < owed_ && !spare_->done() && !run_.stopped()) spare_.step();
  }

  bool done() const override { return main_ && main_->done(); }
  void step() override {
    const Work start = run_.work;
    main_->step();
    if (!done()) keep_pace(run_.work - start);
  }
  W gap() const override { return goal_.graph.total(); }
  Standing<W> standing() override {
    if (!main_) return spare()->standing();
    return spare_ ? best_of(main_->standing(), spare_->standing()) : main_->standing();
  }
  Outcome<W> finish() override {
    const bool stopped = !done();
    Outcome<W> best = main_ ? main_->finish() : Outcome<W>{{}, 0, goal_.graph.total() + W(1)};
    const Lemma lemma = scope_ ? scope_->conclude() : Lemma{};
    if (stopped) {
      spare_.run.counters = {};  // The statistics are those of the main task.
      const Outcome<W> other = spare().finish();
      best.set = combine(goal_.graph, best.set, other.set);
      best.weight = goal_.graph.weight_of(best.set);
      if (other.bound < best.bound) {
        spare_.run.place();
        best.bound = other.bound;
        return best;
      }
    }
    run_.out.use(kBranch, W(1), lemma);
    return best;
  }

 private:
  Rival<W>& spare() {
    if (!spare_) spare_.start(goal_, start_task<W>);
    return spare_;
  }

  const Goal<W>& goal_;
  Run& run_;
  Rival<W> spare_{run_};
  std::optional<Scope> scope_;
  TaskPointer<W> main_;
  double owed_ = -run_.settings.slow_work;
};

}  // namespace wvc::solver
