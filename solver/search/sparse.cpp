#include "solver/search/sparse.hpp"

#include <numeric>
#include <utility>

#include "solver/bound/packing.hpp"
#include "solver/bound/separator.hpp"
#include "solver/parallel/team.hpp"
#include "solver/reduce/reducer.hpp"
#include "solver/search/branching.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/frame.hpp"
#include "solver/tune.hpp"

namespace wvc::core {
namespace {

constexpr Vertex kLeastSharedSize = 60;

// A relaxation of the live vertices of a kernel.
struct Node {
  std::vector<Vertex> ids;
  Relaxation lp;
};

template <class W>
class SparseSearch {
 public:
  SparseSearch(const Subgraph<W>& graph, const Relaxation& root, const W& scale, Incumbent<W>& incumbent, Run& run)
      : kernel_(graph, run), reducer_(kernel_), scale_(scale), incumbent_(incumbent), run_(run) {
    node_.ids.resize(graph.size());
    std::iota(node_.ids.begin(), node_.ids.end(), 0);
    node_.lp = root;
    kernel_.track_folds();
  }

  bool search() {
    for (bool first_side = false; !run_.stopped() && !incumbent_.closed();) {
      incumbent_.sync();
      if (!(first_side && share()) && !settle()) {
        first_side = branch();
        continue;
      }
      if (kernel_.open_branches() == 0) break;
      kernel_.end_branch();
      first_side = false;
      std::swap(node_, saved_[kernel_.open_branches()]);
    }
    while (kernel_.open_branches() > 0) kernel_.end_branch();
    forks_.join();
    incumbent_.sync();
    return !run_.stopped() && !incumbent_.closed();
  }

 private:
  // Hands the open branch to another thread, if one is short of work.
  bool share() {
    if (kernel_.graph().live_count() < kLeastSharedSize || !forks_.wanted()) return false;
    follow_graph();
    run_.counters.count(Rule::kSubtree);
    run_.out.step(Rule::kSubtree, "part 1", node_.ids);
    forks_.fork([graph = live_, lp = node_.lp, scale = scale_,
                 link = incumbent_.link(kernel_.bank(), kernel_.lifter(node_.ids))](Run& run) {
      Incumbent<W> incumbent(graph, link);
      search_sparse(graph, lp, scale, incumbent, run);
    });
    run_.out.end();
    return true;
  }

  // Reduces and bounds the node. Returns true if the steps written end it.
  bool settle() {
    ++run_.counters.nodes;
    if (run_.monitor != nullptr) run_.monitor->tick(1);
    const bool settled = reduce_and_bound();
    run_.counters.leaves += settled;
    if (incumbent_.on_work) incumbent_.on_work(std::exchange(work_, 0));
    return settled;
  }

  bool reduce_and_bound() {
    while (true) {
      reducer_.reduce(static_cast<Effort>(TUNE(EFFORT, 0)));
      if (TUNE(SPLIT, 1)) split();
      if (kernel_.graph().live_count() == 0) {
        if (kernel_.bank() > incumbent_.weight()) incumbent_.offer(kernel_.lift({}));
        return true;
      }
      follow_graph();
      if (live_.size() <= TUNE(HAND0, 0)) {
        search_on_bits();
        return true;
      }
      tighten();
      try_rounding();
      packing_.assign(live_, node_.lp.rows, scale_);
      if (incumbent_.settles(kernel_.bank() + packing_.bound())) {
        packing_.write(run_, Rule::kLpBound, node_.ids);
        return true;
      }
      if (run_.stopped()) return false;
      if (fix()) continue;
      if (live_.size() > TUNE(HAND, 0) || ratio(kernel_.bank() + packing_.bound() - incumbent_.ceiling(), scale_) < TUNE(HANDGAP, 0)) return false;
      search_on_bits();
      return true;
    }
  }

  // Solves all components but the largest apart. Each has at most half the vertices, which bounds the recursion.
  void split() {
    std::vector<std::vector<Vertex>> parts = components(kernel_.graph(), places_);
    if (!parts.empty()) parts.pop_back();
    for (const std::vector<Vertex>& part : parts) {
      if (run_.stopped()) return;
      kernel_.end_part(part, solve_frame(kernel_.begin_part(Rule::kComponent, part), W(0), run_));
    }
  }

  void search_on_bits() {
    run_.out.step(Rule::kBranch, "part 1", node_.ids);
    Incumbent<W> local(live_, incumbent_.bar() - kernel_.bank());
    search_dense(live_, local, run_);
    run_.out.end();
    std::vector<Vertex> set = local.set();
    for (Vertex& v : set) v = node_.ids[v];
    if (kernel_.bank() + local.weight() > incumbent_.weight()) incumbent_.offer(kernel_.lift(set));
  }

