#include "solver/solve.hpp"

#include <numeric>

#include "solver/graph/monitor.hpp"
#include "solver/graph/problem_graph.hpp"
#include "solver/model/scaling.hpp"
#include "solver/model/solution.hpp"
#include "solver/parallel/team.hpp"
#include "solver/strategy/options.hpp"
#include "solver/strategy/paper.hpp"
#include "solver/strategy/pipeline.hpp"
#include "solver/tsur/request.hpp"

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
                               Statistics& statistics) {
  std::optional<Phase> phase(std::in_place, run, "setup");
  Goal<W> goal{problem_graph<W>(instance, request.problem, factor)};
  tsur::check_request(instance, request, goal.graph.adjacency);
  if (request.cutoff && *request.cutoff > 0) {
    const Rational scaled = std::min(*request.cutoff * factor, Rational(goal.graph.total()));
    goal.cutoff = from_rational<W>(std::is_same_v<W, Rational> ? scaled : scaled.floor());
  }
  phase.reset();
  const Scope scope = run.out.header(name_of(request.problem), instance.size(), factor);
  Outcome<W> outcome = request.algorithm == Algorithm::kAuto
                           ? solve_by_default(std::move(goal), run)
                           : solve_as_requested(instance, request, std::move(goal), run, statistics);
  return {std::move(outcome.set), Rational(outcome.weight) / factor, Rational(outcome.bound) / factor};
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
Monitor::Report translated(const Monitor::Report& report, const Instance& instance, Problem problem, Rational factor) {
  if (!report) return nullptr;
  return [&report, &instance, problem, factor, total = std::optional<Rational>()](Progress progress) mutable {
    progress.weight /= factor;
    progress.bound /= factor;
    if (problem == Problem::kCover) {
      if (!total) total = std::accumulate(instance.weights.begin(), instance.weights.end(), Rational());
      progress.weight = *total - progress.weight;
      progress.bound = *total - progress.bound;
    }
    report(progress);
  };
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
  settings.format = std::max(request.certificate_format, 1);
  settings.rules_8_to_12 = request.algorithm != Algorithm::kShachnaiZehavi;
  const Scaling scaling = choose_scaling(instance, request.narrowest);
  Monitor monitor(translated(request.progress, instance, request.problem, scaling.factor),
                  translated(request.on_phase, instance, request.problem, scaling.factor));
  CountingSink sink(request.certificate, monitor);
  Run run(settings, request.certificate != nullptr ? &sink : nullptr, {.stop = request.stop, .monitor = &monitor});

  Statistics statistics;
  Outcome<Rational> outcome;
  with_threads(request.threads, run, [&] {
    const auto solve = scaling.type == NumberType::kInt64    ? solve_scaled<std::int64_t>
                       : scaling.type == NumberType::kInt128 ? solve_scaled<Int128>
                                                             : solve_scaled<Rational>;
    outcome = solve(instance, request, scaling.factor, run, statistics);
  });
  Answer answer = conclude(instance, request.problem, outcome, run);
  sink.buffer.flush();
  add_counts(statistics, run.counters, request.algorithm);
  statistics.phases = monitor.phases();
  answer.statistics = std::move(statistics);
  return answer;
}

}  // namespace wvc::core
