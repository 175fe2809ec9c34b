#include "solver/strategy/pipeline.hpp"

#include "solver/graph/locality.hpp"
#include "solver/graph/monitor.hpp"
#include "solver/reduce/reducer.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/peeling.hpp"
#include "solver/search/tiers.hpp"
#include "solver/strategy/dense_first.hpp"
#include "solver/strategy/paper.hpp"
#include "solver/strategy/portfolio.hpp"
#include "solver/strategy/presolve.hpp"
#include "solver/tsur/budget.hpp"

namespace wvc::core {
namespace {

const Rule kRenumber("renumber");

// 5. What no reduction solves goes to the engines. A search on bit sets ends a tiny graph before they would be ready.
template <class W>
TaskPointer<W> start_irreducible(Goal<W> goal, Vertices /*ids*/, Run& run) {
  if (goal.graph.size() > run.settings.tiny_size) return start_portfolio(std::move(goal), run);
  return just_search(std::move(goal), run, [&run](auto& graph, auto& best) { return search_dense(graph, best, run); });
}

// 4. Each component is reduced with every rule, and split again. Structions need low degrees, so deletions may go
// first. A bipartite one that they do not end at once needs only a flow.
template <class W>
TaskPointer<W> start_after_deletions(Goal<W> goal, Vertices ids, Run& run) {
  const Adjacency& graph = goal.graph.adjacency;
  if (graph.mean_degree() > run.settings.last_struction_degree && graph.edge_count() > run.settings.cheap_edges) {
    return start_irreducible(std::move(goal), ids, run);
  }
  return start_presolve<W>(std::move(goal), Rules::kStructions, start_irreducible<W>, run);
}

template <class W>
TaskPointer<W> start_connected(Goal<W> goal, Vertices /*ids*/, Run& run) {
  if (goal.graph.size() > run.settings.tiny_size && !sides(goal.graph.adjacency).empty()) {
    return start_presolve<W>(std::move(goal), Rules::kQuickStructions, start_irreducible<W>, run);
  }
  if (goal.graph.adjacency.mean_degree() > run.settings.struction_degree) {
    return start_presolve<W>(std::move(goal), Rules::kDeletions, start_after_deletions<W>, run);
  }
  return start_presolve<W>(std::move(goal), Rules::kBoth, start_irreducible<W>, run);
}

// Most of what peeling leaves is small and dense, and ends at the first node of a search.
template <class W>
TaskPointer<W> start_rest(Goal<W> goal, Run& run) {
  const double size = goal.graph.size();
  const bool dense =
      size <= run.settings.rest_size && goal.graph.adjacency.mean_degree() > run.settings.rest_density * size;
  if (!dense) return start_task(std::move(goal), run);
  return just_search(std::move(goal), run, [&run](auto& graph, auto& best) { return search_dense(graph, best, run); });
}

// 3. The low-degree reductions sweep the graph once, and it is split into components.
template <class W>
TaskPointer<W> start_general(Goal<W> goal, Run& run) {
  if (is_nearly_complete(goal.graph.adjacency, run.settings)) {
    goal.graph.adjacency = goal.graph.adjacency.complement();
    return start_peeling<W>(std::move(goal), start_rest<W>, false, run);
  }
  std::optional<Phase> phase(std::in_place, run, "low-degree");
  auto kernel = std::make_shared<Kernel<W>>(goal.graph, run);
  goal.graph = {};
  Reducer<W>(*kernel).wake_all().reduce(Effort::kLowDegree);
  phase.reset();
  return start_components<W>(std::move(kernel), start_connected<W>, false, goal.cutoff, goal.start);
}

// 2. Weights in two tiers are solved in turn, and scattered ids are put in order.
template <class W>
Outcome<W> solve_input(Goal<W> goal, Run& run) {
  if (const TaskPointer<W> tiers = start_tiers<W>(goal, start_task<W>, run)) return drive(tiers, run);
  if (!is_scattered(goal.graph.adjacency, run.settings)) return drive(start_task(std::move(goal), run), run);
  std::optional<Phase> phase(std::in_place, run, "renumber");
  const std::vector<Vertex> ids = renumber_breadth_first(goal);
  const Scope scope = run.out.part(kRenumber, ids);
  phase.reset();
  Outcome<W> outcome = drive(start_task(std::move(goal), run), run);
  for (Vertex& v : outcome.set) v = ids[v];
  return outcome;
}

}  // namespace

// On a dense graph, steps 3 to 5 are only the rival of a search on bit sets.
template <class W>
TaskPointer<W> start_task(Goal<W> goal, Run& run) {
  if (suits_dense_first(goal.graph.adjacency, run.settings)) {
    return start_dense_first<W>(std::move(goal), start_general<W>, run);
  }
  return start_general(std::move(goal), run);
}

// 1. On a subcubic graph, all that follows gets as many nodes as the paper's algorithm may need, and then hands over.
template <class W>
Outcome<W> solve_by_default(Goal<W> goal, Run& run) {
  std::optional<std::int64_t> budget = tsur::node_budget(goal.graph.adjacency);
  if (run.settings.hand_over > 0 && tsur::first_beyond_cubic(goal.graph.adjacency) == kNoVertex)
    budget = run.settings.hand_over - 1;
  if (!budget) return solve_input(std::move(goal), run);
  std::atomic<std::int64_t> nodes_left = *budget;
  Run attempt(run);
  attempt.signals.nodes_left = &nodes_left;
  Outcome<W> first = solve_input(goal, attempt);
  attempt.close();
  run.collect(attempt);
  if (nodes_left < 0 && !run.stopped() && first.weight < first.bound) {
    goal.start = std::move(first.set);
    return solve_after_hand_over(std::move(goal), run);
  }
  run.place(attempt);
  return first;
}

template <class W>
Outcome<W> solve_by_peeling(Goal<W> goal, bool in_cell, Run& run) {
  return drive(start_peeling<W>(std::move(goal), start_rest<W>, in_cell, run), run);
}

template <class W>
Outcome<W> drive(const TaskPointer<W>& task, Run& run) {
  for (; !task->done() && !run.stopped(); task->step()) report<W>(run, [&] { return task->standing(); });
  const bool stopped = !task->done();
  Outcome<W> outcome = task->finish();
  report<W>(
      run,
      [&] {
        return Standing<W>{outcome.weight, outcome.bound, stopped};
      },
      {}, true);
  return outcome;
}

#define WVC_INSTANTIATE(W)                                   \
  template TaskPointer<W> start_task(Goal<W>, Run&);         \
  template Outcome<W> drive(const TaskPointer<W>&, Run&);    \
  template Outcome<W> solve_by_peeling(Goal<W>, bool, Run&); \
  template Outcome<W> solve_by_default(Goal<W>, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
