#include "solver/search/core.hpp"

#include <bit>
#include <limits>

#include "solver/bound/greedy.hpp"
#include "solver/bound/separator.hpp"
#include "solver/graph/locality.hpp"
#include "solver/heuristic/dive.hpp"
#include "solver/reduce/growth.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/regions.hpp"
#include "solver/search/sparse.hpp"

namespace wvc::core {
namespace {

// Up to this size, the search on bit sets is over before a relaxation is ready.
constexpr Vertex kTinySize = 50;
constexpr Vertex kLeastMeshSize = 500;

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
        annealer_(graph.adjacency, lp_.weights, run),
        mesh_like_(graph.size() > kLeastMeshSize && is_spread_out(graph.adjacency)) {
    incumbent_.on_improvement = [this] { report(bound_); };
  }

  Outcome<W> solve() {
    if (!relax()) return settle_greedily(graph_, run_);
    Regions<W> regions(graph_, lp_, mean_, run_, lemmas_);
    bound_ = regions.bound();
    dive();
    if (mesh_like_) {
      refine(regions);
    } else {
      anneal(std::min<std::uint64_t>(graph_.size(), kFirstSweeps));
    }
    if (!done() && prove_as_lemma()) {
      bound_ = incumbent_.bar();
    } else {
      regions.write();
    }
    report(bound_);
    return incumbent_.outcome(bound_);
  }

 private:
  static constexpr std::uint64_t kFirstSweeps = 300;

  bool done() const { return run_.stopped() || incumbent_.settles(bound_); }
  void report(const W& bound) {
    gauge_.set(incumbent_.weight(), incumbent_.rounded(bound));
    if (run_.monitor != nullptr) run_.monitor->tick(0);
  }

  // Adds rows and ascends until the bound settles the graph or tails off. Regions keep the multipliers for good, so
  // for them it goes on longer. Returns false if it was stopped before it was of any use.
  bool relax() {
    constexpr int kBatches = 40;
    constexpr int kRoundsPerBatch = 4;
    const double tail = mesh_like_ ? 0.04 : 0.1;
    Separator separator(run_);
    Ascent ascent(run_);
    double previous = std::numeric_limits<double>::infinity();
    for (int batch = 0; batch < kBatches; ++batch) {
      double bound = 0;
      for (int round = 0; round < kRoundsPerBatch && !run_.stopped(); ++round) {
        separator.refresh(graph_.adjacency, lp_, Separator::kReach * (2 + batch) / 2);
        bound = ascent.run(lp_, batch == 0 ? 8 : 20, 1);
      }
      if (run_.stopped()) return batch > 0;
      annealer_.round(lp_.x, 0);
      incumbent_.offer(annealer_.best());
      report(approximate_product(mean_, std::min<double>(bound, graph_.size())));
      const double gap = bound - ratio(incumbent_.ceiling(), mean_);
      if (gap < 0) return true;
      if (std::abs(previous - bound) < gap * tail) break;
      previous = bound;
    }
    if (mesh_like_) ascent.run(lp_, 50, 2);
    return true;
  }

  void dive() {
    constexpr std::uint64_t kPolishingSweeps = 20;
    if (done()) return;
    annealer_.round(diver_.dive(graph_.adjacency, lp_), kPolishingSweeps);
    incumbent_.offer(annealer_.best());
    report(bound_);
  }

  void anneal(std::uint64_t sweeps) {
    if (done()) return;
    annealer_.anneal(sweeps);
    incumbent_.offer(annealer_.best());
  }

  // The more of the graph is still open, the more the incumbent is in doubt, and the more dives follow a round.
  void refine(Regions<W>& regions) {
    constexpr Vertex kFirstSize = 200;
    constexpr double kDivesIfAllOpen = 4;
    for (Vertex size = kFirstSize; size < graph_.size() && !done(); size *= 2) {
      const auto solved = static_cast<double>(regions.refine(size, incumbent_, annealer_));
      bound_ = regions.bound();
      report(bound_);
      for (auto dives = std::lround(kDivesIfAllOpen * solved / graph_.size()); dives > 0; --dives) dive();
    }
  }

  // In a lemma, a search that is cut short can be left unused, and the relaxation's bound stands.
  bool prove_as_lemma() {
    run_.out.lemma<W>(Rule::kBranch, graph_.weights);
    const bool complete = (mesh_like_ && empty_by_structions()) || branch();
    run_.out.end();
    ++lemmas_;
    if (complete) run_.out.use(Rule::kBranch, W(1), lemmas_);
    return complete;
  }

  // Next to a search of a whole mesh, even patient structions are cheap.
  bool empty_by_structions() {
    constexpr std::uint64_t kPatientWork = 2000;
    Kernel<W> kernel(graph_, run_);
    kernel.attempt();
    reduce_with_growth(kernel, kPatientWork * graph_.size());
    if (kernel.graph().live_count() > 0) {
      kernel.discard();
      return false;
    }
    kernel.keep();
    incumbent_.offer(kernel.lift({}));
    return true;
  }

  bool branch() {
    const double size = graph_.size();
    const double degree = 2.0 * graph_.adjacency.edge_count() / size;
    // Local search shares the time. It gets as much as the search where that has little hope, or where a set near the
    // bound would end it.
    std::uint64_t credit = 0;
    std::uint64_t sweeps = kFirstSweeps;
    incumbent_.on_work = [&](std::uint64_t work) {
      const bool promising =
          (size > 2000 && !mesh_like_) || (degree > 20 && ratio(bound_ - incumbent_.bar(), mean_) <= 4);
      credit += promising ? work : work / 20;
      if (credit < sweeps * graph_.size()) return;
      credit = 0;
      anneal(sweeps);
      sweeps += sweeps / 4;
      if (incumbent_.settles(bound_)) incumbent_.close();
    };
    // A relaxation that is far off on a dense graph is not worth its time at every node.
    const bool dense = size <= kMaxDenseSize && degree > 0.09 * size && ratio(incumbent_.bar(), bound_) < 0.9;
    const bool complete =
        dense ? search_dense(graph_, incumbent_, run_) : search_sparse(graph_, lp_, mean_, incumbent_, run_);
    incumbent_.on_work = nullptr;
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
  bool mesh_like_;
  std::int64_t lemmas_ = 0;
};

}  // namespace

// Rounding a multiplier costs about 1 a vertex, so a unit should be worth far more than the number of vertices.
template <class W>
W fine_scale(const Graph<W>& graph, Vertices part) {
  if constexpr (std::is_same_v<W, Rational>) {
    return 1;
  } else {
    Rational unit = 0;
    for (const Vertex v : part) unit = gcd(unit, Rational(graph.weight(v)));
    const auto size_bits = static_cast<int>(std::bit_width(part.size()));
    const int wanted = size_bits + 7 - static_cast<int>(unit.bits());
    const int room =
        static_cast<int>(kSafeBits<W>) - static_cast<int>(Rational(graph.weight_of(part)).bits()) - size_bits - 12;
    return W{1} << std::max(0, std::min(wanted, room));
  }
}

template <class W>
Outcome<W> solve_core(const Subgraph<W>& graph, const Cutoff<W>& cutoff, Run& run, Gauge gauge) {
  if (run.stopped()) return settle_greedily(graph, run);
  if (graph.size() > kTinySize) return Core<W>(graph, cutoff, run, gauge).solve();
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
