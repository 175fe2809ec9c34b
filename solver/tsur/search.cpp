// The order of the rules, and the walk through the branching tree.
#include "solver/tsur/search.hpp"

#include <cmath>

#include "solver/bound/greedy.hpp"
#include "solver/search/core.hpp"
#include "solver/tsur/attempt.hpp"
#include "solver/tsur/call.hpp"
#include "solver/tsur/pruner.hpp"

namespace wvc::core::tsur {
namespace {

// Each open case of B2 is a frame, and a certificate may have 256.
constexpr std::size_t kMaxOpenCases = 200;
// With fewer vertices of degree 3, to finish the branching is cheaper than to bound it.
constexpr std::ptrdiff_t kMinBoundedSize = 16;

template <class W>
Guidance guidance_for(const Subgraph<W>& graph, VertexSet cover) {
  VertexSet live(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) live[v] = graph.live(v);
  return map_triangles(graph.adjacency, live, std::move(cover));
}

// The search of one frame.
template <class W>
class Search {
 public:
  Search(const Subgraph<W>& graph, Guidance guidance, const Options<W>& options, Run& run)
      : start_(graph),
        call_(graph, std::move(guidance), options, run),
        kernel_(call_.kernel()),
        guide_(call_.guide()),
        options_(options),
        run_(run),
        incumbent_(graph, 0) {
    std::vector<Vertex> outside = kernel_.graph().live_vertices();
    std::erase_if(outside, [&](Vertex v) { return guide_.inside(v); });
    incumbent_.offer(std::move(outside));
  }

  // Open branches bound next to nothing, so a search that is stopped gives way to a bound on the whole frame.
  Outcome<W> solve() {
    if (attempt_as_lemma(start_, run_, [&] { return walk(); })) return incumbent_.outcome();
    if (const std::optional<W> bound = pruner_ ? pruner_->write_first_bound(run_) : std::nullopt) {
      return incumbent_.outcome(*bound);
    }
    Outcome<W> greedy = settle_greedily(start_, run_);
    incumbent_.offer(std::move(greedy.set));
    return incumbent_.outcome(greedy.bound);
  }

 private:
  // A split whose first side is being searched.
  struct Open {
    Branching branching;
    int split;
    Side first;
    bool as_case;
    typename Guide<W>::Mark guide;
    std::size_t depth;
  };

  // Returns false if it was stopped.
  bool walk() {
    while (true) {
      std::optional<Branching> branching = options_.as_published ? next_as_published() : next_in_practice();
      if (run_.stopped()) break;
      if (branching) {
        call_.announce(branching->rule, &*branching);
        run_.counters.count(paper_rule(branching->rule));
        call_.set_depth(call_.depth() + 1);
        descend(*branching, 0);
        continue;
      }
      if (kernel_.bank() > incumbent_.weight()) incumbent_.offer(kernel_.lift({}));
      if (open_.empty()) return true;
      backtrack();
    }
    for (; !open_.empty(); open_.pop_back()) run_.out.end();
    return false;
  }

  // Applies the first rule that fits, again and again. Returns the first that branches, or nothing at a leaf.
  std::optional<Branching> next_as_published() {
    while (!run_.stopped()) {
      kernel_.changed().clear();
      const std::vector<Vertex> live = kernel_.graph().live_vertices();
      const auto applies = [&](bool (Call<W>::*rule)(Vertex)) {
        return std::ranges::any_of(live, [&](Vertex v) { return (call_.*rule)(v); });
      };
      const std::vector<Component>& components = call_.survey();
      if (std::ranges::all_of(components, &Component::bipartite)) {
        call_.rule_1_bipartite(live);
        break;
      }
      if (const auto small = std::ranges::find_if(components, &Component::small); small != components.end()) {
        call_.rule_2_small_component(small->members);
        continue;
      }
      if (applies(&Call<W>::rule_3_no_outside_neighbour)) continue;
      if (auto branching = branch_to_good_cover(guide_, live)) return branching;  // Rules 4 to 7.
      if (options_.rules_8_to_12) {
        if (applies(&Call<W>::rule_8_degree_one) || applies(&Call<W>::rule_9_triangle)) continue;
        call_.rule_10_set_state(live);
      }
      return branch_on_good_cover(guide_, live);  // Rules 11 to 13.
    }
    return std::nullopt;
  }

  // The same, but with components apart, with a bound, and with reductions first where there is no f for them to break.
  std::optional<Branching> next_in_practice() {
    while (!run_.stopped()) {
      const bool had_triangle = has_triangle();
      call_.exhaust(options_.rules_8_to_12 && !had_triangle);
      const std::vector<Vertices> hard = call_.solve_easy_components();
      if (hard.empty()) break;
      for (std::size_t i = 0; i + 1 < hard.size() && !run_.stopped(); ++i) solve_apart(hard[i]);
      if (run_.stopped()) break;
      if (had_triangle && !has_triangle()) continue;

      std::vector<Vertex> live(hard.back().begin(), hard.back().end());
      if (std::ranges::count_if(live, [&](Vertex v) { return kernel_.graph().degree(v) == 3; }) >= kMinBoundedSize) {
        if (!pruner_) pruner_.emplace(start_, run_);
        if (pruner_->cuts_off(kernel_, incumbent_)) break;
        if (!had_triangle && pruner_->deletes_hopeless(kernel_, incumbent_)) continue;
        put_undecided_first(live);
      }
      if (auto branching = branch_to_good_cover(guide_, live)) return branching;
      if (options_.rules_8_to_12) call_.rule_10_set_state(live);
      return branch_on_good_cover(guide_, live);
    }
    return std::nullopt;
  }

