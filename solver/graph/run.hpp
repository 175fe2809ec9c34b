#pragma once

#include <array>
#include <atomic>
#include <vector>

#include "certify/joiner.hpp"
#include "certify/writer.hpp"
#include "solver/model/settings.hpp"

namespace wvc::solver {

class Monitor;
class Team;

inline const Rule kBranch("branch");
inline const Rule kComponent("component");
inline const Rule kSubtree("subtree");
inline const Rule kLpBound("lp-bound");

// A measure of time that is the same in every run, counted from the memory that is read. 1 is about a nanosecond.
using Work = std::uint64_t;
inline constexpr Work kEndless = UINT64_MAX;

struct Counters {
  std::uint64_t nodes = 0;
  std::uint64_t leaves = 0;
  std::array<std::uint64_t, Rule::kMaxCount> rules{};

  void count(Rule rule, std::uint64_t times = 1) { rules[rule.index()] += times; }
};

// What all the runs of a solve listen to.
struct Signals {
  const std::atomic<bool>* stop = nullptr;
  const std::atomic<bool>* failed = nullptr;        // Another thread has thrown.
  std::atomic<std::int64_t>* nodes_left = nullptr;  // Runs stop once it is negative.
  Monitor* monitor = nullptr;
  Team* team = nullptr;  // Set if work may be handed to other threads.
};

// One stretch of the certificate, and the count of the work that goes into it. One thread at a time uses it.
class Run {
  std::unique_ptr<Joiner> joiner_;
  std::optional<Joiner::Strand> strand_;
  Run* parent_ = nullptr;
  bool placed_ = true;

 public:
  Run(const Settings& settings, Sink* sink, const Signals& signals = {});
  // A run for a part of the parent's work. Its text stays aside until it is placed, and else is dropped.
  explicit Run(Run& parent);
  ~Run();

  // The text, written or yet to come, goes where the parent's now ends, unless it has a place. It must be whole steps.
  void place();
  bool placed() const { return placed_; }
  // Ends this run's text.
  void close();
  // Takes over what a child has counted so far.
  void collect(Run& child);
  // Closes it, and lets the parent collect.
  void hand_in() {
    close();
    parent_->collect(*this);
  }

  void add_nodes(std::uint64_t nodes = 1);
  bool interrupted() const { return raised(signals.stop) || raised(signals.failed); }
  bool stopped() const {
    return interrupted() || (signals.nodes_left != nullptr && signals.nodes_left->load(std::memory_order_relaxed) < 0);
  }

  const Settings& settings;
  Signals signals;
  Writer out;
  Counters counters;
  Work work = 0;
  int job_depth = 0;   // How many forks lie above it.
  bool timed = false;  // A Phase is open, and counts all that happens.

 private:
  static bool raised(const std::atomic<bool>* flag) { return flag != nullptr && flag->load(std::memory_order_relaxed); }
};

// Counts the time until its end under a name, unless it lies within another phase.
class Phase {
 public:
  Phase(Run& run, std::string_view name);
  Phase(const Phase&) = delete;
  ~Phase();

 private:
  Run* run_;
  std::string_view name_;
  double start_ = 0;
};

// An independent set, and a bound on all of them that the steps written so far prove once the frame is ended.
template <class W>
struct Outcome {
  std::vector<Vertex> set;
  W weight = 0;
  W bound = 0;
};

}  // namespace wvc::solver
