#include "solver/strategy/dense_first.hpp"

#include "solver/strategy/engines.hpp"
#include "solver/strategy/rival.hpp"
#include "solver/strategy/rota.hpp"

namespace wvc::solver {
namespace {

template <class W>
class DenseFirst final : public Task<W> {
 public:
  DenseFirst(Goal<W> goal, Starter<W> start_rival, Run& run)
      : goal_(std::move(goal)), start_rival_(start_rival), run_(run) {
    facts_.relaxed = true;  // No relaxation is to come, so the walks do not wait for one.
  }

  bool done() const override { return problem_.settled(); }

  // Until the search starts, the walks get as much as the planning does. Beside the rival, both get a small share.
  void step() override {
    const double walks_due = plan_work_ + settings_.tabu_share * (rival_.work + search_work_);
    if (walk_work_ <= walks_due && !handed_over() && walk()) return;
    if (search_ && !rival_) {
      spend("dense", search_work_, [&] { search_->run(run_.work + turn(search_work_)); });
      if (!done()) start_rival_if_due();
    } else if (!search_ && planning() && (!rival_ || plan_work_ < settings_.tabu_share * rival_.work)) {
      spend("plan", plan_work_, [&] { plan(); });
      start_rival_if_due();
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
    if (handed_over()) own.bound = rival_ ? goal_.graph.total() : rival_bound_;
    return rival_ ? best_of(rival_->standing(), own) : own;
  }

  Outcome<W> finish() override {
    if (rival_) finish_rival();
    if (search_) search_->wind_up();
    return handed_over() ? problem_.incumbent.outcome(rival_bound_) : problem_.finish();
  }

 private:
  static constexpr std::array kWalks = {row_of<W>("tabu"), row_of<W>("plateau")};

  // The rival's steps have their place in the certificate, and nothing else runs.
  bool handed_over() const { return rival_.run.placed(); }
  W own_gap() const { return problem_.bound() - problem_.incumbent.cutoff(); }
  double edges() const { return static_cast<double>(goal_.graph.adjacency.edge_count()); }
  Work turn(double spent) const {
    return std::min<Work>(
        static_cast<Work>(spent * settings_.dense_turn_growth) + Work{settings_.dense_turn} * goal_.graph.size(),
        settings_.long_turn);
  }
  template <class Act>
  void spend(std::string_view name, double& account, Act act) {
    const Phase phase(run_, name);
    const Work start = run_.work;
    act();
    account += static_cast<double>(++run_.work - start);
  }

  // The walks divide their time by their shares. Returns false if none applies.
  bool walk() {
    facts_.work = walk_work_ + plan_work_ + search_work_ + rival_.work;
    const auto share = [&](std::size_t walk) { return share_of<W>(kWalks[walk], facts_); };
    const std::optional<std::size_t> next = rota_.next([&](std::size_t walk) { return share(walk) > 0; });
    if (!next) return false;
    const EngineRow<W>& row = kEngines<W>[kWalks[*next]];
    EnginePointer& engine = walks_[*next];
    const double before = walk_work_;
    spend(row.name, walk_work_, [&] {
      if (!engine) engine = row.make(problem_, facts_);
      engine->run(run_.work + turn(walk_work_));
    });
    rota_.charge(*next, (walk_work_ - before) / share(*next));
    return true;
  }

  bool planning() const { return !handed_over() && (!planned_ || *planned_ != problem_.incumbent.cutoff()); }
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

  void start_rival_if_due() {
    const bool estimated =
        planned_ || plan_.has_tried_each_kind() || plan_work_ >= settings_.dense_head_start * edges();
    if (rival_.started || !estimated || settings_.rival_share * estimate() < settings_.least_rival_work * edges())
      return;
    rival_.start({goal_.graph, goal_.cutoff, problem_.incumbent.set()}, start_rival_);
  }

  void step_rival() {
    rival_.step();
    if (rival_->done()) return finish_rival();
    if (handed_over()) return;
    if (!search_ && surely_hopeless()) return rival_.run.place();
    // A look at its bound may take a pass over the graph.
    if (rival_.work < next_look_) return;
    next_look_ = rival_.work + static_cast<double>(turn_length(settings_, goal_.graph.adjacency, rival_.work));
    const W bound = rival_->standing().bound;
    const bool close = ratio(problem_.incumbent.cutoff(), std::max(bound, problem_.mean)) >= settings_.dense_quality;
    const double share = close ? settings_.close_rival_share : settings_.rival_share;
    const bool branches_in_vain = !close && rival_.run.counters.nodes > settings_.rival_nodes;
    const bool lost =
        rival_.work > share * estimate() || (branches_in_vain && plan_.estimate() <= settings_.dense_hopeless);
    if (lost || problem_.incumbent.settles(bound)) finish_rival();
  }

  void finish_rival() {
    const Outcome<W> outcome = rival_.finish();
    problem_.incumbent.offer(outcome.set);
    rival_bound_ = outcome.bound;
    problem_.prove(rival_bound_, [this] { rival_.run.place(); });
  }

  Goal<W> goal_;
  Starter<W> start_rival_;
  Run& run_;
  const Settings& settings_ = run_.settings;
  Subproblem<W> problem_{goal_, run_};
  Facts facts_ = first_facts(problem_);
  std::array<EnginePointer, kWalks.size()> walks_;
  Rota<kWalks.size()> rota_;
  DensePlan<W> plan_{goal_.graph, run_};
  std::optional<W> planned_;  // The cutoff for which the plan is finished.
  std::optional<FallingTarget<W>> search_;

  Rival<W> rival_{run_};
  W rival_bound_ = 0;
  double next_look_ = 0;

  double walk_work_ = 0;
  double plan_work_ = 0;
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

WVC_INSTANTIATE(start_dense_first)

}  // namespace wvc::solver