  bool has_triangle() const {
    if (guide_.state() != 0) return false;
    return std::ranges::any_of(kernel_.graph().live_vertices(),
                               [&](Vertex v) { return guide_.triangle_at(v).has_value(); });
  }

  // The analysis holds however ties are broken, so they go to where the relaxation is furthest from an answer.
  void put_undecided_first(std::vector<Vertex>& live) {
    const auto doubt = [&](Vertex v) { return pruner_->share(v) * (1 - pruner_->share(v)); };
    scores_.resize(start_.size());
    for (const Vertex v : live) {
      double around = 0;
      for (const Vertex u : kernel_.graph().neighbours(v)) around += doubt(u);
      scores_[v] = doubt(v) * around;
    }
    std::ranges::stable_sort(live, std::greater{}, [&](Vertex v) { return scores_[v]; });
  }

  // The largest component stays in this frame. So a part has at most half of its vertices, and parts nest 30 deep at
  // most.
  void solve_apart(Vertices component) {
    const Subgraph<W> part = kernel_.begin_part(Rule::kComponent, component);
    Search inner(part, guide_.restricted_to(component), options_, run_);
    inner.call_.set_depth(call_.depth());
    inner.walk();
    kernel_.end_part(component, inner.incumbent_.outcome());
  }

  // Enters the first side of the given split and of those that follow it, down to the next call.
  void descend(const Branching& branching, int index) {
    const Rule rule = paper_rule(branching.rule);
    while (index != Split::kDone) {
      const Split& split = branching.splits[index];
      const bool in_b2 = !split.corners.empty();
      // To take the third corner too is sound, gives a subgraph of B2's branch, and needs no frame.
      const bool as_case = in_b2 && options_.as_published && open_cases_ < kMaxOpenCases;
      const Side first = in_b2 || (pruner_ && pruner_->share(split.vertex) > 0.5) ? Side::kWith : Side::kWithout;
      open_.push_back({branching, index, first, as_case, guide_.mark(), call_.depth()});
      if (as_case) {
        ++open_cases_;
        kernel_.begin_case(rule, split.corners);
      } else {
        kernel_.branch(rule, Chain{{split.vertex}}, first);
      }
      index = first == Side::kWith ? split.after_with : split.after_without;
    }
    ++run_.counters.nodes;
  }

  // Moves to the second side of the latest split, which adds one leaf to the tree.
  void backtrack() {
    const Open open = std::move(open_.back());
    open_.pop_back();
    const Split& split = open.branching.splits[open.split];
    if (open.as_case) {
      --open_cases_;
      kernel_.end_case(paper_rule(open.branching.rule), split.vertex);
    } else {
      kernel_.end_branch();
    }
    guide_.rewind(open.guide);
    call_.set_depth(open.depth);
    ++run_.counters.leaves;
    descend(open.branching, open.first == Side::kWith ? split.after_without : split.after_with);
  }

  const Subgraph<W>& start_;
  Call<W> call_;
  Kernel<W>& kernel_;
  Guide<W>& guide_;
  const Options<W>& options_;
  Run& run_;
  Incumbent<W> incumbent_;
  std::optional<Pruner<W>> pruner_;
  std::vector<Open> open_;
  std::size_t open_cases_ = 0;
  std::vector<double> scores_;
};

// Rules 8 and 9 run before there is an f. Each component that is left gets its own, and its own bound if it is stopped.
template <class W>
Outcome<W> solve_in_practice(const Subgraph<W>& graph, VertexSet cover, const Options<W>& options, Run& run) {
  Call<W> call(graph, {std::move(cover), std::vector(graph.size(), kNoVertex)}, options, run);
  Kernel<W>& kernel = call.kernel();
  call.exhaust(options.rules_8_to_12);
  W gap = 0;
  for (const Vertices component : call.solve_easy_components()) {
    if (run.stopped()) break;
    const W scale = fine_scale(kernel.graph(), component);
    const Subgraph<W> part = kernel.begin_part(Rule::kComponent, component, scale);
    Search<W> search(part, guidance_for(part, call.guide().restricted_to(component).cover), options, run);
    gap += kernel.end_part(component, search.solve(), scale);
  }
  Outcome<W> rest = settle_greedily(kernel.graph(), run);
  return {kernel.lift(rest.set), kernel.bank() + rest.weight, kernel.bank() + gap + rest.bound};
}

}  // namespace

template <class W>
Outcome<W> solve_guided(const Subgraph<W>& graph, VertexSet cover, const Options<W>& options, Run& run) {
  ++run.counters.nodes;
  ++run.counters.leaves;
  if (run.stopped()) return settle_greedily(graph, run);
  if (!options.as_published) return solve_in_practice(graph, std::move(cover), options, run);
  return Search<W>(graph, guidance_for(graph, std::move(cover)), options, run).solve();
}

#define WVC_INSTANTIATE(W) template Outcome<W> solve_guided(const Subgraph<W>&, VertexSet, const Options<W>&, Run&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core::tsur
