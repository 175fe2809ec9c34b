#include "solver/search/core.hpp"

#include <bit>
#include <numeric>

#include "solver/bound/packing.hpp"
#include "solver/bound/separator.hpp"
#include "solver/heuristic/annealer.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/sparse.hpp"
#include "solver/tune.hpp"

namespace wvc::core {

template <class W>
W fine_scale(const Graph<W>& graph, Vertices part) {
  if constexpr (std::is_same_v<W, Rational>) {
    return 1;
  } else {
    Rational unit = 0;
    for (const Vertex v : part) unit = gcd(unit, Rational(graph.weight(v)));
    const auto size_bits = static_cast<int>(std::bit_width(part.size()));
    const int wanted = size_bits + 7 - static_cast<int>(unit.bits());
    const int room = static_cast<int>(kSafeBits<W> - Rational(graph.weight_of(part)).bits()) - size_bits - 12;
    return W{1} << std::max(0, std::min(wanted, room));
  }
}

template <class W>
Outcome<W> solve_core(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run) {
  Incumbent<W> incumbent(graph, cutoff);
  const W scale = graph.total() / W(static_cast<std::int64_t>(graph.size()));
  Relaxation lp;
  for (const W& weight : graph.weights) lp.weights.push_back(ratio(weight, scale));
  lp.x.assign(graph.size(), 0.5);
  const double show = incumbent.unit() > 0 ? ratio(scale, incumbent.unit()) : 1;
  LOG("core %u %zu", graph.size(), graph.adjacency.edge_count());

  Annealer annealer(graph.adjacency, lp.weights, run);
  for (int i = 0; i < TUNE(RUNS, 4); ++i) {
    annealer.anneal(TUNE(SWEEPS, 2) * std::min(graph.size(), 1000U), TUNE(HEAT, 0.2));
    incumbent.offer(annealer.best());
    LOG("annealed %f", ratio(incumbent.weight(), scale) * show);
  }
  Separator separator;
  Ascent ascent;
  for (int round = 0; round < TUNE(ROOT, 30) && !run.stopped(); ++round) {
    const std::size_t added = separator.refresh(graph.adjacency, lp, TUNE(REACH, 200),
                                                2 * graph.adjacency.edge_count() > TUNE(TRI, 3.5) * graph.size());
    const double bound = ascent.run(lp, TUNE(RPASSES, 20), TUNE(STEP, 1));
    if (std::has_single_bit(unsigned(round + 1)))
      LOG("round %d bound %f rows %zu entries %zu added %zu", round, bound * show, lp.rows.size(), lp.rows.entries(),
          added);
  }
  annealer.round(lp.x, 100, 0.05);
  incumbent.offer(annealer.best());
  LOG("rounded %f", ratio(incumbent.weight(), scale) * show);
  Packing<W> packing;
  packing.assign(graph, lp.rows, scale);
  if (!incumbent.settles(packing.bound()) && !run.stopped()) {
    // As a lemma, a search that is cut short can be left unused, and the relaxation's bound stands.
    std::vector<Vertex> all(graph.size());
    std::iota(all.begin(), all.end(), 0);
    run.out.lemma<W>(Rule::kBranch, all, graph.weights);
    const bool dense = graph.size() <= kMaxDenseSize &&
                       2.0 * graph.adjacency.edge_count() > TUNE(DENSE, 0.09) * graph.size() * graph.size();
    const bool complete = dense ? search_dense(graph, incumbent, run) : search_sparse(graph, lp, scale, incumbent, run);
    run.out.end();
    LOG("done %f nodes %lu", ratio(incumbent.weight(), scale) * show, run.counters.nodes);
    if (complete) {
      run.out.step(Rule::kBranch, "use 1", std::int64_t{1}, {});
      return incumbent.outcome();
    }
  }
  packing.write(run, Rule::kLpBound);
  return incumbent.outcome(packing.bound());
}

#define WVC_INSTANTIATE(W)                          \
  template W fine_scale(const Graph<W>&, Vertices); \
  template Outcome<W> solve_core(const Subgraph<W>&, const W&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
