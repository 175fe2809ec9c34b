#include "solver/search/frame.hpp"

#include "solver/bound/greedy.hpp"
#include "solver/reduce/critical_set.hpp"
#include "solver/reduce/growth.hpp"
#include "solver/search/core.hpp"
#include "solver/tune.hpp"

namespace wvc::core {
namespace {

// Solves each component of what is left of a kernel as a part, the largest last and with the cutoff.
template <class W, class Scale, class Solve>
Outcome<W> solve_components(Kernel<W>& kernel, const Cutoff<W>& cutoff, Scale scale_for, Solve solve) {
  Run& run = kernel.run();
  W gap = 0;
  Marks marks;
  if (!run.stopped()) {
    const std::vector<std::vector<Vertex>> parts = components(kernel.graph(), marks);
    for (const std::vector<Vertex>& part : parts) {
      if (run.stopped()) break;
      const W scale = scale_for(part);
      const W rest = &part == &parts.back() ? std::min(cutoff - kernel.bank(), kernel.graph().weight_of(part)) : W(0);
      const Outcome<W> outcome = solve(kernel.begin_part(Rule::kComponent, part, scale), std::max(rest, W(0)) * scale);
      gap += kernel.end_part(part, outcome, scale);
    }
  }
  if (kernel.graph().live_count() == 0) return {kernel.lift({}), kernel.bank(), kernel.bank() + gap};
  const Outcome<W> rest = settle_greedily(kernel.graph(), run);
  return {kernel.lift(rest.set), kernel.bank() + rest.weight, kernel.bank() + gap + rest.bound};
}

// Structions may empty a component, but what they leave is denser and bounds worse. So all of them are taken back
// unless they get far.
template <class W>
Outcome<W> solve_component(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run) {
  Kernel<W> kernel(graph, run);
  Reducer<W> reducer(kernel);
  kernel.attempt();
  reducer.reduce_all(Effort::kThorough);
  const Vertex mid = kernel.graph().live_count();
  grow_and_shrink(kernel, reducer, TUNE(PATIENCE, 100) * graph.size());
  if (graph.size() > 1000)
    LOG("component %u -> %u -> %u work %lu", graph.size(), mid, kernel.graph().live_count(), reducer.work());
  if (kernel.graph().live_count() <= TUNE(KEEP, 0.5) * graph.size()) {
    kernel.keep();
  } else {
    kernel.discard();
  }
  while (kernel.graph().live_count() > 0) {
    const TakeCrown<W> crown = find_critical_set(kernel.graph(), run);
    if (crown.set.empty()) break;
    kernel.apply(Rule::kCriticalSet, crown);
    reducer.reduce(Effort::kLowDegree);
  }
  return solve_components(
      kernel, cutoff, [&](Vertices part) { return fine_scale(kernel.graph(), part); },
      [&](const Subgraph<W>& part, const W& rest) { return solve_core(part, rest, run); });
}

}  // namespace

template <class W>
Outcome<W> solve_frame(Subgraph<W> graph, const Cutoff<W>& cutoff, Run& run) {
  if (run.stopped()) return settle_greedily(graph, run);
  Kernel<W> kernel(graph, run);
  graph = {};
  Reducer<W>(kernel).reduce_all(static_cast<Effort>(TUNE(FIRST, 0)));
  if (kernel.graph().size() > 20000) LOG("reduced %u", kernel.graph().live_count());
  return solve_components(
      kernel, cutoff, [](Vertices) { return W(1); },
      [&](const Subgraph<W>& part, const W& rest) { return solve_component(part, rest, run); });
}

#define WVC_INSTANTIATE(W) template Outcome<W> solve_frame(Subgraph<W>, const W&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
