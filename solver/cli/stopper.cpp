#include "solver/cli/stopper.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <ctime>

#include "solver/cli/commands.hpp"
#include "solver/system/descriptor.hpp"

namespace wvc::cli {
namespace {

constexpr std::int64_t kMicroseconds = 1'000'000;
constexpr suseconds_t kGraceMicroseconds = 700'000;

// Shared with the signal handlers. All that those call is safe in a handler.
std::atomic<Watchdog*> active = nullptr;
std::atomic<bool> reading = true;
std::atomic<StopReason> stopped_reading = StopReason::kNone;
std::atomic<std::int64_t> first_signal = 0;

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

void give_up_if_reading(int /*signal*/) {
  if (!reading) return;
  const StopReason reason = stopped_reading;
  const Descriptor messages(STDERR_FILENO);
  messages.write(reason == StopReason::kTime     ? "wvc: the time limit was reached"
                 : reason == StopReason::kMemory ? "wvc: the memory limit was reached"
                                                 : "wvc: interrupted");
  messages.write(" before the graph was read, so there is no result\n");
  _exit(kBadUsageOrFile);
}

void limit_reading(StopReason reason) {
  StopReason none = StopReason::kNone;
  if (!reading || !stopped_reading.compare_exchange_strong(none, reason)) return;
  handle(SIGALRM, give_up_if_reading);
  const itimerval once{.it_interval = {}, .it_value = {.tv_sec = 0, .tv_usec = kGraceMicroseconds}};
  setitimer(ITIMER_REAL, &once, nullptr);
}

void on_signal(int signal) {
  const int saved_errno = errno;
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = time.tv_sec * kMicroseconds + time.tv_nsec / 1000;
  // Programs such as timeout send one request twice in quick succession, which is no sign of impatience.
  if (std::int64_t first = 0; !first_signal.compare_exchange_strong(first, now) && now - first >= kMicroseconds) {
    handle(signal, SIG_DFL);
    raise(signal);
  }
  if (Watchdog* watchdog = active) watchdog->stop(StopReason::kInterrupt);
  limit_reading(StopReason::kInterrupt);
  errno = saved_errno;
}

}  // namespace

Stopper::Stopper(const Limits& limits) : watchdog_(limits, limit_reading) {
  active = &watchdog_;
  handle(SIGINT, on_signal);
  handle(SIGTERM, on_signal);
}

Stopper::~Stopper() {
  reading = false;
  active = nullptr;
}

void Stopper::graph_is_read() { reading = false; }

std::string Stopper::reason() const {
  switch (watchdog_.reason()) {
    case StopReason::kInterrupt: return "signal";
    case StopReason::kTime: return "time-limit";
    case StopReason::kMemory: return "memory-limit";
    default: return "";
  }
}

}  // namespace wvc::cli
