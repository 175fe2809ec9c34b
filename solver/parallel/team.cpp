#include "solver/parallel/team.hpp"

#include <sched.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <deque>
#include <mutex>
#include <optional>
#include <thread>

#include "certify/joiner.hpp"
#include "solver/parallel/task.hpp"

namespace wvc::core {
namespace {

// A job opens a few frames, and the checkers limit how deep those nest.
constexpr int kMaxJobDepth = 24;
// Counters are only added up at a join, so a node limit that a search can reach needs one thread.
constexpr std::uint64_t kLeastSharedNodeLimit = std::uint64_t{1} << 32;

// A shorter search is over before a thread has paid for its start.
constexpr std::uint64_t kNodesBeforeThreads = 40;

struct Team {
  explicit Team(unsigned size) : threads(static_cast<int>(size)) {}

  tbb::task_arena& arena() {
    std::call_once(started, [&] {
      // oneTBB would otherwise give no more threads than there are cores.
      if (threads > tbb::this_task_arena::max_concurrency()) {
        limit.emplace(tbb::global_control::max_allowed_parallelism, threads);
      }
      lazy_arena.emplace(threads);
    });
    return *lazy_arena;
  }

  int threads;
  std::atomic<int> waiting = 0;
  std::atomic<bool> failed = false;
  std::once_flag started;
  std::optional<tbb::global_control> limit;
  std::optional<tbb::task_arena> lazy_arena;
};

unsigned usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

// A run's place in the team.
class Seat {
 public:
  Team& team;
  std::optional<Joiner::Strand> strand;
  int depth;

  Sink* sink() { return strand ? &*strand : nullptr; }
};

void run_with_threads(unsigned threads, Sink* sink, const std::atomic<bool>* stop,
                      const std::function<void(Run&)>& work) {
  if (threads == 0) threads = usable_cores();
  if (threads == 1) {
    Run run(sink, stop);
    return work(run);
  }
  Team team(threads);
  std::optional<Joiner> joiner;
  Seat seat{team, std::nullopt, 0};
  if (sink != nullptr) seat.strand = joiner.emplace(*sink).first_strand();
  Run run(seat.sink(), stop);
  run.seat = &seat;
  run.failed = &team.failed;
  work(run);
}

// Jobs and their results pass through one mutex, and oneTBB's tasks only say "run the next one". So the oldest and
// largest job goes first, and ThreadSanitizer sees the synchronisation although the library is not instrumented.
struct Forks::Group {
  struct Job {
    std::function<void(Run&)> work;
    Seat seat;
    const std::atomic<bool>* stop;
    std::uint64_t node_limit;
    Monitor* monitor;
  };

  void run_next() {
    std::unique_lock lock(mutex);
    std::optional<Job> job = std::move(jobs.front());
    jobs.pop_front();
    lock.unlock();
    Team& team = job->seat.team;
    --team.waiting;
    Counters done;
    std::exception_ptr thrown;
    try {
      Run run(job->seat.sink(), job->stop);
      run.failed = &team.failed;
      run.node_limit = job->node_limit;
      run.seat = &job->seat;
      run.monitor = job->monitor;
      job->work(run);
      run.out.flush();
      if (job->seat.strand) job->seat.strand->finish();
      done = run.counters;
    } catch (...) {
      thrown = std::current_exception();
      team.failed = true;
    }
    job.reset();
    lock.lock();
    counters.add(done);
    if (!error) error = std::move(thrown);
  }

  tbb::task_group tasks;
  static inline std::mutex mutex;
  std::deque<Job> jobs;
  Counters counters;
  std::exception_ptr error;
};

Forks::Forks(Run& run) : run_(run) {}

// Jobs are left only if the search is unwinding.
Forks::~Forks() {
  if (!group_) return;
  run_.seat->team.failed = true;
  run_.seat->team.arena().execute([&] { group_->tasks.wait(); });
  const std::lock_guard lock(Group::mutex);
}

bool Forks::possible() const {
  return run_.seat != nullptr && run_.seat->depth < kMaxJobDepth && run_.node_limit >= kLeastSharedNodeLimit &&
         !run_.out.holding();
}

bool Forks::hungry() const {
  if (run_.seat->depth == 0 && run_.counters.nodes < kNodesBeforeThreads) return false;
  return run_.seat->team.waiting.load(std::memory_order_relaxed) < run_.seat->team.threads && possible();
}

void Forks::fork(std::function<void(Run&)> job) {
  if (!group_) group_ = std::make_unique<Group>();
  Seat& seat = *run_.seat;
  Seat next{seat.team, std::nullopt, seat.depth + 1};
  run_.out.flush();
  if (seat.strand) next.strand = seat.strand->fork();
  {
    const std::lock_guard lock(Group::mutex);
    const std::uint64_t nodes_left = run_.node_limit - std::min(run_.node_limit, run_.counters.nodes);
    group_->jobs.push_back({std::move(job), std::move(next), run_.stop, nodes_left, run_.monitor});
  }
  ++seat.team.waiting;
  seat.team.arena().execute([&] { group_->tasks.run(NextJob<Group>{group_.get()}); });
}

void Forks::join() {
  if (!group_) return;
  run_.seat->team.arena().execute([&] { group_->tasks.wait(); });
  const std::unique_ptr<Group> group = std::move(group_);
  const std::lock_guard lock(Group::mutex);
  run_.counters.add(group->counters);
  if (group->error) std::rethrow_exception(group->error);
}

}  // namespace wvc::core
