// An engine works on a connected graph that the reductions could not solve. In each turn it leaves a better set, a
// better proved bound, or just some progress of its own. solver/strategy/engines.hpp says which of them run, and when.
#pragma once

#include <functional>
#include <memory>

#include "solver/bound/greedy.hpp"
#include "solver/bound/relaxation.hpp"
#include "solver/graph/incumbent.hpp"
#include "solver/graph/task.hpp"
#include "solver/heuristic/greedy_set.hpp"

namespace wvc::solver {

// What the engines of one graph share.
template <class W>
class Subproblem {
 public:
  Subproblem(const Goal<W>& goal, Run& run)
      : graph(goal.graph),
        run(run),
        mean(graph.size() > 0 && graph.mean() > 0 ? graph.mean() : W(1)),
        incumbent(graph, goal.cutoff) {
    incumbent.offer(descend(graph, goal.start));
    prove(pack_greedily(graph, run.settings, nullptr),
          [this] { pack_greedily(graph, this->run.settings, &this->run.out); });
    for (const W& weight : graph.weights) lp.weights.push_back(ratio(weight, mean));
    lp.x.assign(graph.size(), 0.5);
    if (graph.adjacency.mean_degree() < run.settings.half_density * graph.size()) lp.halves = Halves::kOfCliques;
  }

  // Keeps the pieces of an independent set that improve the incumbent.
  void offer(Vertices set) {
    run.work += 8 * (graph.size() + graph.adjacency.edge_count() / 4);
    incumbent.offer(combine(graph, incumbent.set(), set));
  }
  // Offers a bound. If it stays the best, `write` is called last of all, for the steps that prove it.
  void prove(const W& bound, std::function<void()> write) {
    if (write_ && bound > bound_) return;
    bound_ = bound;
    write_ = std::move(write);
  }
  const W& bound() const { return bound_; }
  bool settled() const { return incumbent.settles(bound_); }
  Standing<W> standing() const { return {incumbent.weight(), incumbent.bound(bound_), graph.size()}; }
  Outcome<W> finish() {
    write_();
    return incumbent.outcome(bound_);
  }

  const Subgraph<W>& graph;
  Run& run;
  const W mean;
  Incumbent<W> incumbent;
  Relaxation lp;                    // In it, the weight 1 stands for the mean.
  bool telling = false;             // The relaxation is near enough to its solution to be rounded.
  bool relaxed = false;             // The relaxation has tailed off, and so is a good start for others.
  bool spent = false;               // It has all but ceased to gain.
  std::vector<std::uint8_t> guide;  // For the paper's algorithms: a cover. Else it is empty.
  // If known: disjoint cliques, each of which a set must meet to reach the bound.
  std::vector<std::vector<Vertex>> groups;
  bool out_of_reach = false;  // No set is likely to reach it.

 private:
  W bound_ = 0;
  std::function<void()> write_;
};

// The answer for a graph that a stop leaves no time for, with its steps.
template <class W, template <class> class AnyGraph>
Outcome<W> greedy_outcome(const AnyGraph<W>& graph, Vertices start, Run& run) {
  std::vector<Vertex> set = descend(graph, start);
  const W weight = graph.weight_of(set);
  return {std::move(set), weight, pack_greedily(graph, run.settings, &run.out)};
}

class Engine {
 public:
  virtual ~Engine() = default;

  // Works until the run's work has reached `until`, or a little sooner or later if that is a better place to pause.
  virtual void run(Work until) = 0;
  // Calls `other`, the turn of another engine, and does up to `amount` of work meanwhile on another thread. Returns
  // whether it did any.
  virtual bool run_beside(const std::function<void()>& other, Work /*amount*/) {
    other();
    return false;
  }
  // It has offered a set or a bound at least once.
  virtual bool has_result() const { return true; }
  // More turns would bring nothing.
  virtual bool exhausted() const { return false; }
  // It has paused inside a scope of the certificate, so no other engine can write.
  virtual bool in_scope() const { return false; }
  // The last call. It closes its scopes, and offers what it has.
  virtual void wind_up() {}
};

using EnginePointer = std::unique_ptr<Engine>;

}  // namespace wvc::solver
