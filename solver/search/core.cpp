#include "solver/search/core.hpp"

#include <bit>
#include <numeric>

#include "solver/bound/packing.hpp"
#include "solver/bound/separator.hpp"
#include "solver/heuristic/annealer.hpp"
#include "solver/heuristic/dive.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/regions.hpp"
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
  static int depth = 0;
  struct D { D() { ++depth; } ~D() { --depth; } } d;
#undef LOG
#define LOG(...) do { if (depth == 1 && TUNE(V, 0) > 0) { fprintf(stderr, "[%.3f] ", clock() * 1e-6); fprintf(stderr, __VA_ARGS__); fputc(10, stderr); } } while (0)
  const W scale = graph.total() / W(static_cast<std::int64_t>(graph.size()));
  Relaxation lp;
  for (const W& weight : graph.weights) lp.weights.push_back(ratio(weight, scale));
  lp.x.assign(graph.size(), 0.5);
  const double show = incumbent.unit() > 0 ? ratio(scale, incumbent.unit()) : 1;
  LOG("core %u %zu", graph.size(), graph.adjacency.edge_count());

  Annealer annealer(graph.adjacency, lp.weights, run);
  Separator separator;
  Ascent ascent;
  Packing<W> packing;
  const auto improve = [&](std::span<const double> x) {
    annealer.round(x, TUNE(DSW, 20), TUNE(DHEAT, 0.05));
    incumbent.offer(annealer.best());
  };
  const bool large = graph.size() > TUNE(LARGE, 700);
  double previous = 1e300;
  for (int batch = 0; batch < TUNE(BATCHES, 40); ++batch) {
    double bound = 0;
    for (int round = 0; round < 4 && !run.stopped(); ++round) {
      separator.refresh(graph.adjacency, lp, TUNE(REACH, 200) * (1 + batch * TUNE(REACHG, 0.5)));
      bound = ascent.run(lp, batch == 0 ? 8 : TUNE(RPASSES, 20), TUNE(RSTEP, 2));
    }
    annealer.round(lp.x, 0, 0);
    incumbent.offer(annealer.best());
    const double gap = bound - ratio(incumbent.ceiling(), scale);
    LOG("batch %d bound %f best %f rows %zu", batch, bound * show, ratio(incumbent.weight(), scale) * show, lp.rows.size());
    if (run.stopped() || gap < 0 || std::abs(previous - bound) < gap * (large ? TUNE(TAIL, 0.01) : 0.1)) break;
    previous = bound;
  }
  if (large) ascent.run(lp, TUNE(FPASSES, 50), TUNE(FSTEP, 2));
  std::int64_t lemmas = 0;
  Regions<W> regions(graph, lp, scale, run, lemmas);
  const auto done = [&] { return run.stopped() || incumbent.settles(regions.bound()); };
  Diver diver;
  for (int i = 0; i < TUNE(DIVES, 1) && !done(); ++i) {
    improve(diver.dive(graph.adjacency, lp, run));
    LOG("dive %f", ratio(incumbent.weight(), scale) * show);
  }
  for (int i = 0; i < TUNE(RUNS, 4) && !large && !done(); ++i) {
    annealer.anneal(TUNE(SWEEPS, 1) * graph.size(), TUNE(HEAT, 0.2));
    incumbent.offer(annealer.best());
    LOG("annealed %f", ratio(incumbent.weight(), scale) * show);
  }
  for (double size = TUNE(SIZE0, 200); large && size < graph.size() && !done(); size *= TUNE(SIZEG, 2)) {
    const std::size_t solved = regions.refine(size, incumbent, annealer);
    LOG("regions %.0f solved %zu bound %f best %f nodes %lu", size, solved, ratio(regions.bound(), scale) * show, ratio(incumbent.weight(), scale) * show, run.counters.nodes);
    for (int i = 0; i < TUNE(MOREDIVES, 4) * solved / graph.size() - 0.5 && !done(); ++i) improve(diver.dive(graph.adjacency, lp, run));
  }
  if (!done()) {
    // As a lemma, a search that is cut short can be left unused, and the relaxation's bound stands.
    std::vector<Vertex> all(graph.size());
    std::iota(all.begin(), all.end(), 0);
    run.out.lemma<W>(Rule::kBranch, all, graph.weights);
    const bool dense = graph.size() <= kMaxDenseSize && 2.0 * graph.adjacency.edge_count() > TUNE(DENSE, 0.09) * graph.size() * graph.size();
    const bool complete = dense ? search_dense(graph, incumbent, run) : search_sparse(graph, lp, scale, incumbent, run);
    run.out.end();
    LOG("done %f nodes %lu", ratio(incumbent.weight(), scale) * show, run.counters.nodes);
    if (complete) {
      run.out.step(Rule::kBranch, "use 1", ++lemmas, {});
      return incumbent.outcome();
    }
  }
  regions.write();
  return incumbent.outcome(regions.bound());
}

#define WVC_INSTANTIATE(W)                          \
  template W fine_scale(const Graph<W>&, Vertices); \
  template Outcome<W> solve_core(const Subgraph<W>&, const W&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
