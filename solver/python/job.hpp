// One solve, on a thread of its own. The caller polls it, and so stays free to handle signals and to run callbacks;
// the solver's threads never touch Python.
#pragma once

#include <future>
#include <mutex>
#include <optional>
#include <string>

#include "solver/solve.hpp"
#include "solver/system/output_file.hpp"
#include "solver/system/watchdog.hpp"

namespace wvc::python {

class Job {
 public:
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
  void stop() { watchdog_.stop(StopReason::kInterrupt); }
  // Waits for the answer and puts the certificate in place, or throws what the solver threw. Call it once.
  solver::Answer finish();
  // Stops the solver and waits for it. Unless the job was finished, its certificate is dropped.
  void close();

 private:
  Watchdog watchdog_;
  std::optional<OutputFile> certificate_;
  std::mutex mutex_;
  std::optional<solver::Progress> progress_;
  std::string phase_lines_;
  std::future<solver::Answer> answer_;
};

}  // namespace wvc::python
