// Fork and join on oneTBB. A job writes its steps where it was forked, so the certificate reads as if one thread had
// written it.
#pragma once

#include <functional>
#include <memory>

#include "solver/graph/run.hpp"

namespace wvc::solver {

// Calls `work`, during which the run may use up to `threads` threads, or every usable core for 0. No thread is started
// until there is a job for it.
void with_threads(unsigned threads, Run& run, const std::function<void()>& work);

// The jobs that one search has forked.
class Forks {
 public:
  explicit Forks(Run& run);
  Forks(const Forks&) = delete;
  Forks& operator=(const Forks&) = delete;
  ~Forks();

  // How many threads could take jobs, this one included.
  unsigned threads() const;
  // Whether another thread is, or soon will be, short of work.
  bool wanted() const { return run_.signals.team != nullptr && hungry(); }
  // Needs `wanted()`. The job must write whole steps of a frame of its own.
  void fork(std::function<void(Run&)> job);
  // Calls `job` with 0 to count - 1, in any order and on any threads, and joins. At most one job may use the run.
  void for_each(std::size_t count, const std::function<void(std::size_t)>& job);
  // Helps until all the jobs are done, adds their counters to the run's, and throws what one of them threw.
  void join();

 private:
  struct Group;

  bool hungry() const;
  void submit(std::function<void()> job);

  Run& run_;
  std::unique_ptr<Group> group_;
};

}  // namespace wvc::solver
