#include "solver/strategy/presolve.hpp"

#include "solver/graph/components.hpp"
#include "solver/reduce/critical_set.hpp"
#include "solver/reduce/growth.hpp"
#include "solver/search/local_search.hpp"
#include "solver/strategy/facts.hpp"

namespace wvc::solver {
namespace {

template <class W>
double edges_of_largest_component(const Graph<W>& graph) {
  if (graph.live_count() == 0) return 0;
  Marks marks;
  const std::vector<std::vector<Vertex>> parts = components(graph, marks);
  double degrees = 0;
  for (const Vertex v : parts.back()) degrees += graph.degree(v);
  return degrees / 2;
}

// The steps are held back until the reductions are over, so that they can still be dropped.
template <class W>
class Presolve final : public Task<W> {
 public:
  Presolve(Goal<W> goal, Rules rules, PartStarter<W> starter, Run& run)
      : goal_(std::move(goal)), rules_(rules), starter_(std::move(starter)), run_(run), counters_(run.counters) {}

  bool done() const override { return rest_ && rest_->done(); }

  void step() override {
    if (rest_) return rest_->step();
    const Settings& settings = run_.settings;
    const Work start = run_.work;
    const Work until = start + turn_length(settings, goal_.graph.adjacency, static_cast<double>(reducing_));
    // A graph that shrinks at a good pace needs no other answer. Else local search gets its share, in case of a stop.
    const bool slow = rules_ == Rules::kDeletions && Profile(goal_.graph.adjacency, run_).slow_to_reduce();
    const bool first = slow && settings.presolve_search > 0 && !(local_search_ && local_search_->has_result());
    if (first || static_cast<double>(searching_) < settings.presolve_search * (unpaid() - settings.slow_work)) {
      const Phase phase(run_, "local-search");
      if (!local_search_) local_search_.emplace(fallback());
      local_search_->run(until);
      searching_ += ++run_.work - start;
      return;
    }
    const bool over = try_structions_ ? apply_structions(until) : delete_vertices(until);
    reducing_ += run_.work - start;
    if (over) hand_over();
  }

  W gap() const override { return rest_ ? rest_->gap() : total_; }

  Standing<W> standing() override {
    if (!rest_) return fallback().standing();
    Standing<W> standing = rest_->standing();
    if (fallback_) standing.weight = std::max(standing.weight, fallback_->incumbent.weight());
    return standing;
  }

  Outcome<W> finish() override {
    if (!rest_ && kernel_) {
      const W bound = kernel_->bank() + pack_greedily(kernel_->graph(), run_.settings, nullptr);
      const bool far = !fallback_ && kernel_->graph().live_count() < goal_.graph.size() / 2;
      far || bound < fallback().bound() ? hand_over() : undo();
    }
    if (!rest_) {
      if (local_search_) local_search_->wind_up();
      return fallback().finish();
    }
    Outcome<W> outcome = rest_->finish();
    if (!fallback_ || outcome.weight == outcome.bound) return outcome;
    outcome.set = combine(goal_.graph, fallback_->incumbent.set(), outcome.set);
    outcome.weight = goal_.graph.weight_of(outcome.set);
    return outcome;
  }

 private:
  Subproblem<W>& fallback() {
    if (!fallback_) fallback_.emplace(goal_, run_);
    return *fallback_;
  }

  // The work that the reductions have not made up for. The more of the graph they remove, the more each vertex counts.
  double unpaid() const {
    const double size = goal_.graph.size();
    const double removed = kernel_ ? std::max(0.0, size - kernel_->graph().live_count()) : 0;
    return static_cast<double>(reducing_) - run_.settings.removal_credit * removed * removed / size;
  }

  void begin() {
    hold_ = run_.out.hold();
    kernel_ = std::make_shared<Kernel<W>>(goal_.graph, run_);
  }

  void undo() {
    growth_.reset();
    reducer_.reset();
    kernel_.reset();
    run_.out.discard(hold_);
    run_.counters = counters_;
  }

