#include "solver/strategy/dense_first.hpp"

#include <numeric>

#include "solver/search/falling_target.hpp"
#include "solver/search/tabu.hpp"
#include "solver/strategy/facts.hpp"

namespace wvc::solver {
namespace {

const Rule kRival("rival");

template <class W>
class DenseFirst final : public Task<W> {
 public:
  DenseFirst(Goal<W> goal, Starter<W> start_rival, Run& run)
      : goal_(std::move(goal)), start_rival_(start_rival), run_(run) {}

  bool done() const override { return problem_.settled(); }

  // Until the search starts, tabu search gets as much as the planning does. Beside the rival, both get a small share.
  void step() override {
    const double tabu_due = plan_work_ + settings_.tabu_share * (rival_work_ + search_work_);
    if (tabu_work_ <= tabu_due && !handed_over_) {
      spend("tabu", tabu_work_, [&] { tabu_.run(run_.work + turn(tabu_work_)); });
    } else if (search_ && !rival_) {
      spend("dense", search_work_, [&] { search_->run(run_.work + turn(search_work_)); });
      if (!done() && !rival_started_ && rival_is_due()) start_rival();
    } else if (!search_ && planning() && (!rival_ || plan_work_ < settings_.tabu_share * rival_work_)) {
      spend("plan", plan_work_, [&] { plan(); });
      if (!rival_started_ && rival_is_due()) start_rival();
    } else if (rival_) {
      step_rival();
    } else {
      const bool may_fall = plan_.estimate() > settings_.dense_straight;
      search_.emplace(problem_, may_fall, [this](Incumbent<W>& incumbent) { return plan_.search(incumbent); });
    }
  }

  W gap() const override { return rival_ ? std::min(rival_->gap(), own_gap()) : own_gap(); }

  Standing<W> standing() override {
    Standing<W> own = problem_.standing();
    if (handed_over_) own.bound = rival_ ? goal_.graph.total() : rival_bound_;
    return rival_ ? best_of(rival_->standing(), own) : own;
  }

  Outcome<W> finish() override {
    if (rival_) finish_rival();
    if (search_) search_->wind_up();
    return handed_over_ ? problem_.incumbent.outcome(rival_bound_) : problem_.finish();
  }

 private:
  W own_gap() const { return problem_.bound() - problem_.incumbent.cutoff(); }
  double edges() const { return static_cast<double>(goal_.graph.adjacency.edge_count()); }
  Work turn(double spent) const {
    return std::min<Work>(static_cast<Work>(spent / 4) + 500 * goal_.graph.size(), settings_.long_turn);
  }
  template <class Act>
  void spend(std::string_view name, double& account, Act act) {
    const Phase phase(run_, name);
    const Work start = run_.work;
    act();
    account += static_cast<double>(++run_.work - start);
  }

  bool planning() const { return !handed_over_ && (!planned_ || *planned_ != problem_.incumbent.cutoff()); }
  void plan() {
    planned_.reset();
    if (!plan_.improve(problem_.incumbent.cutoff())) planned_ = problem_.incumbent.cutoff();
  }

  // A search that overruns its estimate probably has as much again to do.
  double estimate() const { return std::max(plan_.estimate(), 2 * search_work_); }

  // Early estimates can be far too high, for want of a good order or a good set.
  bool surely_hopeless() const {
    const double trust = planned_ || plan_work_ >= settings_.plan_limit ? 1 : plan_work_ / settings_.plan_limit;
    return trust * plan_.estimate() > settings_.dense_hopeless;
  }

  bool rival_is_due() const {
    const bool estimated =
        planned_ || plan_.has_tried_each_kind() || plan_work_ >= settings_.dense_head_start * edges();
    return estimated && settings_.rival_share * estimate() >= settings_.least_rival_work * edges();
  }

  // Its steps stay aside, in a frame of their own, and go into the certificate only if its bound stays the best.
  void start_rival() {
    rival_started_ = true;
    std::vector<Vertex> all(goal_.graph.size());
    std::iota(all.begin(), all.end(), 0);
    rival_scope_.emplace(rival_run_.out.part(kRival, all));
    rival_ = start_rival_({goal_.graph, goal_.cutoff, problem_.incumbent.set()}, rival_run_);
  }

  void step_rival() {
    if (!rival_->done()) rival_->step();
    rival_work_ += static_cast<double>(rival_run_.work + 1);
    rival_nodes_ += rival_run_.counters.nodes;
    run_.collect(rival_run_);
    if (rival_->done()) return finish_rival();
    if (handed_over_) return;
    if (!search_ && surely_hopeless()) {
      handed_over_ = true;
      return run_.place(rival_run_);
    }
    // A look at its bound may take a pass over the graph.
    if (rival_work_ < next_look_) return;
    next_look_ = rival_work_ + static_cast<double>(turn_length(settings_, goal_.graph.adjacency, rival_work_));
    const W bound = rival_->standing().bound;
    const bool close = ratio(problem_.incumbent.cutoff(), std::max(bound, problem_.mean)) >= settings_.dense_quality;
    const double share = close ? settings_.close_rival_share : settings_.rival_share;
    const bool branches_in_vain = !close && rival_nodes_ > settings_.rival_nodes;
    const bool lost =
        rival_work_ > share * estimate() || (branches_in_vain && plan_.estimate() <= settings_.dense_hopeless);
    if (lost || problem_.incumbent.settles(bound)) finish_rival();
  }

  void finish_rival() {
    const Outcome<W> outcome = std::exchange(rival_, nullptr)->finish();
    rival_scope_.reset();
    rival_run_.close();
    run_.collect(rival_run_);
    problem_.incumbent.offer(outcome.set);
    rival_bound_ = outcome.bound;
    problem_.prove(rival_bound_, [this] { run_.place(rival_run_); });
  }

  Goal<W> goal_;
  Starter<W> start_rival_;
  Run& run_;
  const Settings& settings_ = run_.settings;
  Subproblem<W> problem_{goal_, run_};
  Tabu<W> tabu_{problem_};
  DensePlan<W> plan_{goal_.graph, run_};
  std::optional<W> planned_;  // The cutoff for which the plan is finished.
  std::optional<FallingTarget<W>> search_;

  Run rival_run_{run_};
  std::optional<Scope> rival_scope_;
  TaskPointer<W> rival_;
  W rival_bound_ = 0;
  bool rival_started_ = false;
  bool handed_over_ = false;  // The rival's steps have their place in the certificate, and nothing else runs.
  std::uint64_t rival_nodes_ = 0;
  double next_look_ = 0;

  double tabu_work_ = 0;
  double plan_work_ = 0;
  double rival_work_ = 0;
  double search_work_ = 0;
};

}  // namespace

bool suits_dense_first(const Adjacency& graph, const Settings& settings) {
  if (graph.size() <= settings.tiny_size) return false;
  return Facts{settings, 1.0 * graph.size(), graph.mean_degree()}.crowded();
}

template <class W>
TaskPointer<W> start_dense_first(Goal<W> goal, Starter<W> start_rival, Run& run) {
  return std::make_unique<DenseFirst<W>>(std::move(goal), start_rival, run);
}

#define WVC_INSTANTIATE(W) template TaskPointer<W> start_dense_first(Goal<W>, Starter<W>, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)
#undef WVC_INSTANTIATE

}  // namespace wvc::solver
