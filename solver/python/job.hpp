// One solve, on a thread of its own. The caller polls it, and so stays free to handle signals and to run callbacks;
// the solver's threads never touch Python.
#pragma once

#include <condition_variable>
#include <future>
#include <mutex>
#include <optional>
#include <string>
#include <tuple>

#include "solver/solve.hpp"
#include "solver/system/output_file.hpp"
#include "solver/system/watchdog.hpp"

namespace wvc::python {

class Job {
 public:
  using Solution = std::tuple<std::string, std::vector<Vertex>>;  // Its weight, and its vertices.

  // The instance must outlive the job. An empty path means no certificate.
  Job(const Instance& instance, solver::Request request, const Limits& limits, const std::string& certificate);
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job() { close(); }

  // Returns whether the solver has ended.
  bool wait(double seconds) const;
  // The newest report that has not been taken yet.
  std::optional<solver::Progress> take_progress();
  // What --verbose has printed since the last call.
  std::string take_phase_lines();
  // The solutions of a list since the last call. The solver waits while many have not been taken.
  std::vector<Solution> take_solutions();
  void stop() { watchdog_.stop(StopReason::kInterrupt); }
  // Waits for the answer and puts the certificate in place, or throws what the solver threw. Call it once.
  solver::Answer finish();
  // Stops the solver and waits for it. Unless the job was finished, its certificate is dropped.
  void close();

 private:
  void offer(const Rational& weight, Vertices vertices);

  Watchdog watchdog_;
  std::optional<OutputFile> certificate_;
  std::mutex mutex_;
  std::optional<solver::Progress> progress_;
  std::string phase_lines_;
  std::vector<Solution> solutions_;
  std::size_t waiting_bytes_ = 0;
  bool closed_ = false;
  std::condition_variable taken_;
  std::future<solver::Answer> answer_;
};

}  // namespace wvc::python
