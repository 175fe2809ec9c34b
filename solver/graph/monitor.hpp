// Progress reports, and the time of each phase. They are for people to watch: no answer depends on them.
#pragma once

#include <chrono>
#include <functional>
#include <mutex>

#include "solver/model/request.hpp"

namespace wvc::solver {

// Any thread may call it.
class Monitor {
 public:
  using Report = std::function<void(const Progress&)>;

  // Either may be empty. Weights are those of the heaviest independent set.
  Monitor(Report on_progress, Report on_phase) : on_progress_(std::move(on_progress)), on_phase_(std::move(on_phase)) {}

  double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }
  void add_time(std::string_view phase, double seconds);
  std::map<std::string, double> phases() const;
  void add_bytes(std::size_t bytes) { bytes_.fetch_add(bytes, std::memory_order_relaxed); }
  // Reports the latest figures if a second has passed.
  void add_nodes(std::uint64_t nodes);

  // Calls `measure` for new figures if someone is waiting for them, and reports what is due. A phase is due when it is
  // new or its time has doubled, or if this is the `last` call.
  void update(const std::function<void(Progress&)>& measure, bool last = false);

 private:
  struct Phase {
    std::string_view name;
    double seconds = 0;
    double reported = -1;
  };

  void report_progress();

  Report on_progress_, on_phase_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  mutable std::mutex mutex_;
  std::vector<Phase> phases_;
  Progress progress_;
  std::atomic<std::uint64_t> bytes_ = 0;
  bool measured_ = false;
  double next_measure_ = 0.5;
  double next_report_ = 1;
};

}  // namespace wvc::solver
