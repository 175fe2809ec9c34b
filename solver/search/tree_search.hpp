#pragma once

#include "solver/graph/incumbent.hpp"
#include "solver/graph/task.hpp"

namespace wvc::solver {

// Branch and bound. It proves that no set of a frame outweighs an incumbent's cutoff, and offers it those that do.
class TreeSearch {
 public:
  virtual ~TreeSearch() = default;

  // Returns true once no node is left, or the run is stopped, or the incumbent is closed.
  virtual bool advance(Work until) = 0;
  // Closes its scopes and joins its threads. Unless `advance` has returned true, close the incumbent first.
  virtual void wind_up() = 0;
  // A rough guess at the share of the tree that is behind it. It means little once subtrees have been shared.
  virtual double progress() const { return 1; }

  bool may_share = true;  // Subtrees may go to other threads.
};

using SearchPointer = std::unique_ptr<TreeSearch>;

// Returns false if the search was cut short: its steps then prove nothing useful.
template <class W>
bool search_to_the_end(const SearchPointer& search, Incumbent<W>& incumbent, const Run& run, Work until = kEndless) {
  if (!search->advance(until)) incumbent.close();
  search->wind_up();
  return !run.stopped() && !incumbent.closed();
}

// One search in one turn, for a graph that needs no more. `make(graph, incumbent, run)` makes it.
template <class W, class Make>
TaskPointer<W> just_search(Goal<W> goal, Run& run, Make make) {
  class JustSearch final : public Task<W> {
   public:
    JustSearch(Goal<W> goal, Run& run, Make make) : goal_(std::move(goal)), run_(run), make_(std::move(make)) {}

    bool done() const override { return done_; }
    void step() override {
      if (search_to_the_end(make_(goal_.graph, incumbent_, run_), incumbent_, run_)) open_bound_ = 0;
      done_ = true;
    }
    W gap() const override { return open_bound_; }
    Standing<W> standing() override { return {incumbent_.weight(), incumbent_.bound(open_bound_), goal_.graph.size()}; }
    Outcome<W> finish() override { return incumbent_.outcome(open_bound_); }

   private:
    Goal<W> goal_;
    Run& run_;
    Make make_;
    Incumbent<W> incumbent_{goal_.graph, goal_.cutoff};
    W open_bound_ = goal_.graph.total();
    bool done_ = false;
  };
  return std::make_unique<JustSearch>(std::move(goal), run, std::move(make));
}

}  // namespace wvc::solver
