#pragma once

#include <algorithm>
#include <optional>

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::core {

// Sets that weigh no more than this are of no interest to the caller. A negative one asks for the heaviest set.
template <class W>
using Cutoff = W;

// The best independent set of a frame so far, and so the weight that a bound must stay under to end a branch.
template <class W>
class Incumbent {
 public:
  // With a `tolerance`, a set that passes the cutoff need only be proved within that much of the heaviest.
  Incumbent(const Subgraph<W>& graph, const Cutoff<W>& cutoff, const W& tolerance = 0)
      : graph_(graph), unit_(graph.unit()), tolerance_(rounded(tolerance)) {
    if (cutoff > 0) bar_ = rounded(cutoff);
  }

  const W& unit() const { return unit_; }
  // The heavier of the best set and the cutoff.
  const W& bar() const { return bar_; }
  // Whether the frame's `end` would round this bound down to the bar or below.
  bool settles(const W& bound) const { return unit_ == 0 ? bound <= bar_ : bound < bar_ + unit_; }
  // The highest bound that settles, or nearly.
  W ceiling() const { return unit_ == 0 ? bar_ : bar_ + unit_ - 1; }
  W rounded(const W& bound) const { return unit_ == 0 ? bound : round_down(bound, unit_); }

  void offer(std::vector<Vertex> set) {
    const W weight = graph_.weight_of(set);
    if (weight <= weight_) return;
    set_ = std::move(set);
    weight_ = weight;
    if (weight > bar_) bar_ = weight + tolerance_;
  }
  const std::vector<Vertex>& set() const { return set_; }
  const W& weight() const { return weight_; }

  // For a frame in which every branch has been settled, but for some that have the given bound.
  Outcome<W> outcome(const W& open_bound = 0) const { return {set_, weight_, std::max(bar_, rounded(open_bound))}; }

 private:
  const Subgraph<W>& graph_;
  W unit_;
  W tolerance_;
  W bar_ = 0;
  W weight_ = 0;
  std::vector<Vertex> set_;
};

}  // namespace wvc::core
