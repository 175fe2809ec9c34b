#include "solver/system/watchdog.hpp"

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "solver/system/descriptor.hpp"

namespace wvc {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr Seconds kMemoryPoll(0.005);
constexpr Seconds kLongestWait(3600);  // A huge time limit must not overflow the clock.

// It allocates nothing, since memory may be short. Gives 0 where the system does not tell.
std::uint64_t resident_bytes() {
  const Descriptor file(open("/proc/self/statm", O_RDONLY | O_CLOEXEC));
  if (!file) return 0;
  std::array<char, 256> text{};
  const char* end = text.data() + std::max<ssize_t>(read(file.get(), text.data(), text.size() - 1), 0);
  std::array<std::uint64_t, 3> pages{};  // All, resident, and resident in mapped files.
  const char* at = text.data();
  for (std::uint64_t& count : pages) at = std::min(std::from_chars(at, end, count).ptr + 1, end);
  return (pages[1] - std::min(pages[1], pages[2])) * sysconf(_SC_PAGESIZE);
}

}  // namespace

Watchdog::Watchdog(const Limits& limits, std::function<void(StopReason)> on_limit) {
  if (!limits.seconds && !limits.memory) return;
  if (limits.seconds && *limits.seconds <= 0) stop(StopReason::kTime);  // No race with a quick solve.
  thread_ = std::thread([this, limits, on_limit = std::move(on_limit), start = std::chrono::steady_clock::now()] {
    const StopReason reason = wait_for_limit(limits, start);
    if (reason == StopReason::kNone) return;
    stop(reason);
    if (on_limit) on_limit(reason);
  });
}

Watchdog::~Watchdog() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Watchdog::stop(StopReason reason) {
  StopReason none = StopReason::kNone;
  reason_.compare_exchange_strong(none, reason);
  flag_ = true;
}

StopReason Watchdog::wait_for_limit(const Limits& limits, std::chrono::steady_clock::time_point start) {
  std::unique_lock lock(mutex_);
  while (!dismissed_) {
    // The last tenth is left for winding up.
    if (limits.memory && resident_bytes() > *limits.memory / 10 * 9) return StopReason::kMemory;
    Seconds pause = limits.memory ? kMemoryPoll : kLongestWait;
    if (limits.seconds)
      pause = std::min<Seconds>(pause, Seconds(*limits.seconds) - (std::chrono::steady_clock::now() - start));
    if (pause <= Seconds::zero()) return StopReason::kTime;
    wake_.wait_for(lock, pause);
  }
  return StopReason::kNone;
}

}  // namespace wvc
