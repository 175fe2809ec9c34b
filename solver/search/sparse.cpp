#include "solver/search/sparse.hpp"

#include <cmath>

#include "solver/bound/branching.hpp"
#include "solver/bound/node_bound.hpp"
#include "solver/graph/components.hpp"
#include "solver/parallel/team.hpp"
#include "solver/reduce/confinement.hpp"
#include "solver/reduce/reducer.hpp"

namespace wvc::solver {
namespace {

const Rule kUnconfined("unconfined");

template <class W>
class SparseSearch final : public TreeSearch {
 public:
  SparseSearch(const Subgraph<W>& graph, const Relaxation& root, const W& scale, Starter<W> start,
               Incumbent<W>& incumbent, Run& run)
      : kernel_(graph, run),
        scale_(scale),
        start_(start),
        incumbent_(incumbent),
        run_(run),
        bound_(kernel_, scale, root) {}

  bool advance(Work until) override {
    if (!parts_.resume(until)) return false;
    do {
      incumbent_.sync();
      if (run_.stopped() || incumbent_.closed()) return true;
      const Verdict verdict = std::exchange(first_side_, false) && share() ? kEnded : visit(until);
      if (verdict == kPaused) return false;
      if (verdict == kOpen) branch();
      if (verdict == kEnded && !backtrack()) return true;
    } while (run_.work < until);
    return false;
  }

  void wind_up() override {
    parts_.wind_up();
    while (kernel_.open_branches() > 0) kernel_.end_branch();
    forks_.join();
    incumbent_.sync();
  }

  double progress() const override { return progress_; }

 private:
  enum Verdict { kEnded, kOpen, kPaused };

  // Hands the open branch to another thread, if one is short of work.
  bool share() {
    const Settings& settings = run_.settings;
    if (!may_share || kernel_.graph().live_count() < settings.shared_size || !forks_.wanted()) return false;
    if (run_.job_depth == 0 && nodes_ < settings.nodes_before_threads) return false;
    bound_.follow();
    run_.counters.count(kSubtree);
    const Scope part = run_.out.part(kSubtree, bound_.ids());
    forks_.fork([graph = bound_.graph(), lp = bound_.lp(), scale = scale_, start = start_,
                 link = incumbent_.link(kernel_.bank(), kernel_.lifter(bound_.ids()))](Run& run) {
      Incumbent<W> incumbent(graph, link);
      search_to_the_end(search_sparse(graph, lp, scale, start, incumbent, run), incumbent, run);
    });
    return true;
  }

  Verdict visit(Work until) {
    const auto start = [&](Subgraph<W> graph, Vertices) { return start_({std::move(graph)}, run_); };
    ++nodes_;
    run_.add_nodes();
    do {
      reducer_.reduce(Effort::kLowDegree);
      if (!parts_.solve_all_but_last(components(kernel_.graph(), marks_), start, until)) return kPaused;
      if (kernel_.graph().live_count() == 0) {
        if (kernel_.bank() > incumbent_.weight()) incumbent_.offer(kernel_.lift({}));
        return leaf();
      }
      bound_.follow();
      bound_.tighten(incumbent_);
      round();
      if (bound_.prune(incumbent_)) return leaf();
    } while (!run_.stopped() && bound_.fix(incumbent_));
    return kOpen;
  }

  Verdict leaf() {
    ++run_.counters.leaves;
    return kEnded;
  }

  // Offers the set that the relaxation leans to.
  void round() {
    const Subgraph<W>& live = bound_.graph();
    std::vector<Vertex> set;
    W weight = kernel_.bank();
    marks_.reset(live.size());
    for (const double threshold : {1 - run_.settings.likely, run_.settings.likely, -1.0}) {
      for (Vertex v = 0; v < live.size(); ++v) {
        if (bound_.lp().x[v] <= threshold || marks_.has(v)) continue;
        set.push_back(bound_.ids()[v]);
        weight += live.weight(v);
        marks_.set(v);
        for (const Vertex u : live.neighbours(v)) marks_.set(u);
      }
    }
    if (weight > incumbent_.weight()) incumbent_.offer(kernel_.lift(set));
  }

  void branch() {
    if (run_.stopped()) return;
    const Vertex chosen = branching_vertex(bound_.graph().adjacency, bound_.lp(), run_.settings);
    site_.move_to(bound_.ids()[chosen]);
    const Chain& chain = confine(site_);
    if (chain.excludes()) return kernel_.apply(kUnconfined, chain);
    bound_.save();
    run_.counters.count(kBranch);
    kernel_.branch(kBranch, chain, bound_.lp().x[chosen] > run_.settings.likely ? Side::kWith : Side::kWithout);
    depths_.push_back(++depth_);
    first_side_ = true;
  }

  // Returns false if no branch is left.
  bool backtrack() {
    progress_ += std::ldexp(1.0, -depth_);
    if (depths_.empty()) return false;
    depth_ = depths_.back();
    depths_.pop_back();
    kernel_.end_branch();
    bound_.restore();
    return true;
  }

  Kernel<W> kernel_;
  W scale_;
  Starter<W> start_;
  Incumbent<W>& incumbent_;
  Run& run_;
  NodeBound<W> bound_;
  Reducer<W> reducer_{kernel_};
  PartSolver<W> parts_{kernel_};
  Site<W> site_{kernel_.graph(), run_.settings};
  Marks marks_;
  bool first_side_ = false;
  std::uint64_t nodes_ = 0;
  int depth_ = 0;
  std::vector<int> depths_;  // Of the sides of each open branch.
  double progress_ = 0;
  Forks forks_{run_};
};

}  // namespace

template <class W>
SearchPointer search_sparse(const Subgraph<W>& graph, const Relaxation& root, const W& scale, Starter<W> start,
                            Incumbent<W>& incumbent, Run& run) {
  return std::make_unique<SparseSearch<W>>(graph, root, scale, start, incumbent, run);
}

WVC_INSTANTIATE(search_sparse)

}  // namespace wvc::solver