  // Structions may empty the graph, but what they leave is denser and bounds worse. So all of them are taken back
  // unless they get far.
  bool apply_structions(Work until) {
    const Phase phase(run_, "structions");
    if (!growth_) {
      begin();
      growth_.emplace(*kernel_, run_.settings.growth_work);
    }
    const bool off_pace = rules_ >= Rules::kStructions &&
                          unpaid() > run_.settings.struction_trial +
                                         static_cast<double>(turn_length(run_.settings, goal_.graph.adjacency, 0));
    if ((!off_pace && !growth_->advance(until)) || run_.stopped()) return false;
    const double most = run_.settings.growth_keep * static_cast<double>(goal_.graph.adjacency.edge_count());
    if (edges_of_largest_component(kernel_->graph()) <= most) return true;
    undo();
    try_structions_ = false;
    return false;
  }

  // Critical sets are sought for as long as each leaves the graph an eighth smaller.
  bool delete_vertices(Work until) {
    const Phase phase(run_, "deletions");
    if (!reducer_) {
      begin();
      reducer_.emplace(*kernel_);
      if (rules_ == Rules::kQuickStructions) return true;
      if (rules_ != Rules::kStructions) reducer_->wake_all();
    }
    if (!reducer_->reduce(Effort::kDeleting, until)) return false;
    if (rules_ == Rules::kDeletions || kernel_->graph().live_count() >= before_flow_ - before_flow_ / 8) return true;
    if (!Profile(goal_.graph.adjacency, run_).suits_critical_sets()) return true;
    before_flow_ = kernel_->graph().live_count();
    const TakeCrown<W> crown = find_critical_set(kernel_->graph(), run_);
    if (crown.set.empty()) return !run_.stopped();
    kernel_->apply(kCriticalSet, crown);
    return false;
  }

  void hand_over() {
    growth_.reset();
    reducer_.reset();
    run_.out.release();
    if (local_search_) {
      const Phase phase(run_, "local-search");
      local_search_->wind_up();
      local_search_.reset();
      goal_.start = fallback().incumbent.set();
    }
    rest_ = start_components(std::move(kernel_), starter_, true, goal_.cutoff, goal_.start);
  }

  Goal<W> goal_;
  Rules rules_;
  PartStarter<W> starter_;
  Run& run_;
  W total_ = goal_.graph.total();
  Counters counters_;
  Writer::Hold hold_{};
  bool try_structions_ = rules_ != Rules::kDeletions && run_.settings.growth_keep > 0;
  Vertex before_flow_ = kNoVertex;
  Work reducing_ = 0;
  Work searching_ = 0;
  std::shared_ptr<Kernel<W>> kernel_;
  std::optional<Growth<W>> growth_;
  std::optional<Reducer<W>> reducer_;
  std::optional<Subproblem<W>> fallback_;
  std::optional<LocalSearch<W>> local_search_;
  TaskPointer<W> rest_;
};

}  // namespace

template <class W>
std::shared_ptr<Kernel<W>> sweep(Subgraph<W>& graph, Run& run) {
  const Phase phase(run, "low-degree");
  auto kernel = std::make_shared<Kernel<W>>(graph, run);
  graph = {};
  Reducer<W>(*kernel).wake_all().reduce(Effort::kLowDegree);
  return kernel;
}

template <class W>
TaskPointer<W> start_presolve(Goal<W> goal, Rules rules, PartStarter<W> starter, Run& run) {
  return std::make_unique<Presolve<W>>(std::move(goal), rules, std::move(starter), run);
}

#define WVC_INSTANTIATE(W)                                       \
  template std::shared_ptr<Kernel<W>> sweep(Subgraph<W>&, Run&); \
  template TaskPointer<W> start_presolve(Goal<W>, Rules, PartStarter<W>, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)
#undef WVC_INSTANTIATE

}  // namespace wvc::solver
