#include "solver/search/sparse.hpp"

#include <limits>
#include <numeric>
#include <utility>

#include "solver/bound/packing.hpp"
#include "solver/bound/separator.hpp"
#include "solver/parallel/team.hpp"
#include "solver/reduce/reducer.hpp"
#include "solver/search/branching.hpp"
#include "solver/search/frame.hpp"
#include "solver/search/node.hpp"

namespace wvc::core {
namespace {

constexpr Vertex kLeastSharedSize = 60;
// Deeper branches restart cold, so that the open ones of a huge graph do not fill the memory.
constexpr std::size_t kMaxSavedEntries = 1 << 23;

template <class W>
class SparseSearch {
 public:
  SparseSearch(const Subgraph<W>& graph, const Relaxation& root, const W& scale, Incumbent<W>& incumbent, Run& run)
      : kernel_(graph, run),
        scale_(scale),
        incumbent_(incumbent),
        run_(run),
        node_{std::vector<Vertex>(graph.size()), root},
        max_saved_(kMaxSavedEntries / (graph.size() + root.rows.entries() + 1)) {
    std::iota(node_.ids.begin(), node_.ids.end(), 0);
    kernel_.track_folds();
  }

  bool search() {
    for (bool first_side = false; !cut_short();) {
      incumbent_.sync();
      if (!(first_side && share()) && !settle()) {
        first_side = branch();
        continue;
      }
      if (kernel_.open_branches() == 0) break;
      kernel_.end_branch();
      first_side = false;
      if (kernel_.open_branches() < saved_.size()) {
        std::swap(node_, saved_[kernel_.open_branches()]);
      } else {
        node_ = {};
      }
    }
    while (kernel_.open_branches() > 0) kernel_.end_branch();
    forks_.join();
    incumbent_.sync();
    return !cut_short();
  }

 private:
  bool cut_short() const { return run_.stopped() || incumbent_.closed(); }

  // Hands the open branch to another thread, if one is short of work.
  bool share() {
    if (kernel_.graph().live_count() < kLeastSharedSize || !forks_.wanted()) return false;
    Subgraph<W> graph = follower_.follow(node_);
    run_.counters.count(Rule::kSubtree);
    run_.out.step(Rule::kSubtree, "part 1", node_.ids);
    forks_.fork([graph = std::move(graph), lp = node_.lp, scale = scale_,
                 link = incumbent_.link(kernel_.bank(), kernel_.lifter(node_.ids))](Run& run) {
      Incumbent<W> incumbent(graph, link);
      search_sparse(graph, lp, scale, incumbent, run);
    });
    run_.out.end();
    return true;
  }

  // Returns true if the steps written end the node.
  bool settle() {
    ++run_.counters.nodes;
    if (run_.monitor != nullptr) run_.monitor->tick(1);
    const bool settled = reduce_and_bound();
    run_.counters.leaves += settled;
    if (incumbent_.on_work) incumbent_.on_work(std::exchange(work_, 0));
    return settled;
  }

  bool reduce_and_bound() {
    do {
      reducer_.reduce(Effort::kLowDegree);
      split();
      if (kernel_.graph().live_count() == 0) {
        if (kernel_.bank() > incumbent_.weight()) incumbent_.offer(kernel_.lift({}));
        return true;
      }
      live_ = follower_.follow(node_);
      tighten();
      round();
      packing_.assign(live_, node_.lp.rows, scale_);
      if (incumbent_.settles(kernel_.bank() + packing_.bound())) {
        packing_.write(run_, Rule::kLpBound, node_.ids);
        return true;
      }
    } while (!run_.stopped() && fix());
    return false;
  }

  // Solves all components but the largest apart. Each has at most half the vertices, which bounds the recursion.
  void split() {
    std::vector<std::vector<Vertex>> parts = components(kernel_.graph(), marks_);
    if (!parts.empty()) parts.pop_back();
    for (const std::vector<Vertex>& part : parts) {
      if (run_.stopped()) return;
      kernel_.end_part(part, solve_frame(kernel_.begin_part(Rule::kComponent, part), W(0), run_));
    }
  }

