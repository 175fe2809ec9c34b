#pragma once

#include <deque>

#include "solver/bound/greedy.hpp"
#include "solver/graph/kernel.hpp"
#include "solver/parallel/monitor.hpp"
#include "solver/parallel/team.hpp"
#include "solver/search/incumbent.hpp"

namespace wvc::core {

// Finishes a kernel by solving each of its components as a part, the largest last and with the cutoff.
// `scale_for(vertices)` gives the factor for a part's weights, and `solve(graph, cutoff, run, gauge)` solves it.
template <class W, class Scale, class Solve>
Outcome<W> solve_components(Kernel<W>& kernel, const Cutoff<W>& cutoff, Gauge& gauge, Scale scale_for, Solve solve) {
  constexpr std::size_t kLeastSharedSize = 100;
  struct Shared {
    Vertices vertices;
    W scale;
    Outcome<W> outcome;
  };

  Run& run = kernel.run();
  const Graph<W>& graph = kernel.graph();
  std::vector<std::vector<Vertex>> parts;
  if (Marks marks; !run.stopped()) parts = components(graph, marks);
  if (!gauge.empty()) gauge.set(kernel.bank(), kernel.bank() + graph.weight_of(graph.live_vertices()));

  W gap = 0;
  std::deque<Shared> shared;
  Forks forks(run);
  for (const std::vector<Vertex>& part : parts) {
    if (run.stopped()) break;
    const bool last = &part == &parts.back();
    const W scale = scale_for(part);
    const W total = graph.weight_of(part);
    Subgraph<W> inner = kernel.begin_part(Rule::kComponent, part, scale);
    if (!last && cutoff == 0 && part.size() >= kLeastSharedSize && forks.possible()) {
      Outcome<W>& outcome = shared.emplace_back(Shared{part, scale, {}}).outcome;
      forks.fork([&outcome, solve, inner = std::make_shared<Subgraph<W>>(std::move(inner)),
                  gauge = gauge.part(scale, total * scale)](Run& other) {
        outcome = solve(std::move(*inner), W(0), other, gauge);
      });
      run.out.end();
      continue;
    }
    const W rest = last ? std::clamp(cutoff - kernel.bank(), W(0), total) : W(0);
    gap += kernel.end_part(part, solve(std::move(inner), rest * scale, run, gauge.part(scale, total * scale)), scale);
  }
  forks.join();
  for (const auto& [vertices, scale, outcome] : shared) gap += kernel.absorb_part(vertices, outcome, scale);

  if (graph.live_count() == 0) return {kernel.lift({}), kernel.bank(), kernel.bank() + gap};
  const Outcome<W> rest = settle_greedily(graph, run);
  return {kernel.lift(rest.set), kernel.bank() + rest.weight, kernel.bank() + gap + rest.bound};
}

}  // namespace wvc::core
