#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

namespace wvc {

enum class StopReason { kNone, kInterrupt, kTime, kMemory };

struct Limits {
  std::optional<double> seconds;        // Wall-clock time from when the watchdog starts.
  std::optional<std::uint64_t> memory;  // Resident bytes of the whole process, mapped files aside.
};

// Raises a flag, for Request::stop, when a limit is reached. Without limits it starts no thread.
class Watchdog {
 public:
  // `on_limit` is called at most once, from the watchdog's thread, after the flag is raised.
  explicit Watchdog(const Limits& limits, std::function<void(StopReason)> on_limit = {});
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  const std::atomic<bool>& flag() const { return flag_; }
  // The first reason that was given.
  StopReason reason() const { return reason_; }
  // Safe in a signal handler.
  void stop(StopReason reason);

 private:
  StopReason wait_for_limit(const Limits& limits, std::chrono::steady_clock::time_point start);

  std::atomic<bool> flag_ = false;
  std::atomic<StopReason> reason_ = StopReason::kNone;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool dismissed_ = false;
  std::thread thread_;
};

}  // namespace wvc
