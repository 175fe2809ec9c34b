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
  request.on_solution = [this](const Rational& weight, Vertices vertices) { offer(weight, vertices); };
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

void Job::offer(const Rational& weight, Vertices vertices) {
  constexpr std::size_t kMostBytes = 1 << 20;
  std::unique_lock lock(mutex_);
  taken_.wait(lock, [this] { return closed_ || waiting_bytes_ < kMostBytes; });
  if (closed_) return;
  solutions_.emplace_back(weight.fraction(), std::vector(vertices.begin(), vertices.end()));
  waiting_bytes_ += sizeof(Solution) + vertices.size_bytes();
}

std::vector<Job::Solution> Job::take_solutions() {
  const std::lock_guard lock(mutex_);
  waiting_bytes_ = 0;
  taken_.notify_one();
  return std::exchange(solutions_, {});
}

solver::Answer Job::finish() {
  solver::Answer answer = answer_.get();
  if (certificate_) certificate_->commit();
  return answer;
}

void Job::close() {
  stop();
  {
    const std::lock_guard lock(mutex_);
    closed_ = true;
    taken_.notify_one();
  }
  if (answer_.valid()) answer_.wait();
  certificate_.reset();
}

}  // namespace wvc::python
