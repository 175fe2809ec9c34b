// Fork and join on oneTBB. A job writes its steps where it was forked, so the certificate reads as if one thread had
// written it.
#pragma once

#include <functional>
#include <memory>

#include "solver/graph/run.hpp"

namespace wvc::core {

// Calls `work` with a run that may use up to `threads` threads, or every usable core for 0. No thread is started
// until there is a job for it.
void run_with_threads(unsigned threads, Sink* sink, const std::atomic<bool>* stop,
                      const std::function<void(Run&)>& work);

// The jobs that one search has forked.
class Forks {
 public:
  explicit Forks(Run& run);
  Forks(const Forks&) = delete;
  Forks& operator=(const Forks&) = delete;
  ~Forks();

  // Whether another thread is, or soon will be, short of work.
  bool wanted() const { return run_.seat != nullptr && hungry(); }
  // Whether there are other threads at all.
  bool possible() const;
  // Needs `possible()`. The job must write whole steps of a frame of its own.
  void fork(std::function<void(Run&)> job);
  // Helps until all the jobs are done, adds their counters to the run's, and throws what one of them threw.
  void join();

 private:
  struct Group;

  bool hungry() const;

  Run& run_;
  std::unique_ptr<Group> group_;
};

}  // namespace wvc::core