  void tighten() {
    constexpr int kRounds = 10;
    constexpr int kPasses = 10;
    constexpr double kPatience = 3;  // Give up if this many more rounds like the last would not reach the target.
    Relaxation& lp = node_.lp;
    const double target = ratio(incumbent_.ceiling() - kernel_.bank(), scale_);
    // Heavy vertices may be gone by now, and the step must suit those that are left.
    const double step = live_.size() / std::max(std::reduce(lp.weights.begin(), lp.weights.end()), 1e-100);
    double previous = std::numeric_limits<double>::infinity();
    for (int round = 0; round < kRounds; ++round) {
      separator_.refresh(live_.adjacency, lp);
      const double bound = ascent_.run(lp, kPasses, step);
      work_ += 3 * lp.rows.entries() + 6 * live_.adjacency.edge_count();
      if (bound < target || (previous - bound) * kPatience < bound - target) return;
      previous = bound;
    }
  }

  // Offers the set that the relaxation leans to.
  void round() {
    std::vector<Vertex> set;
    W weight = kernel_.bank();
    marks_.reset(live_.size());
    for (const double threshold : {0.6, 0.4, -1.0}) {
      for (Vertex v = 0; v < live_.size(); ++v) {
        if (node_.lp.x[v] <= threshold || marks_.has(v)) continue;
        set.push_back(node_.ids[v]);
        weight += live_.weight(v);
        marks_.set(v);
        for (const Vertex u : live_.neighbours(v)) marks_.set(u);
      }
    }
    if (weight > incumbent_.weight()) incumbent_.offer(kernel_.lift(set));
  }

  // Deletes vertices by reduced cost, and returns whether there were any.
  bool fix() {
    std::vector<Vertex> hopeless = packing_.hopeless(live_, incumbent_.ceiling() - kernel_.bank());
    if (hopeless.empty()) return false;
    for (Vertex& v : hopeless) v = node_.ids[v];
    kernel_.begin_lemma(Rule::kReducedCost, node_.ids, packing_.loads());
    packing_.write(run_, Rule::kReducedCost);
    kernel_.fix(Rule::kReducedCost, kernel_.end_lemma(), hopeless);
    return true;
  }

  // Returns false if it could delete the vertex instead.
  bool branch() {
    constexpr double kLikely = 0.4;
    const Vertex chosen = branching_vertex(live_.adjacency, node_.lp);
    const Chain& chain = confine(kernel_.graph(), node_.ids[chosen], scratch_);
    if (chain.excludes()) {
      kernel_.apply(Rule::kUnconfined, chain);
      return false;
    }
    if (const std::size_t depth = kernel_.open_branches(); depth < max_saved_) {
      if (saved_.size() == depth) saved_.emplace_back();
      saved_[depth] = node_;
    }
    run_.counters.count(Rule::kBranch);
    kernel_.branch(Rule::kBranch, chain, node_.lp.x[chosen] > kLikely ? Side::kWith : Side::kWithout);
    return true;
  }

  Kernel<W> kernel_;
  W scale_;
  Incumbent<W>& incumbent_;
  Run& run_;
  Node node_;
  std::size_t max_saved_;
  std::vector<Node> saved_;  // The relaxation at each open branch.
  Subgraph<W> live_;
  std::uint64_t work_ = 0;

  Reducer<W> reducer_{kernel_};
  NodeFollower<W> follower_{kernel_, scale_};
  Ascent ascent_{run_};
  Separator separator_{run_};
  Packing<W> packing_;
  Scratch<W> scratch_;
  Marks marks_;
  Forks forks_{run_};
};

}  // namespace

template <class W>
bool search_sparse(const Subgraph<W>& graph, const Relaxation& root, const W& scale, Incumbent<W>& incumbent,
                   Run& run) {
  return SparseSearch<W>(graph, root, scale, incumbent, run).search();
}

#define WVC_INSTANTIATE(W) \
  template bool search_sparse(const Subgraph<W>&, const Relaxation&, const W&, Incumbent<W>&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
