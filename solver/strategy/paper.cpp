#include "solver/strategy/paper.hpp"

#include "solver/search/falling_target.hpp"
#include "solver/search/local_search.hpp"
#include "solver/strategy/components.hpp"
#include "solver/strategy/drive.hpp"
#include "solver/strategy/pipeline.hpp"
#include "solver/strategy/portfolio.hpp"
#include "solver/strategy/standby.hpp"
#include "solver/tsur/budget.hpp"
#include "solver/tsur/call.hpp"
#include "solver/tsur/search.hpp"
#include "solver/tsur/smallest_cover.hpp"

namespace wvc::solver {
namespace {

using tsur::VertexSet;

// The whole tree of the paper's rules, whatever the bounds say. They serve only if it is stopped.
template <class W>
class AsPublished final : public Task<W> {
 public:
  AsPublished(Goal<W> goal, const VertexSet& guide, Run& run)
      : goal_(std::move(goal)), problem_(goal_, run), engine_(problem_, false, [this, guide](Incumbent<W>& best) {
          return tsur::search_guided<W>(goal_.graph, guide, {problem_.run.settings.rules_8_to_12, true}, best,
                                        problem_.run);
        }) {}

  bool done() const override { return begun_ && !engine_.in_scope(); }
  void step() override {
    const Phase phase(problem_.run, "tsur");
    begun_ = true;
    engine_.run(problem_.run.work + problem_.run.settings.long_turn);
  }
  W gap() const override { return problem_.bound() - problem_.incumbent.weight(); }
  Standing<W> standing() override { return problem_.standing(); }
  Outcome<W> finish() override {
    engine_.wind_up();
    return problem_.finish();
  }

 private:
  Goal<W> goal_;
  Subproblem<W> problem_;
  FallingTarget<W> engine_;
  bool begun_ = false;
};

// Rules 8 and 9 run before there is an f. Each component that is left gets its own.
template <class W>
TaskPointer<W> start_in_practice(const Goal<W>& goal, VertexSet guide, Run& run) {
  struct State {
    tsur::Options<W> options;
    tsur::Call<W> call;
    State(const Subgraph<W>& graph, VertexSet guide, Run& run)
        : options{run.settings.rules_8_to_12},
          call(graph, {std::move(guide), std::vector(graph.size(), kNoVertex)}, options, run) {}
  };
  std::optional<Phase> phase(std::in_place, run, "tsur");
  const auto state = std::make_shared<State>(goal.graph, std::move(guide), run);
  state->call.exhaust(state->options.rules_8_to_12);
  state->call.solve_easy_components();
  phase.reset();
  const auto start = [state](Goal<W> part, Vertices ids, Run& part_run) {
    VertexSet cover;
    for (const Vertex v : ids) cover.push_back(state->call.guide().inside(v));
    if (ids.size() > part_run.settings.tiny_size) return start_portfolio(std::move(part), part_run, cover);
    return just_search(std::move(part), part_run, [state, cover](auto& graph, auto& best, Run& own) {
      return tsur::search_guided<W>(graph, cover, state->options, best, own);
    });
  };
  return start_components<W>({state, &state->call.kernel()}, start, true, goal.cutoff, goal.start);
}

// The tree starts as one leaf, and each branching adds to them.
template <class W>
TaskPointer<W> start_guided(const Goal<W>& goal, VertexSet guide, bool as_published, Run& run) {
  run.add_nodes();
  ++run.counters.leaves;
  if (as_published) return std::make_unique<AsPublished<W>>(goal, guide, run);
  return start_in_practice(goal, std::move(guide), run);
}

// `between` is told the work of each turn.
VertexSet smallest_cover(const Adjacency& graph, const VertexSet& live, Run& run,
                         const std::function<void(Work)>& between) {
  const Phase phase(run, "guide");
  const auto solve = [&](const Subgraph<std::int64_t>& component, Run& silent) {
    return complete(start_task<std::int64_t>({component}, silent), silent, between);
  };
  return tsur::smallest_cover(graph, live, solve, run);
}

// What one cooling of local search leaves, with unit weights.
VertexSet fast_cover(const Adjacency& graph, VertexSet live, Run& run) {
  const Phase phase(run, "guide");
  const Goal<std::int64_t> goal{{graph, {live.begin(), live.end()}}};
  Subproblem<std::int64_t> problem(goal, run);
  LocalSearch<std::int64_t> search(problem);
  search.run(kEndless);
  search.wind_up();
  for (const Vertex v : problem.incumbent.set()) live[v] = 0;
  return live;
}

}  // namespace

template <class W>
Outcome<W> solve_or_hand_over(Goal<W> goal, Outcome<W> (*solve)(Goal<W>, Run&), Run& run) {
  const Adjacency& graph = goal.graph.adjacency;
  const bool early = run.settings.hand_over > 0 && tsur::first_beyond_cubic(graph) == kNoVertex;
  const std::optional<std::int64_t> budget = early ? run.settings.hand_over - 1 : tsur::node_budget(graph);
  if (!budget) return solve(std::move(goal), run);
  std::atomic<std::int64_t> nodes_left = *budget;
  Run attempt(run);
  attempt.signals.nodes_left = &nodes_left;
  Outcome<W> first = solve(goal, attempt);
  attempt.hand_in();
  if (nodes_left >= 0 || run.stopped() || first.weight == first.bound) {
    attempt.place();
    return first;
  }
  goal.start = std::move(first.set);
  VertexSet live(goal.graph.size());
  for (Vertex v = 0; v < live.size(); ++v) live[v] = goal.graph.live(v);
  return drive(start_guided(goal, smallest_cover(goal.graph.adjacency, live, run, nullptr), false, run), run);
}

template <class W>
Outcome<W> solve_as_requested(const Instance& instance, const Request& request, Goal<W> goal, Run& run,
                              Statistics& statistics) {
  // t knows nothing of weights, so the vertices that the frame starts without count like any other. A loop forces its
  // vertex into the cover.
  VertexSet loopless(instance.size(), 1);
  for (const auto [u, v] : instance.edges) {
    if (u == v && request.problem != Problem::kClique) loopless[v] = 0;
  }
  auto standby = std::make_unique<Standby<W>>(goal, run);
  const auto between = [&](Work work) {
    standby->keep_pace(work);
    report<W>(
        run, [&] { return standby->standing(); }, "guide");
  };
  const bool smallest = !request.guide && request.guide_kind == GuideKind::kSmallest;
  VertexSet guide = request.guide ? tsur::as_set(*request.guide, instance.size())
                    : smallest    ? smallest_cover(goal.graph.adjacency, loopless, run, between)
                                  : fast_cover(goal.graph.adjacency, loopless, run);
  if (request.guide || !run.stopped()) {
    statistics.guide_size = 0;
    for (Vertex v = 0; v < guide.size(); ++v) *statistics.guide_size += guide[v] != 0 || loopless[v] == 0;
    if (smallest) statistics.t = statistics.guide_size;
  }
  if (!run.stopped()) standby->escort([&] { return start_guided(goal, std::move(guide), request.as_published, run); });
  return drive<W>(std::move(standby), run);
}

WVC_INSTANTIATE(solve_or_hand_over)
WVC_INSTANTIATE(solve_as_requested)

}  // namespace wvc::solver
