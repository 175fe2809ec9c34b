#include "solver/solve.hpp"

#include <numeric>

#include "solver/graph/locality.hpp"
#include "solver/graph/monitor.hpp"
#include "solver/graph/problem_graph.hpp"
#include "solver/heuristic/greedy_set.hpp"
#include "solver/list.hpp"
#include "solver/model/scaling.hpp"
#include "solver/model/solution.hpp"
#include "solver/parallel/team.hpp"
#include "solver/strategy/options.hpp"
#include "solver/strategy/paper.hpp"
#include "solver/strategy/pipeline.hpp"
#include "solver/tsur/request.hpp"

namespace wvc::solver {
namespace {

std::string_view name_of(Problem problem) {
  switch (problem) {
    case Problem::kCover: return "cover";
    case Problem::kIndependentSet: return "independent-set";
    default: return "clique";
  }
}

// The instance's graph, with the weight 0 for the vertices that are decided.
template <class W>
Subgraph<W> free_graph(const Instance& instance, Problem problem, const Given& given, const Rational& factor) {
  Subgraph<W> graph = weighted_graph<W>(instance, problem, factor);
  for (const Vertex v : given.decided) graph.weights[v] = 0;
  return graph;
}

struct Solved {
  Outcome<Rational> outcome;  // For the vertices that are not decided, with scaled weights.
  bool peeled = false;
};

// For a list, it leaves the outermost cell open.
template <class W>
Solved solve_scaled(const Instance& instance, const Request& request, const Given& given, const Rational& factor,
                    Run& run, Statistics& statistics) {
  std::optional<Phase> phase(std::in_place, run, "setup");
  const Problem problem = request.problem;
  Goal<W> goal{free_graph<W>(instance, problem, given, factor), 0, given.start};
  std::erase_if(goal.start, [&](Vertex v) { return !goal.graph.live(v); });
  const std::vector<Vertex> start = goal.start;
  const bool peel =
      problem == Problem::kClique && request.algorithm == Algorithm::kAuto &&
      (instance.size() > kMaxExplicitClique || is_nearly_complete(goal.graph.adjacency, run.settings, true));
  if (!peel) goal.graph = problem_graph(std::move(goal.graph), problem);
  tsur::check_request(instance, request, goal.graph.adjacency);
  if (request.cutoff && *request.cutoff > 0) {
    const Rational scaled = std::min(*request.cutoff * factor, Rational(goal.graph.total()));
    goal.cutoff = from_rational<W>(std::is_same_v<W, Rational> ? scaled : scaled.floor());
  }
  phase.reset();

  Scope scope = run.out.header(name_of(problem), instance.size(), factor);
  const bool in_cell = given.forces() || request.lists() || (peel && run.settings.format >= 2);
  if (in_cell) run.out.cells(given.include, given.exclude);
  if (request.lists()) scope.release();
  if (request.lists() && peel) {
    // The steps of peeling would use up the cell.
    Run silent(run.settings, nullptr, run.signals);
    const Outcome<W> outcome = solve_by_peeling(std::move(goal), true, silent);
    run.collect(silent);
    return {{outcome.set, Rational(outcome.weight), Rational(outcome.bound)}, true};
  }
  std::vector<Vertex> all(in_cell && !peel ? instance.size() : 0);
  std::iota(all.begin(), all.end(), 0);
  const std::optional<Scope> frame = all.empty() ? std::nullopt : std::optional(run.out.bound(kComponent, all));
  Outcome<W> outcome = peel ? solve_by_peeling(std::move(goal), in_cell, run)
                       : request.algorithm == Algorithm::kAuto
                           ? solve_by_default(std::move(goal), run)
                           : solve_as_requested(instance, request, std::move(goal), run, statistics);
  // What is locally optimal in a kernel may not be in the graph itself, and the reductions may have lost the start.
  if (outcome.weight < outcome.bound && !peel &&
      (!start.empty() || instance.edges.size() <= run.settings.polished_edges)) {
    const Phase last(run, "answer");
    const Subgraph<W> graph = problem_graph(free_graph<W>(instance, problem, given, factor), problem);
    outcome.set = descend(graph, combine(graph, start, outcome.set));
  }
  return {{std::move(outcome.set), Rational(outcome.weight), Rational(outcome.bound)}, peel};
}

void add_counts(Statistics& statistics, const Counters& counters, Algorithm algorithm) {
  // A graph that needs no search is one node, and a leaf.
  statistics.nodes = std::max<std::uint64_t>(counters.nodes, 1);
  statistics.leaves = std::max<std::uint64_t>(counters.leaves, 1);
  for (std::size_t rule = 0; rule < Rule::kMaxCount; ++rule) {
    if (counters.rules[rule] > 0) statistics.rules.emplace(Rule::name_at(rule), counters.rules[rule]);
  }
  if (algorithm == Algorithm::kAuto) return;
  std::erase_if(statistics.rules, [](const auto& entry) { return entry.first[0] > '9'; });
  for (int number = 1; number <= 13; ++number) statistics.rules.try_emplace(std::to_string(number));
}

// The monitor speaks of scaled independent sets, and the caller of its own problem.
Monitor::Report translated(const Monitor::Report& report, const Instance& instance, Problem problem, const Given& given,
                           const Rational& factor) {
  if (!report) return nullptr;
  return [&report, &instance, &given, problem, factor, total = std::optional<Rational>()](Progress progress) mutable {
    Rational start;
    for (const Vertex v : given.start) start += instance.weights[v];
    progress.weight = progress.weight / factor + given.taken_weight;
    if (!given.start.empty()) progress.weight = std::max(progress.weight, start);
    progress.bound = progress.bound / factor + given.taken_weight;
    if (problem == Problem::kCover) {
      if (!total) total = std::accumulate(instance.weights.begin(), instance.weights.end(), Rational());
      progress.weight = *total - progress.weight;
      progress.bound = *total - progress.bound;
    }
    report(progress);
  };
}

int format_for(const Instance& instance, const Request& request, const Given& given) {
  const bool large = request.problem == Problem::kClique && instance.size() > kMaxExplicitClique;
  if (!large && !given.forces() && !request.lists()) return std::max(request.certificate_format, 1);
  if (request.certificate_format == 1 && request.certificate != nullptr) {
    throw InputError(std::string("a certificate of format 1 cannot state ") +
                     (request.lists() ? "a list of solutions"
                      : large         ? "a clique among more than 20,000 vertices"
                                      : "forced vertices") +
                     "; use format 2");
  }
  return 2;
}

class CountingSink final : public Sink {
 public:
  CountingSink(Sink* next, Monitor& monitor) : buffer(next), monitor_(monitor) {}
  void write(std::string_view bytes) override {
    monitor_.add_bytes(bytes.size());
    buffer.write(bytes);
  }

