// The steps are numbered as in docs/solver.md. Each names the next, so they stand here last to first.
#include "solver/strategy/pipeline.hpp"

#include "solver/graph/locality.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/peeling.hpp"
#include "solver/search/tiers.hpp"
#include "solver/strategy/dense_first.hpp"
#include "solver/strategy/drive.hpp"
#include "solver/strategy/facts.hpp"
#include "solver/strategy/paper.hpp"
#include "solver/strategy/portfolio.hpp"
#include "solver/strategy/presolve.hpp"

namespace wvc::solver {
namespace {

const Rule kRenumber("renumber");

// 5. What no reduction solves goes to the engines. A search on bit sets ends a tiny graph before they would be ready.
template <class W>
TaskPointer<W> start_irreducible(Goal<W> goal, Vertices /*ids*/, Run& run) {
  if (goal.graph.size() > run.settings.tiny_size) return start_portfolio(std::move(goal), run);
  return just_search(std::move(goal), run, search_dense<W>);
}

// 4. Each component is reduced with every rule, and split again. Structions need low degrees, so deletions may go
// first. A bipartite component that they do not end at once needs only a flow.
template <class W>
TaskPointer<W> start_after_deletions(Goal<W> goal, Vertices ids, Run& run) {
  if (!Profile(goal.graph.adjacency, run).suits_structions()) return start_irreducible(std::move(goal), ids, run);
  return start_presolve<W>(std::move(goal), Rules::kStructions, start_irreducible<W>, run);
}

template <class W>
TaskPointer<W> start_connected(Goal<W> goal, Vertices /*ids*/, Run& run) {
  const Profile profile(goal.graph.adjacency, run);
  const Rules rules = profile.suits_flow()    ? Rules::kQuickStructions
                      : profile.high_degree() ? Rules::kDeletions
                                              : Rules::kBoth;
  return start_presolve<W>(std::move(goal), rules,
                           rules == Rules::kDeletions ? start_after_deletions<W> : start_irreducible<W>, run);
}

// Most of what peeling leaves is small and dense, and ends at the first node of a search.
template <class W>
TaskPointer<W> start_rest(Goal<W> goal, Run& run) {
  if (!Profile(goal.graph.adjacency, run).small_and_dense()) return start_task(std::move(goal), run);
  return just_search(std::move(goal), run, search_dense<W>);
}

// 3. The low-degree reductions sweep the graph once, and it is split into components. But a nearly complete graph is
// peeled, and one that is slow to reduce stays whole, so that all of it gets local search first. So does
// any once the run is stopped, which spares it a copy.
template <class W>
TaskPointer<W> start_general(Goal<W> goal, Run& run) {
  if (is_nearly_complete(goal.graph.adjacency, run.settings)) {
    goal.graph.adjacency = goal.graph.adjacency.complement();
    return start_peeling<W>(std::move(goal), start_rest<W>, false, run);
  }
  if (run.stopped() || Profile(goal.graph.adjacency, run).slow_to_reduce()) {
    return start_presolve<W>(std::move(goal), Rules::kDeletions, start_after_deletions<W>, run);
  }
  return start_components<W>(sweep(goal.graph, run), start_connected<W>, false, goal.cutoff, goal.start);
}

// 2. Weights in two tiers are solved in turn, and scattered ids are put in order.
template <class W>
Outcome<W> solve_input(Goal<W> goal, Run& run) {
  if (const TaskPointer<W> tiers = start_tiers<W>(goal, start_task<W>, run)) return drive(tiers, run);
  if (run.stopped() || !is_scattered(goal.graph.adjacency, run.settings))
    return drive(start_task(std::move(goal), run), run);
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
  if (!suits_dense_first(goal.graph.adjacency, run.settings)) return start_general(std::move(goal), run);
  return start_dense_first<W>(std::move(goal), start_general<W>, run);
}

// 1. On a subcubic graph, all that follows gets as many nodes as the paper's algorithm may need, and then hands over.
template <class W>
Outcome<W> solve_by_default(Goal<W> goal, Run& run) {
  return solve_or_hand_over<W>(std::move(goal), solve_input<W>, run);
}

template <class W>
Outcome<W> solve_by_peeling(Goal<W> goal, bool in_cell, Run& run) {
  return drive(start_peeling<W>(std::move(goal), start_rest<W>, in_cell, run), run);
}

template <class W>
Outcome<W> solve_subproblem(Goal<W> goal, Run& run, const std::function<void()>& between) {
  TaskPointer<W> task = start_tiers<W>(goal, start_task<W>, run);
  if (!task) task = start_rest(std::move(goal), run);
  return complete(task, run, [&](Work) { between(); });
}

WVC_INSTANTIATE(solve_subproblem)
WVC_INSTANTIATE(start_task)
WVC_INSTANTIATE(solve_by_peeling)
WVC_INSTANTIATE(solve_by_default)

}  // namespace wvc::solver
