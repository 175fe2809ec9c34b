#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <memory>
#include <mutex>

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

// Turns an independent set of a subproblem into one of the graph around it.
using Lift = std::function<std::vector<Vertex>(Vertices)>;

// The best independent set of a frame so far, and so the weight that a bound must stay under to end a branch.
template <class W>
class Incumbent {
  // The best set of all the threads that search one frame.
  struct Exchange {
    std::mutex mutex;
    std::atomic<std::uint64_t> version = 1;
    std::atomic<bool> closed = false;
    W cutoff;
    std::vector<Vertex> set;
  };

 public:
  // Ties the incumbent of a subtree, which another thread searches, to that of the whole search.
  struct Link {
    std::shared_ptr<Exchange> exchange;
    W bank = 0;
    Lift lift;  // Empty for the whole search.
  };

  // With a `tolerance`, a set that passes the cutoff need only be proved within that much of the heaviest.
  Incumbent(const Subgraph<W>& graph, const W& cutoff, const W& tolerance = 0)
      : graph_(graph), unit_(graph.unit()), tolerance_(rounded(tolerance)) {
    if (cutoff > 0) cutoff_ = rounded(cutoff);
  }
  Incumbent(const Subgraph<W>& graph, Link link) : Incumbent(graph, W(0)) {
    link_ = std::move(link);
    sync();
  }

  const W& unit() const { return unit_; }
  // No set up to this weight is of interest: the best one so far, or what the caller asked to beat.
  const W& cutoff() const { return cutoff_; }
  // The highest bound that the frame's `end` rounds down to the cutoff, or nearly.
  W ceiling() const { return unit_ == 0 ? cutoff_ : cutoff_ + unit_ - 1; }
  bool settles(const W& bound) const { return unit_ == 0 ? bound <= cutoff_ : bound < cutoff_ + unit_; }
  W rounded(const W& bound) const { return unit_ == 0 ? bound : round_down(bound, unit_); }

  void offer(std::vector<Vertex> set) {
    if (!keep_if_better(std::move(set)) || !link_.exchange) return;
    const std::lock_guard lock(link_.exchange->mutex);
    if (link_.bank + weight_ <= link_.exchange->cutoff) return;
    link_.exchange->cutoff = link_.bank + weight_;
    link_.exchange->set = link_.lift ? link_.lift(set_) : set_;
    ++link_.exchange->version;
  }
  const std::vector<Vertex>& set() const { return set_; }
  const W& weight() const { return weight_; }

  // Tells the search, on every thread, that its proof is no longer needed.
  void close() {
    closed_ = true;
    if (link_.exchange) link_.exchange->closed = true;
  }
  bool closed() const { return closed_ || (link_.exchange && link_.exchange->closed.load(std::memory_order_relaxed)); }

  // For a subtree that has banked `bank`.
  Link link(const W& bank, Lift lift) {
    if (!link_.exchange) {
      link_.exchange = std::make_shared<Exchange>();
      link_.exchange->cutoff = cutoff_;
    }
    if (link_.lift) lift = [outer = link_.lift, inner = std::move(lift)](Vertices set) { return outer(inner(set)); };
    return {link_.exchange, link_.bank + bank, std::move(lift)};
  }
  // Takes in what other threads have found.
  void sync() {
    if (!link_.exchange || link_.exchange->version.load(std::memory_order_relaxed) == seen_) return;
    const std::lock_guard lock(link_.exchange->mutex);
    seen_ = link_.exchange->version;
    if (!link_.lift) keep_if_better(link_.exchange->set);
    cutoff_ = std::max(cutoff_, rounded(link_.exchange->cutoff - link_.bank));
  }

  // For a frame in which every branch has been settled, but for some that have the given bound.
  W bound(const W& open_bound) const { return std::max(cutoff_, rounded(open_bound)); }
  Outcome<W> outcome(const W& open_bound = 0) const { return {set_, weight_, bound(open_bound)}; }

 private:
  bool keep_if_better(std::vector<Vertex> set) {
    const W weight = graph_.weight_of(set);
    if (weight <= weight_) return false;
    assert(graph_.is_independent(set));
    set_ = std::move(set);
    weight_ = weight;
    if (weight > cutoff_) cutoff_ = weight + tolerance_;
    return true;
  }

  const Subgraph<W>& graph_;
  W unit_;
  W tolerance_;
  W cutoff_ = 0;
  W weight_ = 0;
  std::vector<Vertex> set_;
  Link link_;
  std::uint64_t seen_ = 0;
  bool closed_ = false;
};

}  // namespace wvc::solver
