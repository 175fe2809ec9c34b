#include "solver/solve.hpp"

#include <numeric>

#include "solver/graph/first_frame.hpp"
#include "solver/model/scaling.hpp"
#include "solver/parallel/monitor.hpp"
#include "solver/parallel/team.hpp"
#include "solver/tsur/tsur.hpp"

namespace wvc::core {
namespace {

std::string_view name_of(Problem problem) {
  switch (problem) {
    case Problem::kCover: return "cover";
    case Problem::kIndependentSet: return "independent-set";
    default: return "clique";
  }
}

template <class W>
Outcome<Rational> solve_scaled(const Instance& instance, const Request& request, const Rational& factor, Run& run,
                               std::optional<std::uint64_t>& t) {
  Subgraph<W> graph = first_frame<W>(instance, request.problem, factor);
  tsur::check_request(instance, request, graph.adjacency);
  W cutoff = 0;
  if (request.cutoff && *request.cutoff > 0) {
    const Rational scaled = std::min(*request.cutoff * factor, Rational(graph.total()));
    cutoff = from_rational<W>(std::is_same_v<W, Rational> ? scaled : scaled.floor());
  }
  run.out.header(name_of(request.problem), instance.size(), factor);
  Outcome<W> outcome = request.algorithm == Algorithm::kAuto
                           ? tsur::solve_or_hand_over(std::move(graph), cutoff, request.node_budget, run)
                           : tsur::solve_as_requested(instance, request, graph, run, t);
  run.out.end();
  return {std::move(outcome.set), Rational(outcome.weight) / factor, Rational(outcome.bound) / factor};
}

Statistics statistics_of(const Counters& counters, Algorithm algorithm) {
  Statistics statistics;
  // A graph that needs no search is one node, and a leaf.
  statistics.nodes = std::max<std::uint64_t>(counters.nodes, 1);
  statistics.leaves = std::max<std::uint64_t>(counters.leaves, 1);
  for (std::size_t rule = 0; rule < kRuleNames.size(); ++rule) {
    const bool listed =
        algorithm == Algorithm::kAuto ? counters.rules[rule] > 0 : static_cast<Rule>(rule) >= Rule::kPaper1;
    if (listed) statistics.rules.emplace(kRuleNames[rule], counters.rules[rule]);
  }
  return statistics;
}

// The monitor speaks of scaled independent sets, and the caller of its own problem.
Monitor monitor_for(const Instance& instance, const Request& request, const Rational& factor) {
  return Monitor([&instance, &request, factor, total = std::optional<Rational>()](Progress progress) mutable {
    progress.weight /= factor;
    progress.bound /= factor;
    if (request.problem == Problem::kCover) {
      if (!total) total = std::accumulate(instance.weights.begin(), instance.weights.end(), Rational());
      progress.weight = *total - progress.weight;
      progress.bound = *total - progress.bound;
    }
    request.progress(progress);
  });
}

Answer solve_on(Run& run, const Instance& instance, const Request& request) {
  const auto [factor, type] = choose_scaling(instance, request.narrowest);
  Monitor monitor = monitor_for(instance, request, factor);
  if (request.progress) run.monitor = &monitor;
  std::optional<std::uint64_t> t;
  const Outcome<Rational> outcome =
      type == NumberType::kInt64    ? solve_scaled<std::int64_t>(instance, request, factor, run, t)
      : type == NumberType::kInt128 ? solve_scaled<Int128>(instance, request, factor, run, t)
                                    : solve_scaled<Rational>(instance, request, factor, run, t);

  std::vector<std::uint8_t> independent(instance.size());
  for (const Vertex v : outcome.set) independent[v] = 1;
  std::vector<Vertex> set, cover;
  Rational set_weight, cover_weight;
  for (Vertex v = 0; v < instance.size(); ++v) {
    (independent[v] != 0 ? set : cover).push_back(v);
    (independent[v] != 0 ? set_weight : cover_weight) += instance.weights[v];
  }

  Answer answer;
  const bool covering = request.problem == Problem::kCover;
  answer.optimal = set_weight == outcome.bound;
  answer.weight = covering ? cover_weight : set_weight;
  answer.bound = covering ? cover_weight + set_weight - outcome.bound : outcome.bound;
  answer.statistics = statistics_of(run.counters, request.algorithm);
  answer.statistics.t = t;
  run.out.conclusion(cover, answer.weight, answer.optimal ? std::nullopt : std::optional(answer.bound));
  answer.vertices = std::move(covering ? cover : set);
  return answer;
}

}  // namespace

Answer solve(const Instance& instance, const Request& request) {
  Answer answer;
  run_with_threads(request.threads, request.certificate, request.stop,
                   [&](Run& run) { answer = solve_on(run, instance, request); });
  return answer;
}

}  // namespace wvc::core
