#include "solver/python/job.hpp"

#include "solver/output/result.hpp"

namespace wvc::python {

Job::Job(const Instance& instance, solver::Request request, const Limits& limits, const std::string& certificate)
    : watchdog_(limits) {
  if (!certificate.empty()) request.certificate = &certificate_.emplace(certificate);
  request.stop = &watchdog_.flag();
  request.progress = [this](const solver::Progress& progress) {
    const std::lock_guard lock(mutex_);
    progress_ = progress;
  };
  request.on_phase = [this, problem = request.problem](const solver::Progress& progress) {
    const std::lock_guard lock(mutex_);
    phase_lines_ += output::phase_line(problem, progress);
  };
  answer_ = std::async(std::launch::async,
                       [&instance, request = std::move(request)] { return solver::solve(instance, request); });
}

bool Job::wait(double seconds) const {
  return !answer_.valid() || answer_.wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
}

std::optional<solver::Progress> Job::take_progress() {
  const std::lock_guard lock(mutex_);
  return std::exchange(progress_, std::nullopt);
}

std::string Job::take_phase_lines() {
  const std::lock_guard lock(mutex_);
  return std::exchange(phase_lines_, "");
}

solver::Answer Job::finish() {
  solver::Answer answer = answer_.get();
  if (certificate_) certificate_->commit();
  return answer;
}

void Job::close() {
  stop();
  if (answer_.valid()) answer_.wait();
  certificate_.reset();
}

}  // namespace wvc::python
