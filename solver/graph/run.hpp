#pragma once

#include <array>
#include <atomic>
#include <vector>

#include "certify/writer.hpp"

namespace wvc::core {

class Monitor;
class Seat;

struct Counters {
  std::uint64_t nodes = 0;
  std::uint64_t leaves = 0;
  std::array<std::uint64_t, kRuleNames.size()> rules{};

  void count(Rule rule, std::uint64_t times = 1) { rules[static_cast<std::size_t>(rule)] += times; }
  void add(const Counters& other) {
    nodes += other.nodes;
    leaves += other.leaves;
    for (std::size_t rule = 0; rule < rules.size(); ++rule) rules[rule] += other.rules[rule];
  }
};

// What one thread's share of a solve writes to and listens to.
struct Run {
  Writer out;
  const std::atomic<bool>* stop = nullptr;
  const std::atomic<bool>* failed = nullptr;  // Another thread has thrown.
  Counters counters;
  std::uint64_t node_limit = UINT64_MAX;
  Seat* seat = nullptr;  // Set if work may be handed to other threads.
  Monitor* monitor = nullptr;

  explicit Run(Sink* sink, const std::atomic<bool>* stop_flag = nullptr) : out(sink), stop(stop_flag) {}
  bool interrupted() const { return raised(stop) || raised(failed); }
  bool stopped() const { return interrupted() || counters.nodes > node_limit; }

 private:
  static bool raised(const std::atomic<bool>* flag) { return flag != nullptr && flag->load(std::memory_order_relaxed); }
};

// An independent set, and a bound on all of them that the steps written so far prove once the frame is ended.
template <class W>
struct Outcome {
  std::vector<Vertex> set;
  W weight = 0;
  W bound = 0;
};

}  // namespace wvc::core