  BufferedSink buffer;

 private:
  Monitor& monitor_;
};

Answer conclude(const Instance& instance, Problem problem, const Outcome<Rational>& outcome, Run& run) {
  const Phase phase(run, "answer");
  std::vector<std::uint8_t> independent(instance.size());
  for (const Vertex v : outcome.set) independent[v] = 1;
  if (conflict_in(instance, problem, independent)) throw std::logic_error("the solution does not fit the edges");
  std::vector<Vertex> set, cover;
  Rational set_weight, cover_weight;
  for (Vertex v = 0; v < instance.size(); ++v) {
    (independent[v] != 0 ? set : cover).push_back(v);
    (independent[v] != 0 ? set_weight : cover_weight) += instance.weights[v];
  }
  if (set_weight > outcome.bound) throw std::logic_error("the solution beats the bound");

  Answer answer;
  const bool covering = problem == Problem::kCover;
  answer.optimal = set_weight == outcome.bound;
  answer.weight = covering ? cover_weight : set_weight;
  answer.bound = covering ? cover_weight + set_weight - outcome.bound : outcome.bound;
  run.out.conclusion(cover, answer.weight, answer.optimal ? std::nullopt : std::optional(answer.bound));
  answer.vertices = std::move(covering ? cover : set);
  return answer;
}

}  // namespace

Answer solve(const Instance& instance, const Request& request) {
  Settings settings = settings_of(request.options);
  check_list_request(request);
  const Given given(instance, request);
  settings.format = format_for(instance, request, given);
  settings.rules_8_to_12 = request.algorithm != Algorithm::kShachnaiZehavi;
  const Scaling scaling = choose_scaling(instance, request.narrowest, request.lists() ? settings.list_fineness : 1);
  Monitor monitor(translated(request.progress, instance, request.problem, given, scaling.factor),
                  translated(request.on_phase, instance, request.problem, given, scaling.factor));
  CountingSink sink(request.certificate, monitor);
  Run run(settings, request.certificate != nullptr ? &sink : nullptr, {.stop = request.stop, .monitor = &monitor});

  Statistics statistics;
  Answer answer;
  with_threads(request.threads, run, [&] {
    const auto solve = scaling.type == NumberType::kInt64    ? solve_scaled<std::int64_t>
                       : scaling.type == NumberType::kInt128 ? solve_scaled<Int128>
                                                             : solve_scaled<Rational>;
    auto [outcome, peeled] = solve(instance, request, given, scaling.factor, run, statistics);
    if (request.lists()) {
      answer = solve_list(instance, request, given, scaling, std::move(outcome), peeled, run);
      return;
    }
    outcome.set.insert(outcome.set.end(), given.taken.begin(), given.taken.end());
    outcome.bound = outcome.bound / scaling.factor + given.taken_weight;
    answer = conclude(instance, request.problem, outcome, run);
  });
  sink.buffer.flush();
  monitor.update([](Progress&) {}, true);
  add_counts(statistics, run.counters, request.algorithm);
  statistics.phases = monitor.phases();
  answer.statistics = std::move(statistics);
  return answer;
}

}  // namespace wvc::solver
