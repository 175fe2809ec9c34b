#include "solver/search/core.hpp"

#include <bit>
#include <numeric>

#include "solver/bound/separator.hpp"
#include "solver/heuristic/dive.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/regions.hpp"
#include "solver/search/sparse.hpp"
#include "solver/tune.hpp"

namespace wvc::core {
namespace {

template <class W>
Relaxation first_relaxation(const Subgraph<W>& graph, const W& mean) {
  Relaxation lp;
  for (const W& weight : graph.weights) lp.weights.push_back(ratio(weight, mean));
  lp.x.assign(graph.size(), 0.5);
  return lp;
}

template <class W>
class Core {
 public:
  Core(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run, Gauge& gauge)
      : graph_(graph),
        run_(run),
        gauge_(gauge),
        bound_(graph.total()),
        mean_(bound_ / W(static_cast<std::int64_t>(graph.size()))),
        incumbent_(graph, cutoff),
        lp_(first_relaxation(graph, mean_)),
        annealer_(graph.adjacency, lp_.weights, run) {
    incumbent_.on_improvement = [this] { report(); };
  }

  Outcome<W> solve() {
    log("start");
    relax();
    Regions<W> regions(graph_, lp_, mean_, run_, lemmas_);
    set_bound(regions.bound());
    dive();
    if (large()) {
      refine(regions);
    } else {
      anneal();
    }
    if (!done() && branch()) {
      set_bound(incumbent_.bar());
    } else {
      regions.write();
    }
    log("end");
    return incumbent_.outcome(bound_);
  }

 private:
  void log(const char* what) const {
    if (!gauge_.empty()) LOG("core %u/%zu %s bound %.2f best %.2f nodes %lu rows %zu", graph_.size(), graph_.adjacency.edge_count(), what, ratio(bound_, incumbent_.unit()), ratio(incumbent_.weight(), incumbent_.unit()), run_.counters.nodes, lp_.rows.size());
  }
  bool large() const { return graph_.size() > TUNE(LARGE, 700); }
  bool done() const { return run_.stopped() || incumbent_.settles(bound_); }
  void report() { gauge_.set(incumbent_.weight(), incumbent_.rounded(bound_)); }
  void set_bound(const W& bound) {
    bound_ = bound;
    report();
    tick();
  }
  void tick() const {
    if (run_.monitor != nullptr) run_.monitor->tick(0);
  }

  // Adds rows and ascends until the bound settles the graph or tails off.
  void relax() {
    Separator separator;
    Ascent ascent;
    double previous = 1e300;
    for (int batch = 0; batch < TUNE(BATCHES, 40); ++batch) {
      double bound = 0;
      for (int round = 0; round < 4 && !run_.stopped(); ++round) {
        separator.refresh(graph_.adjacency, lp_, TUNE(REACH, 200) * (1 + batch * TUNE(REACHG, 0.5)));
        bound = ascent.run(lp_, batch == 0 ? 8 : TUNE(RPASSES, 20), TUNE(RSTEP, 2));
        tick();
      }
      annealer_.round(lp_.x, 0, 0);
      incumbent_.offer(annealer_.best());
      const double gap = bound - ratio(incumbent_.ceiling(), mean_);
      if (TUNE(V, 0) > 1) LOG("batch %d gap %f rows %zu entries %zu", batch, gap, lp_.rows.size(), lp_.rows.entries());
      if (run_.stopped() || gap < 0) return;
      if (std::abs(previous - bound) < gap * (large() ? TUNE(TAIL, 0.01) : TUNE(STAIL, 0.1))) break;
      previous = bound;
    }
    if (large()) ascent.run(lp_, TUNE(FPASSES, 50), TUNE(FSTEP, 2));
  }

  void dive() {
    if (done()) return;
    annealer_.round(diver_.dive(graph_.adjacency, lp_, run_), TUNE(DSW, 20), TUNE(DHEAT, 0.05));
    incumbent_.offer(annealer_.best());
    tick();
    log("dive");
  }

  void anneal() {
    for (int i = 0; i < TUNE(RUNS, 4) && !done(); ++i) {
      annealer_.anneal(TUNE(SWEEPS, 1) * graph_.size(), TUNE(HEAT, 0.2));
      incumbent_.offer(annealer_.best());
      log("anneal");
    }
  }

  void refine(Regions<W>& regions) {
    for (double size = TUNE(SIZE0, 200); size < graph_.size() && !done(); size *= TUNE(SIZEG, 2)) {
      const std::size_t solved = regions.refine(size, incumbent_, annealer_);
      set_bound(regions.bound());
      log("regions");
      for (int i = 0; i < TUNE(MOREDIVES, 4) * solved / graph_.size() - 0.5; ++i) dive();
    }
  }

  // As a lemma, a search that is cut short can be left unused, and the relaxation's bound stands.
  bool branch() {
    std::vector<Vertex> all(graph_.size());
    std::iota(all.begin(), all.end(), 0);
    run_.out.lemma<W>(Rule::kBranch, all, graph_.weights);
    const bool dense = graph_.size() <= kMaxDenseSize && 2.0 * graph_.adjacency.edge_count() > TUNE(DENSE, 0.09) * graph_.size() * graph_.size();
    const bool complete = dense ? search_dense(graph_, incumbent_, run_) : search_sparse(graph_, lp_, mean_, incumbent_, run_);
    run_.out.end();
    ++lemmas_;
    if (complete) run_.out.step(Rule::kBranch, "use 1", lemmas_, {});
    return complete;
  }

  const Subgraph<W>& graph_;
  Run& run_;
  Gauge& gauge_;
  W bound_;
  W mean_;
  Incumbent<W> incumbent_;
  Relaxation lp_;
  Annealer annealer_;
  Diver diver_;
  std::int64_t lemmas_ = 0;
};

}  // namespace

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
Outcome<W> solve_core(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run, Gauge gauge) {
  return Core<W>(graph, cutoff, run, gauge).solve();
}

#define WVC_INSTANTIATE(W)                          \
  template W fine_scale(const Graph<W>&, Vertices); \
  template Outcome<W> solve_core(const Subgraph<W>&, const W&, Run&, Gauge);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
