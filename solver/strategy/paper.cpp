#include "solver/strategy/paper.hpp"

#include "solver/search/falling_target.hpp"
#include "solver/strategy/components.hpp"
#include "solver/strategy/pipeline.hpp"
#include "solver/strategy/portfolio.hpp"
#include "solver/tsur/call.hpp"
#include "solver/tsur/search.hpp"
#include "solver/tsur/smallest_cover.hpp"

namespace wvc::core {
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
    if (ids.size() > part_run.settings.tiny_size) return start_portfolio(std::move(part), part_run, std::move(cover));
    return just_search(std::move(part), part_run, [state, cover, &part_run](auto& graph, auto& best) {
      return tsur::search_guided<W>(graph, cover, state->options, best, part_run);
    });
  };
  return start_components<W>({state, &state->call.kernel()}, start, true, goal.cutoff, goal.start);
}

// The tree starts as one leaf, and each branching adds to them.
template <class W>
Outcome<W> solve_guided(Goal<W> goal, VertexSet guide, bool as_published, Run& run) {
  run.add_nodes();
  ++run.counters.leaves;
  if (as_published) return drive<W>(std::make_unique<AsPublished<W>>(std::move(goal), guide, run), run);
  return drive(start_in_practice(goal, std::move(guide), run), run);
}

VertexSet smallest_cover(const Adjacency& graph, const VertexSet& live, Run& run) {
  const Phase phase(run, "guide");
  return tsur::smallest_cover(graph, live, start_task<std::int64_t>, run);
}

}  // namespace

template <class W>
Outcome<W> solve_after_hand_over(Goal<W> goal, Run& run) {
  VertexSet live(goal.graph.size());
  for (Vertex v = 0; v < live.size(); ++v) live[v] = goal.graph.live(v);
  VertexSet guide = smallest_cover(goal.graph.adjacency, live, run);
  return solve_guided(std::move(goal), std::move(guide), false, run);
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
  VertexSet guide = smallest_cover(goal.graph.adjacency, loopless, run);
  if (!run.stopped()) statistics.t = std::ranges::count(guide, 1) + std::ranges::count(loopless, 0);
  if (request.guide) guide = tsur::as_set(*request.guide, instance.size());
  return solve_guided(std::move(goal), std::move(guide), request.as_published, run);
}

#define WVC_INSTANTIATE(W)                                  \
  template Outcome<W> solve_after_hand_over(Goal<W>, Run&); \
  template Outcome<W> solve_as_requested(const Instance&, const Request&, Goal<W>, Run&, Statistics&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
