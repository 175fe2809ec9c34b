#include "solver/parallel/team.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <deque>
#include <mutex>
#include <optional>

#include "solver/parallel/task.hpp"
#include "solver/system/resources.hpp"

namespace wvc::solver {
namespace {

// A job opens a few frames, and the checkers limit how deep those nest.
constexpr int kMaxJobDepth = 24;

}  // namespace

class Team {
 public:
  explicit Team(unsigned size) : threads(static_cast<int>(size)) {}

  tbb::task_arena& arena() {
    std::call_once(started_, [&] {
      // oneTBB would otherwise give no more threads than there are cores.
      if (threads > tbb::this_task_arena::max_concurrency()) {
        limit_.emplace(tbb::global_control::max_allowed_parallelism, threads);
      }
      arena_.emplace(threads);
    });
    return *arena_;  // NOLINT(bugprone-unchecked-optional-access): it was set once, above.
  }

  int threads;
  std::atomic<int> waiting = 0;
  std::atomic<bool> failed = false;

 private:
  std::once_flag started_;
  std::optional<tbb::global_control> limit_;
  std::optional<tbb::task_arena> arena_;
};

void with_threads(unsigned threads, Run& run, const std::function<void()>& work) {
  Team team(threads == 0 ? usable_cores() : threads);
  const Signals alone = run.signals;
  if (team.threads > 1) {
    run.signals.team = &team;
    run.signals.failed = &team.failed;
  }
  work();
  run.signals = alone;
}

// Jobs and their results pass through one mutex, and oneTBB's tasks only say "run the next one". So the oldest and
// largest job goes first, and ThreadSanitizer sees the synchronisation although the library is not instrumented.
struct Forks::Group {
  explicit Group(const Run& run) : team(*run.signals.team), done(run.settings, nullptr) {}

  void run_next() {
    std::unique_lock lock(mutex);
    std::function<void()> job = std::move(jobs.front());
    jobs.pop_front();
    lock.unlock();
    --team.waiting;
    std::exception_ptr thrown;
    try {
      job();
    } catch (...) {
      thrown = std::current_exception();
      team.failed = true;
    }
    job = nullptr;
    lock.lock();
    if (!error) error = std::move(thrown);
  }

  Team& team;
  tbb::task_group tasks;
  static inline std::mutex mutex;
  std::deque<std::function<void()>> jobs;
  Run done;  // Has the counts of the finished jobs.
  std::exception_ptr error;
};

Forks::Forks(Run& run) : run_(run) {}

// Jobs are left only if the search is unwinding.
Forks::~Forks() {
  if (!group_) return;
  group_->team.failed = true;
  group_->team.arena().execute([&] { group_->tasks.wait(); });
  const std::lock_guard lock(Group::mutex);
}

unsigned Forks::threads() const {
  const bool possible = run_.signals.team != nullptr && run_.job_depth < kMaxJobDepth && !run_.out.holding();
  return possible ? run_.signals.team->threads : 1;
}

bool Forks::hungry() const {
  const Team& team = *run_.signals.team;
  return team.waiting.load(std::memory_order_relaxed) < team.threads && threads() > 1;
}

void Forks::submit(std::function<void()> job) {
  if (!group_) group_ = std::make_unique<Group>(run_);
  {
    const std::lock_guard lock(Group::mutex);
    group_->jobs.push_back(std::move(job));
  }
  ++group_->team.waiting;
  group_->team.arena().execute([&] { group_->tasks.run(NextJob<Group>{group_.get()}); });
}

void Forks::fork(std::function<void(Run&)> job) {
  assert(threads() > 1);
  auto run = std::make_shared<Run>(run_);
  ++run->job_depth;
  run->place();
  if (!group_) group_ = std::make_unique<Group>(run_);
  submit([job = std::move(job), run = std::move(run), &done = group_->done] {
    job(*run);
    run->close();
    const std::lock_guard lock(Group::mutex);
    done.collect(*run);
  });
}

void Forks::for_each(std::size_t count, const std::function<void(std::size_t)>& job) {
  const bool alone = count == 1 || threads() == 1;
  for (std::size_t i = 0; i < count; ++i) alone ? job(i) : submit([&job, i] { job(i); });
  join();
}

void Forks::join() {
  if (!group_) return;
  group_->team.arena().execute([&] { group_->tasks.wait(); });
  const std::unique_ptr<Group> group = std::move(group_);
  const std::lock_guard lock(Group::mutex);
  run_.collect(group->done);
  if (group->error) std::rethrow_exception(group->error);
}

}  // namespace wvc::solver
