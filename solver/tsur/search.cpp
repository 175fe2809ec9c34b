// The order of the rules, and the walk through the branching tree.
#include "solver/tsur/search.hpp"

#include "solver/bound/node_bound.hpp"
#include "solver/graph/components.hpp"
#include "solver/parallel/team.hpp"
#include "solver/tsur/call.hpp"

namespace wvc::solver::tsur {
namespace {

// Each open case of B2 is a frame, and a certificate may have 256.
constexpr std::size_t kMaxOpenCases = 200;

// The search of one frame.
template <class W>
class Search final : public TreeSearch {
 public:
  Search(const Subgraph<W>& graph, Guidance guidance, Options<W> options, Incumbent<W>& incumbent, Run& run,
         const Relaxation& root, const W& scale, std::size_t depth = 0)
      : options_(std::move(options)),
        call_(graph, std::move(guidance), options_, run),
        run_(run),
        incumbent_(incumbent) {
    call_.set_depth(depth);
    std::vector<Vertex> outside = kernel_.graph().live_vertices();
    if (!options_.as_published && !outside.empty())
      bound_.emplace(kernel_, scale > 0 ? scale : std::max(graph.mean(), W(1)), root);
    std::erase_if(outside, [&](Vertex v) { return guide_.inside(v); });
    incumbent_.offer(std::move(outside));
  }

  bool advance(Work until) override {
    do {
      incumbent_.sync();
      const bool shared = std::exchange(first_side_, false) && share();
      std::optional<Branching> branching;
      if (!shared) branching = options_.as_published ? next_as_published() : next_in_practice();
      run_.work += 100 * Work{kernel_.graph().size()};
      if (run_.stopped() || incumbent_.closed()) return true;
      if (branching) {
        call_.announce(branching->rule, &*branching);
        run_.counters.count(paper_rule(branching->rule));
        call_.set_depth(call_.depth() + 1);
        descend(*branching, 0);
        first_side_ = true;
        continue;
      }
      if (kernel_.bank() > incumbent_.weight()) incumbent_.offer(kernel_.lift({}));
      if (open_.empty()) return true;
      backtrack();
    } while (run_.work < until);
    return false;
  }

  void wind_up() override {
    while (kernel_.open_branches() > 0) kernel_.end_branch();
    forks_.join();
    incumbent_.sync();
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

  // Hands the next call to another thread, if one is short of work. The tree stays the same.
  bool share() {
    if (2 * kernel_.graph().live_count() < run_.settings.shared_size || open_cases_ > 0 || !forks_.wanted())
      return false;
    if (run_.job_depth == 0 && run_.counters.leaves < run_.settings.nodes_before_threads) return false;
    const std::vector<Vertex> live = kernel_.graph().live_vertices();
    Marks marks;
    const Scope part = run_.out.part(kSubtree, live);
    forks_.fork([graph = induce(kernel_.graph(), live, marks), guidance = guide_.restricted_to(live),
                 options = options_, link = incumbent_.link(kernel_.bank(), kernel_.lifter(live))](Run& run) {
      Incumbent<W> incumbent(graph, link);
      search_to_the_end(std::make_unique<Search>(graph, guidance, options, incumbent, run, Relaxation(), W(0)),
                        incumbent, run);
    });
    return true;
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
      parts_.solve_all_but_last(hard,
                                [&](Subgraph<W> graph, Vertices ids) { return start_part(std::move(graph), ids); });
      if (run_.stopped()) break;
      if (had_triangle && !has_triangle()) continue;

      std::vector<Vertex> live(hard.back().begin(), hard.back().end());
      if (std::ranges::count_if(live, [&](Vertex v) { return kernel_.graph().degree(v) == 3; }) >=
          run_.settings.bounded_size) {
        bound_->follow();
        bound_->tighten(incumbent_);
        if (bound_->prune(incumbent_)) break;
        if (!had_triangle && bound_->fix(incumbent_)) continue;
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
    const auto doubt = [&](Vertex v) { return bound_->value(v) * (1 - bound_->value(v)); };
    scores_.resize(kernel_.graph().size());
    for (const Vertex v : live) {
      double around = 0;
      for (const Vertex u : kernel_.graph().neighbours(v)) around += doubt(u);
      scores_[v] = doubt(v) * around;
    }
    std::ranges::stable_sort(live, std::greater{}, [&](Vertex v) { return scores_[v]; });
  }

  // Each component has its share of U, f and q.
  TaskPointer<W> start_part(Subgraph<W> part, Vertices ids) {
    return just_search<W>(
        {std::move(part)}, run_,
        [this, guidance = guide_.restricted_to(ids)](auto& graph, auto& best, Run& run) -> SearchPointer {
          return std::make_unique<Search>(graph, guidance, options_, best, run, Relaxation(), W(0), call_.depth());
        });
  }

  // Enters the first side of the given split and of those that follow it, down to the next call.
  void descend(const Branching& branching, int index) {
    const Rule rule = paper_rule(branching.rule);
    while (index != Split::kDone) {
      const Split& split = branching.splits[index];
      const bool in_b2 = !split.corners.empty();
      // To take the third corner too is sound, gives a subgraph of B2's branch, and needs no frame.
      const bool as_case = in_b2 && options_.as_published && open_cases_ < kMaxOpenCases;
      const Side first = in_b2 || (bound_ && bound_->value(split.vertex) > 0.5) ? Side::kWith : Side::kWithout;
      open_.push_back({branching, index, first, as_case, guide_.mark(), call_.depth()});
      if (bound_) bound_->save();
      if (as_case) {
        ++open_cases_;
        kernel_.branch_weakly(rule, split.vertex, split.corners);
      } else {
        kernel_.branch(rule, Chain{{split.vertex}}, first);
      }
      index = first == Side::kWith ? split.after_with : split.after_without;
    }
    run_.add_nodes();
  }

  // Moves to the second side of the latest split, which adds one leaf to the tree.
  void backtrack() {
    const Open open = std::move(open_.back());
    open_.pop_back();
    const Split& split = open.branching.splits[open.split];
    open_cases_ -= open.as_case;
    kernel_.end_branch();
    if (bound_) bound_->restore();
    guide_.rewind(open.guide);
    call_.set_depth(open.depth);
    ++run_.counters.leaves;
    descend(open.branching, open.first == Side::kWith ? split.after_without : split.after_with);
  }

  Options<W> options_;
  Call<W> call_;
  Kernel<W>& kernel_ = call_.kernel();
  Guide<W>& guide_ = call_.guide();
  Run& run_;
  Incumbent<W>& incumbent_;
  std::optional<NodeBound<W>> bound_;
  PartSolver<W> parts_{kernel_};
  std::vector<Open> open_;
  std::size_t open_cases_ = 0;
  std::vector<double> scores_;
  bool first_side_ = false;
  Forks forks_{run_};
};

}  // namespace

template <class W>
SearchPointer search_guided(const Subgraph<W>& graph, VertexSet cover, const Options<W>& options,
                            Incumbent<W>& incumbent, Run& run, const Relaxation& root, const W& scale) {
  VertexSet live(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) live[v] = graph.live(v);
  return std::make_unique<Search<W>>(graph, map_triangles(graph.adjacency, live, std::move(cover)), options, incumbent,
                                     run, root, scale);
}

WVC_INSTANTIATE(search_guided)

}  // namespace wvc::solver::tsur
