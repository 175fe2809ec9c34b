#include "solver/search/peeling.hpp"

#include <numeric>

#include "solver/graph/incumbent.hpp"
#include "solver/heuristic/greedy_set.hpp"

namespace wvc::core {
namespace {

template <class W>
class Peeling final : public Task<W> {
 public:
  // Fewest non-neighbours first. Then no rest has more than a third of the vertices, which bounds the recursion.
  Peeling(Goal<W> goal, Starter<W> start, Run& run)
      : goal_(std::move(goal)), start_(start), run_(run), order_(goal_.graph.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(), [&](Vertex v) { return missing_.neighbours(v).size(); });
    incumbent_.offer(descend(goal_.graph, goal_.start));
  }

  bool done() const override { return order_.empty(); }
  void step() override {
    const Phase phase(run_, "peeling");
    peel(true);
  }
  W gap() const override { return goal_.graph.total(); }
  Standing<W> standing() override {
    W bound = bound_;
    for (const Vertex v : order_)
      bound = std::max(bound, missing_.weight(v) + missing_.weight_of(missing_.neighbours(v)));
    return {incumbent_.weight(), incumbent_.bound(bound), order_.size()};
  }
  Outcome<W> finish() override {
    while (!done()) peel(false);
    return incumbent_.outcome(bound_);
  }

 private:
  void peel(bool solve) {
    const Vertex v = order_.back();
    order_.pop_back();
    if (!missing_.live(v)) return;
    const W weight = std::exchange(missing_.weights[v], W(0));
    std::vector<Vertex> rest;
    std::ranges::copy_if(missing_.neighbours(v), std::back_inserter(rest), [&](Vertex u) { return missing_.live(u); });
    run_.add_nodes();
    run_.counters.count(kBranch);
    const Scope branch = run_.out.with(kBranch, std::array{v});
    Outcome<W> outcome{{}, 0, missing_.weight_of(rest)};
    if (incumbent_.settles(weight + outcome.bound) || !solve) {
      ++run_.counters.leaves;
    } else {
      Subgraph<W> part = induce(missing_, rest, marks_);
      part.adjacency = part.adjacency.complement();
      const Scope scope = run_.out.part(kBranch, rest);
      outcome = complete(start_({std::move(part), std::max(incumbent_.cutoff() - weight, W(0))}, run_), run_);
    }
    bound_ = std::max(bound_, weight + outcome.bound);
    for (Vertex& u : outcome.set) u = rest[u];
    outcome.set.push_back(v);
    incumbent_.offer(std::move(outcome.set));
  }

  Goal<W> goal_;
  Starter<W> start_;
  Run& run_;
  Subgraph<W> missing_{goal_.graph.adjacency.complement(), goal_.graph.weights};
  Incumbent<W> incumbent_{goal_.graph, goal_.cutoff};
  std::vector<Vertex> order_;  // The next is last.
  W bound_ = 0;
  Marks marks_;
};

}  // namespace

template <class W>
TaskPointer<W> start_peeling(Goal<W> goal, Starter<W> start, Run& run) {
  return std::make_unique<Peeling<W>>(std::move(goal), start, run);
}

#define WVC_INSTANTIATE(W) template TaskPointer<W> start_peeling(Goal<W>, Starter<W>, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
