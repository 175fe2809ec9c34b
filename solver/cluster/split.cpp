#include "solver/cluster/split.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "solver/bound/separator.hpp"
#include "solver/cluster/piece.hpp"
#include "solver/heuristic/annealer.hpp"
#include "solver/model/scaling.hpp"
#include "solver/reduce/reducer.hpp"
#include "solver/search/branching.hpp"
#include "solver/search/frame.hpp"
#include "solver/search/node.hpp"

namespace wvc::cluster {
namespace {

using namespace core;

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
Subgraph<W> graph_of(const Instance& piece) {
  Subgraph<W> graph{Adjacency(piece.size(), piece.edges), {}};
  for (const Rational& weight : piece.weights) graph.weights.push_back(from_rational<W>(weight));
  return graph;
}

template <class W>
class Splitter final : private Sink {
 public:
  Splitter(const Instance& piece, const std::atomic<bool>& stop)
      : run_(this, &stop), kernel_(graph_of<W>(piece), run_) {}

  Split split(std::size_t count) {
    constexpr int kFirstRounds = 20;
    split_.steps.emplace_back();
    shrink();
    split_.records = records_of(kernel_.lifting(), 0);
    shared_ = kernel_.lifting().mark();
    const Graph<W>& graph = kernel_.graph();
    if (graph.live_count() > 0) mean_ = graph.weight_of(graph.live_vertices()) / W(std::int64_t{graph.live_count()});
    kernel_.track_folds();
    Node node;
    relax(node, kFirstRounds);
    search_locally(node);
    divide(std::move(node), count);
    run_.out.flush();
    return std::move(split_);
  }

 private:
  static constexpr int kRounds = 6;

  void write(std::string_view bytes) override { split_.steps.back() += bytes; }

  // Solves all components but the largest here, or else every child would solve them again.
  void shrink() {
    reducer_.reduce_all(Effort::kDeleting);
    Marks marks;
    const std::vector<std::vector<Vertex>> parts = components(kernel_.graph(), marks);
    for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
      kernel_.end_part(parts[i], solve_frame(kernel_.begin_part(Rule::kComponent, parts[i]), W(0), run_));
    }
  }

  // Reduces, moves the node and `live_` to what is left, and estimates its bound in mean weights.
  double relax(Node& node, int rounds) {
    constexpr int kPasses = 10;
    reducer_.reduce(Effort::kLowDegree);
    live_ = NodeFollower<W>(kernel_, mean_).follow(node);
    double bound = 0;
    for (int round = 0; round < rounds && live_.size() > 0; ++round) {
      separator_.refresh(live_.adjacency, node.lp);
      bound = ascent_.run(node.lp, kPasses, 1);
    }
    if (run_.stopped()) throw std::runtime_error("the split was stopped");
    return ratio(kernel_.bank(), mean_) + bound;
  }

  // The first tasks all start at once, so this set is the only cutoff that they get.
  void search_locally(const Node& node) {
    constexpr int kAnneals = 6;
    constexpr std::uint64_t kMaxSweeps = 3000;
    constexpr std::uint64_t kMaxMoves = 10'000'000;
    std::vector<Vertex> set;
    if (const std::uint64_t size = live_.size(); size > 0) {
      Annealer annealer(live_.adjacency, node.lp.weights, run_);
      annealer.round(node.lp.x, 0);
      for (int i = 0; i < kAnneals; ++i) annealer.anneal(std::min({10 * size, kMaxSweeps, 1 + kMaxMoves / size}));
      for (const Vertex v : annealer.best()) set.push_back(node.ids[v]);
    }
    split_.set = kernel_.lift(set);
  }

  // Tries both sides of a branch, and returns the share of the work to expect on the side with the vertex.
  double share_with(const Chain& chain, const Node& node) {
    constexpr double kGrowth = 3;  // The logarithm of the work rises by about this with each mean weight of gap.
    Node with = node;
    Node without = node;
    kernel_.attempt();
    kernel_.branch(Rule::kBranch, chain, Side::kWith);
    const double bound = relax(with, kRounds);
    kernel_.end_branch();
    const double lead = relax(without, kRounds) - bound;
    kernel_.discard();
    return std::isfinite(lead) ? 1 / (1 + std::exp(kGrowth * lead)) : 0.5;
  }

  // Only the side with fewer children recurses, which bounds the depth.
  void divide(Node node, std::size_t count) {
    for (relax(node, count > 1 ? kRounds : 0); count > 1 && live_.size() > 0; relax(node, count > 1 ? kRounds : 0)) {
      const Chain chain{{node.ids[branching_vertex(live_.adjacency, node.lp)]}};
      const double share = count > 2 ? share_with(chain, node) : 0.5;
      const auto fewer = static_cast<std::size_t>(std::lround(std::min(share, 1 - share) * static_cast<double>(count)));
      const std::size_t first = std::max<std::size_t>(fewer, 1);
      kernel_.branch(Rule::kBranch, chain, share <= 0.5 ? Side::kWith : Side::kWithout);
      divide(node, first);
      kernel_.end_branch();
      count -= first;
    }
    add_child(node);
  }

  void add_child(const Node& node) {
    Instance piece;
    for (const W& weight : live_.weights) piece.weights.emplace_back(weight);
    piece.edges = edges_of(live_.adjacency);
    split_.children.push_back(
        {std::move(piece), Rational(kernel_.bank()), node.ids, records_of(kernel_.lifting(), shared_)});
    run_.out.step(Rule::kSubtree, "part 1", node.ids);
    run_.out.flush();
    split_.steps.emplace_back();
    run_.out.end();
  }

  Split split_;
  Run run_;
  Kernel<W> kernel_;
  Reducer<W> reducer_{kernel_};
  Ascent ascent_{run_};
  Separator separator_{run_};
  Subgraph<W> live_;
  W mean_ = 1;
  std::size_t shared_ = 0;  // The length of the lifting log that all children have in common.
};

}  // namespace

Split split(const Instance& piece, std::size_t count, const std::atomic<bool>& stop) {
  const auto [factor, type] = choose_scaling(piece, NumberType::kInt64);
  if (factor == 1 && type == NumberType::kInt64) return Splitter<std::int64_t>(piece, stop).split(count);
  return Splitter<Rational>(piece, stop).split(count);
}

}  // namespace wvc::cluster
