// Progress reports. They are for people to watch: no answer depends on them.
#pragma once

#include <chrono>
#include <functional>
#include <mutex>

#include "solver/model/request.hpp"

namespace wvc::core {

// Adds up how far the parts of a solve have got, in terms of the heaviest independent set. Any thread may call it.
class Monitor {
 public:
  explicit Monitor(std::function<void(const Progress&)> report) : report_(std::move(report)) {}

  void add(const Rational& weight, const Rational& bound) {
    const std::lock_guard lock(mutex_);
    progress_.weight += weight;
    progress_.bound += bound;
  }
  // Counts nodes, and reports if a second has passed.
  void tick(std::uint64_t nodes) {
    const std::lock_guard lock(mutex_);
    progress_.nodes += nodes;
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    if (seconds < progress_.seconds + 1) return;
    progress_.seconds = seconds;
    report_(progress_);
  }

 private:
  std::function<void(const Progress&)> report_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  Progress progress_;
};

// One frame's share of the monitor's sums. A frame that is a case of a search has no share, and an empty gauge.
class Gauge {
 public:
  Gauge() = default;
  // The monitor already counts the frame with weight 0 and this bound. A weight of 1 here is `worth` there.
  Gauge(Monitor* monitor, Rational worth, Rational bound)
      : monitor_(monitor), worth_(std::move(worth)), bound_(std::move(bound)) {}

  bool empty() const { return monitor_ == nullptr; }
  template <class W>
  void set(const W& weight, const W& bound) {
    if (empty()) return;
    monitor_->add((Rational(weight) - weight_) * worth_, (Rational(bound) - bound_) * worth_);
    weight_ = Rational(weight);
    bound_ = Rational(bound);
  }
  // For a part that this gauge's bound counts with its whole weight, which is `total` after scaling.
  template <class W>
  Gauge part(const W& scale, const W& total) const {
    return empty() ? Gauge() : Gauge(monitor_, worth_ / Rational(scale), Rational(total));
  }

 private:
  Monitor* monitor_ = nullptr;
  Rational worth_, weight_, bound_;
};

}  // namespace wvc::core
