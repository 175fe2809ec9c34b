#include "solver/search/core.hpp"

#include <bit>
#include <numeric>
#include <utility>

#include "solver/bound/greedy.hpp"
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

// Regions pay only where a ball has a small boundary, as in a mesh. In a random graph everything is near.
bool is_spread_out(const Adjacency& graph) {
  std::vector<std::uint32_t> depth(graph.size());
  std::vector<Vertex> queue{0};
  depth[0] = 1;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Vertex u : graph[queue[i]]) {
      if (depth[u] != 0) continue;
      depth[u] = depth[queue[i]] + 1;
      queue.push_back(u);
    }
  }
  return depth[queue.back()] > 3 * std::bit_width(graph.size()) / 2;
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
        annealer_(graph.adjacency, lp_.weights, run),
        large_(graph.size() > TUNE(LARGE, 500) && is_spread_out(graph.adjacency)) {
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
      anneal(std::min<std::uint64_t>(TUNE(SWEEPS, 1) * graph_.size(), 300));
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
  bool large() const { return large_; }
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
    Separator separator(run_);
    Ascent ascent(run_);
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
    annealer_.round(diver_.dive(graph_.adjacency, lp_), TUNE(DSW, 20), TUNE(DHEAT, 0.05));
    incumbent_.offer(annealer_.best());
    tick();
    log("dive");
  }

  void anneal(std::uint64_t sweeps) {
    if (done()) return;
    constexpr std::array kHeats{0.2, 0.3, 0.12, 0.25};
    annealer_.anneal(sweeps, kHeats[anneals_++ % kHeats.size()]);
    incumbent_.offer(annealer_.best());
    log("anneal");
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
    const double gap = ratio(bound_ - incumbent_.bar(), bound_);
    const bool dense = graph_.size() <= kMaxDenseSize && gap > TUNE(DGAP, 0.1) &&
                       2.0 * graph_.adjacency.edge_count() > TUNE(DENSE, 0.09) * graph_.size() * graph_.size();
    // Local search gets a share of the time, and more of it when a set at the bound is within reach.
    std::uint64_t credit = 0;
    std::uint64_t sweeps = 300;
    incumbent_.on_work = [&](std::uint64_t work) {
      credit += work;
      const bool near = graph_.adjacency.edge_count() > 10 * graph_.size() && bound_ - incumbent_.bar() <= W(4) * mean_;
      if (credit * (near ? TUNE(NEAR, 1.0) : TUNE(SHARE, 0.05)) < sweeps * graph_.size()) return;
      credit = 0;
      anneal(std::exchange(sweeps, sweeps + sweeps / 4));
      if (incumbent_.settles(bound_)) incumbent_.close();
    };
    const bool complete = dense ? search_dense(graph_, incumbent_, run_) : search_sparse(graph_, lp_, mean_, incumbent_, run_);
    incumbent_.on_work = nullptr;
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
  Diver diver_{run_};
  bool large_;
  int anneals_ = 0;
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
  if (run.stopped()) return settle_greedily(graph, run);
  if (graph.size() > TUNE(TINY, 50)) return Core<W>(graph, cutoff, run, gauge).solve();
  Incumbent<W> incumbent(graph, cutoff);
  const bool complete = search_dense(graph, incumbent, run);
  Outcome<W> outcome = incumbent.outcome(complete ? W(0) : graph.total());
  gauge.set(outcome.weight, outcome.bound);
  return outcome;
}

#define WVC_INSTANTIATE(W)                          \
  template W fine_scale(const Graph<W>&, Vertices); \
  template Outcome<W> solve_core(const Subgraph<W>&, const W&, Run&, Gauge);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
