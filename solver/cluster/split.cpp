#include "solver/cluster/split.hpp"

#include <cmath>
#include <utility>

#include "solver/bound/branching.hpp"
#include "solver/bound/node_bound.hpp"
#include "solver/cluster/piece.hpp"
#include "solver/graph/components.hpp"
#include "solver/graph/problem_graph.hpp"
#include "solver/model/scaling.hpp"
#include "solver/reduce/reducer.hpp"
#include "solver/search/local_search.hpp"
#include "solver/strategy/options.hpp"

namespace wvc::cluster {
namespace {

using namespace solver;

// The records from `start` on.
Records records_of(const Lifting& lifting, std::size_t start) {
  const std::vector<std::uint32_t>& log = lifting.log();
  Records records;
  for (const std::uint32_t* end = log.data() + log.size(); end != log.data() + start;) {
    const std::uint32_t* others = end - 2 - end[-1] / 2;
    records.emplace_back(end[-1] % 2 == 1, end[-2], std::vector(others, end - 2));
    end = others;
  }
  std::reverse(records.begin(), records.end());
  return records;
}

template <class W>
Instance piece_of(const Subgraph<W>& graph) {
  Instance piece{{}, edges_of(graph.adjacency), {}};
  for (const W& weight : graph.weights) piece.weights.emplace_back(weight);
  return piece;
}

// A split has time for only a few coolings, so they are all long.
Settings split_settings() {
  Settings settings = settings_of();
  settings.first_cooling *= settings.split_cooling_factor;
  settings.cooling_growth = 1;
  return settings;
}

template <class W>
class Splitter final : private Sink {
 public:
  Splitter(const Instance& piece, const std::atomic<bool>& stop)
      : run_(settings_, this, {&stop}), kernel_(weighted_graph<W>(piece, Problem::kIndependentSet, 1), run_) {}

  Split split(std::size_t count, bool has_cutoff) {
    split_.steps.emplace_back();
    reducer_.wake_all().reduce(Effort::kDeleting);
    split_.records = records_of(kernel_.lifting(), 0);
    shared_ = kernel_.lifting().mark();
    Marks marks;
    const std::vector<std::vector<Vertex>> parts = components(kernel_.graph(), marks);
    const double most = (has_cutoff ? settings_.split_main_share : 1) * kernel_.graph().live_count();
    const bool apart = count > 1 && parts.size() > 1 && static_cast<double>(parts.back().size()) < most;
    apart ? split_into_groups(parts, count) : split_into_cases(count);
    run_.out.flush();
    return std::move(split_);
  }

 private:
  void write(std::string_view bytes) override { split_.steps.back() += bytes; }

  // Each group gets pieces by its size. Small components share one, and its task shares the time between them.
  void split_into_groups(const std::vector<std::vector<Vertex>>& parts, std::size_t count) {
    split_.bank = Rational(kernel_.bank());
    const std::size_t total = kernel_.graph().live_count();
    std::vector<Vertex> group;
    for (std::size_t i = parts.size(); i-- > 0;) {
      group.insert(group.end(), parts[i].begin(), parts[i].end());
      const auto pieces = static_cast<std::size_t>(Int128{group.size()} * count / total);
      if (pieces == 0 && i > 0) continue;
      const Subgraph<W> graph = kernel_.extract(group, 1);
      add_child(kComponent,
                {piece_of(graph), 0, std::exchange(group, {}), {}, descend(graph), std::max<std::size_t>(pieces, 1)});
    }
  }

  void split_into_cases(std::size_t count) {
    const Graph<W>& graph = kernel_.graph();
    const W total = graph.weight_of(graph.live_vertices());
    bound_.emplace(kernel_, total == 0 ? W(1) : total / W(std::int64_t{graph.live_count()}));
    relax(3 * settings_.split_rounds);
    search_locally();
    divide(count);
  }

  // Reduces, and estimates the bound of what is left in mean weights.
  double relax(std::uint32_t rounds) {
    reducer_.reduce(Effort::kLowDegree);
    bound_->follow();
    const double bound = bound_->tighten(Rounds{.count = rounds});
    if (run_.stopped()) throw std::runtime_error("the split was stopped");
    return bound;
  }

  // The first tasks all start at once, so this set is the only cutoff that they get.
  void search_locally() {
    const Goal<W> goal{bound_->graph(), 0, round_to_set(bound_->graph(), bound_->lp().x)};
    Subproblem<W> problem(goal, run_);
    LocalSearch<W> search(problem);
    for (std::uint32_t i = 0; i < settings_.split_coolings && goal.graph.size() > 0; ++i) {
      search.run(kEndless);
      search.wind_up();
    }
    std::vector<Vertex> set = problem.incumbent.set();
    for (Vertex& v : set) v = bound_->ids()[v];
    split_.set = kernel_.lift(set);
  }

  void branch(const Chain& chain, Side first) {
    bound_->save();
    kernel_.branch(kBranch, chain, first);
  }

  void end_branch() {
    kernel_.end_branch();
    bound_->restore();
  }

  // Returns the bound of one side of a branch, and leaves no trace.
  double probe(const Chain& chain, Side side) {
    kernel_.attempt();
    branch(chain, side);
    const double bound = relax(settings_.split_rounds);
    end_branch();
    kernel_.discard();
    return bound;
  }

  // The share of the work to expect on the side with the vertex.
  double share_with(const Chain& chain) {
    const double with = probe(chain, Side::kWith);
    const double lead = probe(chain, Side::kWithout) - with;
    return std::isfinite(lead) ? 1 / (1 + std::exp(settings_.tree_growth * lead)) : 0.5;
  }

  // Only the side with fewer children recurses, which bounds the depth.
  void divide(std::size_t count) {
    while (true) {
      relax(count > 1 ? settings_.split_rounds : 0);
      if (count == 1 || bound_->graph().size() == 0) return add_case();
      const Chain chain{{bound_->ids()[branching_vertex(bound_->graph().adjacency, bound_->lp(), settings_)]}};
      const double share = count > 2 ? share_with(chain) : 0.5;
      const auto fewer = static_cast<std::size_t>(std::lround(std::min(share, 1 - share) * static_cast<double>(count)));
      const std::size_t first = std::max<std::size_t>(fewer, 1);
      branch(chain, share <= 0.5 ? Side::kWith : Side::kWithout);
      divide(first);
      end_branch();
      count -= first;
    }
  }

  void add_case() {
    add_child(kSubtree, {piece_of(bound_->graph()), Rational(kernel_.bank()), bound_->ids(),
                         records_of(kernel_.lifting(), shared_)});
  }

  void add_child(Rule rule, Child child) {
    const Scope part = run_.out.part(rule, split_.children.emplace_back(std::move(child)).ids);
    run_.out.flush();
    split_.steps.emplace_back();
  }

  Split split_;
  Settings settings_ = split_settings();
  Run run_;
  Kernel<W> kernel_;
  Reducer<W> reducer_{kernel_};
  std::optional<NodeBound<W>> bound_;
  std::size_t shared_ = 0;  // The length of the lifting log that all children have in common.
};

}  // namespace

Split split(const Instance& piece, std::size_t count, bool has_cutoff, const std::atomic<bool>& stop) {
  const auto [factor, type] = choose_scaling(piece, NumberType::kInt64);
  if (factor == 1 && type == NumberType::kInt64) return Splitter<std::int64_t>(piece, stop).split(count, has_cutoff);
  return Splitter<Rational>(piece, stop).split(count, has_cutoff);
}

}  // namespace wvc::cluster
