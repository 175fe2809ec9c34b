// Improves the incumbent of a mesh one window at a time. A window is a ball around a vertex that the incumbent holds
// and the relaxation doubts. It is solved as a graph of its own, with the set fixed outside it. That finds moves of
// hundreds of vertices, which local search does not. It proves nothing.
#pragma once

#include "solver/graph/random.hpp"
#include "solver/search/engine.hpp"

namespace wvc::solver {

template <class W>
class Windows final : public Engine {
 public:
  Windows(Subproblem<W>& problem, Starter<W> start) : problem_(problem), start_(start) {}

  void run(Work until) override {
    while (run_.work < until && !run_.stopped() && !problem_.settled() && !exhausted()) {
      if (task_) {
        task_->step();
      } else if (seeds_.empty()) {
        begin_sweep();
      } else {
        open();
      }
      spent_ += static_cast<double>(own_.work);
      run_.work += std::exchange(own_.work, 0);
      if (task_ && (task_->done() || spent_ > budget_ * static_cast<double>(members_.size()))) wind_up();
    }
  }
  bool exhausted() const override { return !task_ && seeds_.empty() && 2 * size_ > graph_.size(); }

  void wind_up() override {
    if (!task_) return;
    lead_ += task_->done() ? 1 : -1;
    const Outcome<W> outcome = std::exchange(task_, nullptr)->finish();
    if (outcome.weight <= share_) return;
    for (const Vertex v : members_) chosen_[v] = false;
    for (const Vertex v : outcome.set) chosen_[members_[v]] = true;
    std::vector<Vertex> set;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (chosen_[v]) set.push_back(v);
    }
    problem_.offer(descend(graph_, set));
  }

 private:
  // If most windows of the last sweep were solved, these are larger. Else each gets more time.
  void begin_sweep() {
    if (!covered_.empty()) (std::exchange(lead_, 0) >= 0 ? size_ : budget_) *= settings_.window_growth;
    covered_.assign(graph_.size(), false);
    for (const Vertex v : problem_.incumbent.set()) {
      if (problem_.lp.x[v] > settings_.window_doubt) continue;
      seeds_.push_back(v);
      std::swap(seeds_.back(), seeds_[random_.below(seeds_.size())]);
    }
    run_.work += graph_.size();
  }

  // Breadth first, over the incumbent and the vertices that are near to use. A window may get windows of its own,
  // so it must be far smaller than the graph.
  void gather(Vertex seed) {
    const std::vector<float>& leaning = problem_.lp.leaning;
    const auto most = static_cast<std::size_t>(std::min(size_, graph_.size() / 2.0));
    members_.assign(1, seed);
    marks_.reset(graph_.size());
    marks_.set(seed);
    for (std::size_t head = 0; head < members_.size() && members_.size() < most; ++head) {
      for (const Vertex u : graph_.neighbours(members_[head])) {
        if (members_.size() == most) return;
        if (marks_.has(u) || (!chosen_[u] && !leaning.empty() && leaning[u] < -settings_.window_narrowing)) continue;
        marks_.set(u);
        members_.push_back(u);
      }
    }
  }

  void open() {
    const Vertex seed = seeds_.back();
    seeds_.pop_back();
    if (covered_[seed]) return;
    chosen_.assign(graph_.size(), false);
    for (const Vertex v : problem_.incumbent.set()) chosen_[v] = true;
    run_.work += graph_.size();
    gather(seed);
    // Windows overlap, so that no move lies on the rim of all.
    for (std::size_t i = 0; 2 * i < members_.size(); ++i) covered_[members_[i]] = true;
    std::erase_if(members_, [&](Vertex v) {
      run_.work += 20 + 8 * graph_.neighbours(v).size();
      const auto fixed = [&](Vertex u) { return chosen_[u] && !marks_.has(u); };
      return !graph_.live(v) || std::ranges::any_of(graph_.neighbours(v), fixed);
    });
    if (members_.empty()) return;
    Goal<W> goal{induce(graph_, members_, marks_)};
    for (Vertex v = 0; v < members_.size(); ++v) {
      if (chosen_[members_[v]]) goal.start.push_back(v);
    }
    goal.cutoff = share_ = goal.graph.weight_of(goal.start);
    spent_ = 0;
    task_ = start_(std::move(goal), own_);
  }

  Subproblem<W>& problem_;
  Starter<W> start_;
  const Subgraph<W>& graph_ = problem_.graph;
  Run& run_ = problem_.run;
  const Settings& settings_ = run_.settings;
  Run own_{settings_, nullptr, {.stop = run_.signals.stop, .failed = run_.signals.failed}};
  Random random_{settings_.seed};
  double size_ = settings_.window_size;
  double budget_ = settings_.window_work;  // For each vertex.
  int lead_ = 0;                           // The solved windows of this sweep, less the others.
  std::vector<Vertex> seeds_;
  std::vector<bool> covered_;
  Marks marks_;

  // The open window, and the incumbent as it was when that opened.
  std::vector<Vertex> members_;
  std::vector<bool> chosen_;
  W share_ = 0;
  double spent_ = 0;
  TaskPointer<W> task_;
};

}  // namespace wvc::solver
