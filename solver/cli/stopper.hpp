#pragma once

#include <atomic>
#include <string>

#include "solver/system/watchdog.hpp"

namespace wvc::cli {

// Turns SIGINT, SIGTERM and the limits into the solver's stop flag. Only one may exist at a time.
//
// Before the graph is read there is no solution to give. A stop then waits a moment for the reading to end, and failing
// that ends the process with exit code 2. A signal that comes a second or more after the first kills the process.
class Stopper {
 public:
  explicit Stopper(const Limits& limits);
  Stopper(const Stopper&) = delete;
  Stopper& operator=(const Stopper&) = delete;
  ~Stopper();

  void graph_is_read();
  const std::atomic<bool>& flag() const { return watchdog_.flag(); }
  // As Result::stopped_by has it.
  std::string reason() const;

 private:
  Watchdog watchdog_;
};

}  // namespace wvc::cli
