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

// The steps stay aside while they may still be dropped: until the reductions are over, and until what is left has a
// bound that beats the one of the graph as it was. So the figures never get worse.
template <class W>
class Presolve final : public Task<W> {
 public:
  Presolve(Goal<W> goal, Rules rules, PartStarter<W> starter, Run& run)
      : goal_(std::move(goal)), rules_(rules), starter_(std::move(starter)), run_(run) {}

  bool done() const override { return rest_ && rest_->done(); }

  void step() override {
    if (!steps_) steps_.emplace(run_);
    if (!rest_) reduce_or_search();
    if (!rest_) return;
    if (!rest_->done()) rest_->step();
    const Work work = std::exchange(steps_->work, 0);
    run_.work += work;
    if (steps_->placed()) return;
    // A look at the bound may take a pass over the graph.
    if (fallback_ && !done() && (unseen_ += work) < turn(0)) return;
    unseen_ = 0;
    if (!fallback_ || done() || rest_->standing().bound <= fallback_->standing().bound) steps_->place();
  }

  W gap() const override { return rest_ ? rest_->gap() : total_; }

  Standing<W> standing() override {
    if (!rest_) return fallback().standing();
    const Standing<W> now = rest_->standing();
    return fallback_ ? best_of(now, fallback_->standing()) : now;
  }

  Outcome<W> finish() override {
    if (!rest_ && kernel_ && kernel_->graph().live_count() < goal_.graph.size() / 2) hand_over();
    if (local_search_) local_search_->wind_up();
    if (!rest_ && fallback_) return fallback_->finish();
    if (!rest_) {
      Outcome<W> greedy = greedy_outcome(goal_.graph, goal_.start, run_);
      greedy.bound = Incumbent<W>(goal_.graph, W(0)).rounded(greedy.bound);
      return greedy;
    }
    Outcome<W> outcome = rest_->finish();
    steps_->hand_in();
    if (!steps_->placed() && fallback_ && fallback_->standing().bound < outcome.bound) {
      outcome.bound = fallback_->finish().bound;
    } else {
      steps_->place();
    }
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
  Work turn(Work so_far) const { return turn_length(settings_, goal_.graph.adjacency, static_cast<double>(so_far)); }
  // The work that the reductions have not made up for. The more of the graph they remove, the more each vertex counts.
  double unpaid() const {
    const double size = goal_.graph.size();
    const double removed = kernel_ ? std::max(0.0, size - kernel_->graph().live_count()) : 0;
    return static_cast<double>(reducing_) - settings_.removal_credit * removed * removed / size;
  }

  // A graph that shrinks at a good pace needs no other answer. Else local search gets its share, in case of a stop. On
  // one that is slow to reduce, it goes first.
  void reduce_or_search() {
    const Work length = local_search_ ? turn(reducing_) : std::min<Work>(turn(reducing_), settings_.long_turn);
    const bool warm = local_search_ && local_search_->has_result();
    const double share = settings_.presolve_search * (warm || !goal_.start.empty() ? settings_.later_search : 1);
    const bool first =
        share > 0 && !warm && rules_ == Rules::kDeletions && Profile(goal_.graph.adjacency, run_).slow_to_reduce();
    const auto reduce = [&] {
      over_ = try_structions_ ? apply_structions(length) : delete_vertices(length);
      reducing_ += steps_->work;
    };
    if (!first && (over_ || share == 0 || searching_ >= unpaid() - settings_.slow_work)) {
      if (!over_) reduce();
    } else {
      if (!local_search_) local_search_.emplace(fallback());
      if (over_ || Forks(run_).threads() == 1 || !local_search_->run_beside(reduce, 4 * length)) search(length, share);
    }
    run_.work += std::exchange(steps_->work, 0);
    if (over_ && !first) hand_over();
    if (!kernel_ && !rest_) steps_.reset();
  }

  void search(Work length, double share) {
    const Phase phase(run_, "local-search");
    const Work start = run_.work;
    local_search_->run(start + length);
    searching_ += static_cast<double>(++run_.work - start) / share;
  }

  // Structions may empty the graph, but what they leave is denser and bounds worse. So all of them are taken back
  // unless they get far.
  bool apply_structions(Work until) {
    const Phase phase(run_, "structions");
    if (!growth_) {
      kernel_ = std::make_shared<Kernel<W>>(goal_.graph, *steps_);
      growth_.emplace(*kernel_);
    }
    const bool off_pace =
        rules_ >= Rules::kStructions && unpaid() > settings_.struction_trial + static_cast<double>(turn(0));
    if ((!off_pace && !growth_->advance(until)) || run_.stopped()) return false;
    const double most = settings_.growth_keep * static_cast<double>(goal_.graph.adjacency.edge_count());
    if (edges_of_largest_component(kernel_->graph()) <= most) return true;
    growth_.reset();
    kernel_.reset();
    try_structions_ = false;
    return false;
  }

  // Critical sets are sought for as long as each leaves the graph much smaller.
  bool delete_vertices(Work until) {
    const Phase phase(run_, "deletions");
    if (!reducer_) {
      kernel_ = std::make_shared<Kernel<W>>(goal_.graph, *steps_);
      reducer_.emplace(*kernel_);
      if (rules_ == Rules::kQuickStructions) return true;
      if (rules_ != Rules::kStructions) reducer_->wake_all();
    }
    if (!reducer_->reduce(Effort::kDeleting, until)) return false;
    if (rules_ == Rules::kDeletions || kernel_->graph().live_count() >= (1 - settings_.flow_gain) * before_flow_)
      return true;
    if (!Profile(goal_.graph.adjacency, run_).suits_critical_sets()) return true;
    before_flow_ = kernel_->graph().live_count();
    const TakeCrown<W> crown = find_critical_set(kernel_->graph(), *steps_);
    if (crown.set.empty()) return !run_.stopped();
    kernel_->apply(kCriticalSet, crown);
    return false;
  }

  void hand_over() {
    growth_.reset();
    reducer_.reset();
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
  const Settings& settings_ = run_.settings;
  W total_ = goal_.graph.total();
  std::optional<Run> steps_;
  Work unseen_ = 0;  // Of the rest, since its bound was last looked at.
  bool try_structions_ = rules_ != Rules::kDeletions && settings_.growth_keep > 0;
  Vertex before_flow_ = kNoVertex;
  Work reducing_ = 0;
  double searching_ = 0;  // Each turn is divided by the share that it had.
  bool over_ = false;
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

WVC_INSTANTIATE(sweep)
WVC_INSTANTIATE(start_presolve)

}  // namespace wvc::solver
