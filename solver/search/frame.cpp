#include "solver/search/frame.hpp"

#include "solver/graph/locality.hpp"
#include "solver/reduce/critical_set.hpp"
#include "solver/reduce/growth.hpp"
#include "solver/reduce/reducer.hpp"
#include "solver/search/components.hpp"
#include "solver/search/core.hpp"
#include "solver/search/peeling.hpp"
#include "solver/search/tiers.hpp"

namespace wvc::core {
namespace {

// For each vertex, about what its relaxation would cost.
constexpr std::uint64_t kGrowthWork = 200;
constexpr double kWorthKeeping = 0.3;

template <class W>
double edges_of_largest_component(const Graph<W>& graph) {
  if (graph.live_count() == 0) return 0;
  Marks marks;
  const std::vector<std::vector<Vertex>> parts = components(graph, marks);
  double degrees = 0;
  for (const Vertex v : parts.back()) degrees += graph.degree(v);
  return degrees / 2;
}

template <class W>
Outcome<W> solve_cores(Kernel<W>& kernel, const Cutoff<W>& cutoff, Gauge& gauge) {
  return solve_components(
      kernel, cutoff, gauge, [&](Vertices part) { return fine_scale(kernel.graph(), part); }, solve_core<W>);
}

// Structions may empty a component, but what they leave is denser and bounds worse. So all of them are taken back
// unless they get far.
template <class W>
std::optional<Outcome<W>> solve_by_structions(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run,
                                              Gauge& gauge) {
  const Writer::Hold hold = run.out.hold();
  const Counters counters = run.counters;
  Kernel<W> kernel(graph, run);
  reduce_with_growth(kernel, kGrowthWork * graph.size());
  if (!run.stopped() && edges_of_largest_component(kernel.graph()) > kWorthKeeping * graph.adjacency.edge_count()) {
    run.out.discard(hold);
    run.counters = counters;
    return std::nullopt;
  }
  run.out.release();
  return solve_cores(kernel, cutoff, gauge);
}

template <class W>
Outcome<W> solve_component(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run, Gauge gauge) {
  if (auto outcome = solve_by_structions(graph, cutoff, run, gauge)) return *std::move(outcome);
  Kernel<W> kernel(graph, run);
  Reducer<W> reducer(kernel);
  reducer.reduce_all(Effort::kDeleting);
  for (Vertex before = kNoVertex; kernel.graph().live_count() < before - before / 8 && !run.stopped();) {
    before = kernel.graph().live_count();
    const TakeCrown<W> crown = find_critical_set(kernel.graph(), run);
    if (crown.set.empty()) break;
    kernel.apply(Rule::kCriticalSet, crown);
    reducer.reduce(Effort::kDeleting);
  }
  return solve_cores(kernel, cutoff, gauge);
}

}  // namespace

template <class W>
Outcome<W> solve_frame(Subgraph<W> graph, const Cutoff<W>& cutoff, Run& run, Gauge gauge) {
  if (run.stopped()) return settle_greedily(graph, run);
  if (is_nearly_complete(graph.adjacency)) return solve_by_peeling(graph, cutoff, run, gauge);
  Kernel<W> kernel(graph, run);
  graph = {};
  Reducer<W>(kernel).reduce_all(Effort::kLowDegree);
  return solve_components(
      kernel, cutoff, gauge, [](Vertices) { return W(1); }, solve_component<W>);
}

template <class W>
Outcome<W> solve_first_frame(Subgraph<W> graph, const Cutoff<W>& cutoff, Run& run) {
  Gauge gauge(run.monitor, 1, 0);
  if (!gauge.empty()) gauge.set(W(0), graph.total());
  if (auto outcome = solve_in_tiers(graph, run)) return *std::move(outcome);
  if (run.stopped() || !is_scattered(graph.adjacency)) return solve_frame(std::move(graph), cutoff, run, gauge);
  auto [adjacency, ids] = renumber_breadth_first(graph.adjacency);
  Subgraph<W> near{std::move(adjacency), {}};
  near.weights.reserve(ids.size());
  for (const Vertex v : ids) near.weights.push_back(graph.weight(v));
  graph = {};
  run.out.step(Rule::kRenumber, "part 1", ids);
  Outcome<W> outcome = solve_frame(std::move(near), cutoff, run, gauge);
  run.out.end();
  for (Vertex& v : outcome.set) v = ids[v];
  return outcome;
}

#define WVC_INSTANTIATE(W)                                             \
  template Outcome<W> solve_frame(Subgraph<W>, const W&, Run&, Gauge); \
  template Outcome<W> solve_first_frame(Subgraph<W>, const W&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
