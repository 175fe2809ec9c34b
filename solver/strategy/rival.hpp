// A second task on a graph, beside the one that writes the certificate. Its steps stay aside, in a frame of their own,
// and are placed only if its bound is the better.
#pragma once

#include <numeric>

#include "solver/graph/task.hpp"

namespace wvc::solver {

inline const Rule kRival("rival");

template <class W>
class Rival {
 public:
  explicit Rival(Run& parent) : run(parent), parent_(parent) {}

  void start(Goal<W> goal, Starter<W> starter) {
    std::vector<Vertex> all(goal.graph.size());
    std::iota(all.begin(), all.end(), 0);
    scope_.emplace(run.out.part(kRival, all));
    task_ = starter(std::move(goal), run);
    started = true;
  }

  // Whether it has started, and is not finished.
  explicit operator bool() const { return task_ != nullptr; }
  Task<W>* operator->() const { return task_.get(); }

  void step() {
    if (!task_->done()) task_->step();
    work += static_cast<double>(run.work + 1);
    parent_.work += std::exchange(run.work, 0);
  }

  Outcome<W> finish() {
    Outcome<W> outcome = std::exchange(task_, nullptr)->finish();
    scope_.reset();
    run.hand_in();
    return outcome;
  }

  Run run;
  bool started = false;
  double work = 0;

 private:
  Run& parent_;
  std::optional<Scope> scope_;
  TaskPointer<W> task_;
};

}  // namespace wvc::solver