  // Carries the relaxation over to the vertices that are live now.
  void follow_graph() {
    const Graph<W>& graph = kernel_.graph();
    std::swap(node_, old_);
    node_.ids = graph.live_vertices();
    live_ = induce(graph, node_.ids, places_);
    Relaxation& lp = node_.lp;
    lp.weights.clear();
    for (const W& weight : live_.weights) lp.weights.push_back(ratio(weight, scale_));
    lp.x.assign(live_.size(), 0.5);
    moved_.clear();
    for (Vertex v = 0; v < old_.ids.size(); ++v) {
      const Vertex heir = kernel_.heir(old_.ids[v]);
      moved_.push_back(heir < graph.size() ? places_[heir] : heir);
      if (heir < graph.size()) lp.x[places_[heir]] = old_.lp.x[v];
    }
    lp.rows.clear();
    for (const Rows::Row& row : old_.lp.rows) {
      line_.clear();
      bool whole = true;
      for (const Vertex v : old_.lp.rows.members(row)) {
        if (moved_[v] == kNoVertex) {
          whole = false;
        } else if (moved_[v] != kFolded && (line_.empty() || line_.back() != moved_[v])) {
          line_.push_back(moved_[v]);
        }
      }
      if (row.limit == 1) {
        if (line_.size() > 1) lp.rows.add(line_, 1, row.multiplier, row.idle);
        continue;
      }
      if (whole) {
        if (line_.size() > 1 && line_.front() == line_.back()) line_.pop_back();
        if (line_.size() >= 3 && line_.size() % 2 == 1) lp.rows.add(line_, line_.size() / 2, row.multiplier, row.idle);
      }
    }
  }

  void tighten() {
    const double target = ratio(incumbent_.ceiling() - kernel_.bank(), scale_);
    double previous = 1e300;
    for (int round = 0; round < TUNE(ROUNDS, 10); ++round) {
      if (round > 0 || TUNE(SEP0, 1)) separator_.refresh(live_.adjacency, node_.lp, TUNE(REACH, 200));
      const double bound = ascent_.run(node_.lp, TUNE(PASSES, 10), TUNE(STEP, 1));
      work_ += node_.lp.rows.entries() * 3 + live_.adjacency.edge_count() * 6;
      if (bound < target) return;
      if (round >= TUNE(MINR, 1) && (previous - bound) * TUNE(LOOK, 3) < bound - target) return;
      previous = bound;
    }
  }

  void try_rounding() {
    const std::vector<double>& x = node_.lp.x;
    std::vector<Vertex> set;
    W weight = kernel_.bank();
    places_.reset(live_.size());
    for (const double threshold : {0.6, 0.4, -1.0}) {
      for (Vertex v = 0; v < live_.size(); ++v) {
        if (x[v] <= threshold || places_.has(v)) continue;
        set.push_back(node_.ids[v]);
        weight += live_.weight(v);
        places_.set(v);
        for (const Vertex u : live_.neighbours(v)) places_.set(u);
      }
    }
    if (weight > incumbent_.weight()) {
      incumbent_.offer(kernel_.lift(set));
    }
  }

  bool fix() {
    std::vector<Vertex> hopeless = packing_.hopeless(live_, incumbent_.ceiling() - kernel_.bank());
    if (hopeless.size() <= TUNE(FIXMIN, 0.0) * live_.size()) return false;
    for (Vertex& v : hopeless) v = node_.ids[v];
    kernel_.begin_lemma(Rule::kReducedCost, node_.ids, packing_.loads());
    packing_.write(run_, Rule::kReducedCost);
    kernel_.fix(Rule::kReducedCost, kernel_.end_lemma(), hopeless);
    return true;
  }

  // Returns false if it could delete the vertex instead.
  bool branch() {
    const Vertex chosen = branching_vertex(live_.adjacency, node_.lp);
    const Chain& chain = confine(kernel_.graph(), node_.ids[chosen], scratch_);
    if (chain.excludes()) {
      kernel_.apply(Rule::kUnconfined, chain);
      return false;
    }
    if (saved_.size() == kernel_.open_branches()) saved_.emplace_back();
    saved_[kernel_.open_branches()] = node_;
    run_.counters.count(Rule::kBranch);
    kernel_.branch(Rule::kBranch, chain, node_.lp.x[chosen] > TUNE(SIDE, 0.4) ? Side::kWith : Side::kWithout);
    return true;
  }

  Kernel<W> kernel_;
  Reducer<W> reducer_;
  W scale_;
  Incumbent<W>& incumbent_;
  Run& run_;

  Node node_, old_;
  std::vector<Node> saved_;  // The relaxation at each open branch.
  Subgraph<W> live_;
  Ascent ascent_{run_};
  Separator separator_{run_};
  Packing<W> packing_;
  Scratch<W> scratch_;
  Marks places_;
  std::vector<Vertex> moved_, line_;
  std::uint64_t work_ = 0;
  Forks forks_{run_};
};

}  // namespace

template <class W>
bool search_sparse(const Subgraph<W>& graph, const Relaxation& root, const W& scale, Incumbent<W>& incumbent, Run& run) {
  return SparseSearch<W>(graph, root, scale, incumbent, run).search();
}

#define WVC_INSTANTIATE(W) \
  template bool search_sparse(const Subgraph<W>&, const Relaxation&, const W&, Incumbent<W>&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
