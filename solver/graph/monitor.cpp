#include "solver/graph/monitor.hpp"

#include <algorithm>

namespace wvc::solver {

void Monitor::add_time(std::string_view phase, double seconds) {
  const std::lock_guard lock(mutex_);
  const auto known = std::ranges::find(phases_, phase, &Phase::name);
  (known == phases_.end() ? phases_.emplace_back(Phase{phase}) : *known).seconds += seconds;
}

std::map<std::string, double> Monitor::phases() const {
  const std::lock_guard lock(mutex_);
  std::map<std::string, double> result;
  for (const Phase& phase : phases_) result.emplace(phase.name, phase.seconds);
  return result;
}

void Monitor::add_nodes(std::uint64_t nodes) {
  if (!on_progress_ && !on_phase_) return;
  const std::lock_guard lock(mutex_);
  progress_.nodes += nodes;
  report_progress();
}

void Monitor::report_progress() {
  progress_.seconds = seconds();
  progress_.certificate_bytes = bytes_.load(std::memory_order_relaxed);
  if (!on_progress_ || !measured_ || progress_.seconds < next_report_) return;
  next_report_ = progress_.seconds + 1;
  on_progress_(progress_);
}

void Monitor::update(const std::function<void(Progress&)>& measure, bool last) {
  if (!on_progress_ && !on_phase_) return;
  const std::lock_guard lock(mutex_);
  const auto due = [&](const Phase& phase) { return on_phase_ && phase.seconds > (last ? 1 : 2) * phase.reported; };
  const double start = seconds();
  if (std::ranges::any_of(phases_, due) || (on_progress_ && start >= next_measure_)) {
    measure(progress_);
    measured_ = true;
    // Measuring can take a pass over the graph, and must stay a small share of the time.
    next_measure_ = start + std::max(0.1, 20 * (seconds() - start));
  }
  if (!last) report_progress();
  for (Phase& phase : phases_) {
    if (!due(phase)) continue;
    Progress line = progress_;
    line.seconds = seconds();
    line.phase = phase.name;
    line.phase_seconds = phase.reported = phase.seconds;
    on_phase_(line);
  }
}

}  // namespace wvc::solver
