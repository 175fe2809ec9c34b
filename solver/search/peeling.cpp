#include "solver/search/peeling.hpp"

#include <numeric>

#include "solver/search/frame.hpp"

namespace wvc::core {

bool is_nearly_complete(const Adjacency& graph) {
  constexpr std::size_t kLeastSize = 400;
  const std::size_t size = graph.size();
  return size >= kLeastSize && 20 * graph.edge_count() > 9 * size * size;
}

// Fewest non-neighbours first. Then no rest has more than a third of the vertices, which bounds the recursion.
template <class W>
Outcome<W> solve_by_peeling(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run, Gauge& gauge) {
  Subgraph<W> missing{graph.adjacency.complement(), graph.weights};
  std::vector<Vertex> order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Vertex v) { return missing.neighbours(v).size(); });
  Incumbent<W> incumbent(graph, cutoff);
  const W total = graph.total();
  W bound = 0;
  Marks marks;
  std::vector<Vertex> rest;
  for (const Vertex v : order) {
    if (!missing.live(v)) continue;
    rest.clear();
    std::ranges::copy_if(missing.neighbours(v), std::back_inserter(rest), [&](Vertex u) { return missing.live(u); });
    ++run.counters.nodes;
    run.counters.count(Rule::kBranch);
    run.out.step(Rule::kBranch, "with", std::array{v});
    Outcome<W> outcome{{}, 0, graph.weight_of(rest)};
    if (incumbent.settles(graph.weight(v) + outcome.bound) || run.stopped()) {
      ++run.counters.leaves;
    } else {
      Subgraph<W> part = induce(missing, rest, marks);
      part.adjacency = part.adjacency.complement();
      run.out.step(Rule::kBranch, "part 1", rest);
      outcome = solve_frame(std::move(part), std::max(incumbent.bar() - graph.weight(v), W(0)), run);
      run.out.end();
    }
    run.out.end();
    bound = std::max(bound, graph.weight(v) + outcome.bound);
    for (Vertex& u : outcome.set) u = rest[u];
    outcome.set.push_back(v);
    incumbent.offer(std::move(outcome.set));
    missing.weights[v] = 0;
    gauge.set(incumbent.weight(), total);
    if (run.monitor != nullptr) run.monitor->tick(1);
  }
  Outcome<W> outcome = incumbent.outcome(bound);
  gauge.set(outcome.weight, outcome.bound);
  return outcome;
}

#define WVC_INSTANTIATE(W) template Outcome<W> solve_by_peeling(const Subgraph<W>&, const W&, Run&, Gauge&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
