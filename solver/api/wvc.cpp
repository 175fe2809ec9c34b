#include "wvc/wvc.hpp"

#include <limits>

#include "certify/spool.hpp"
#include "solver/input/input.hpp"
#include "solver/output/dimacs.hpp"
#include "solver/output/result.hpp"
#include "solver/solve.hpp"
#include "solver/strategy/options.hpp"
#include "solver/system/output_file.hpp"
#include "solver/system/watchdog.hpp"

namespace wvc {
namespace {

// A sum of weights may be longer than any weight in a file.
Rational exact(std::string_view text) { return Rational::parse(text, std::numeric_limits<std::size_t>::max()); }

// Runs `action`, and turns the library's own errors into the public one.
template <class Action>
auto reporting(Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const SpoolError& error) {
    throw Error(error.what());
  } catch (const OutputError& error) {
    throw Error(error.what());
  }
}

Instance instance_of(const Graph& graph) {
  const std::size_t size = graph.weights.size();
  if (size > kMaxVertices) throw Error("the graph has more than 1,000,000,000 vertices");
  if (!graph.names.empty() && graph.names.size() != size) {
    throw Error("the graph has " + std::to_string(size) + " weights but " + std::to_string(graph.names.size()) +
                " names");
  }
  Instance instance{{}, {}, graph.names};
  instance.weights.reserve(size);
  for (const Weight& weight : graph.weights) instance.weights.push_back(exact(weight.str()));
  instance.edges.reserve(graph.edges.size());
  for (const auto& [u, v] : graph.edges) {
    if (u >= size || v >= size) {
      throw Error("an edge ends at vertex " + std::to_string(std::max(u, v)) + ", but the graph has only " +
                  std::to_string(size) + " weights");
    }
    instance.edges.push_back({u, v});
  }
  return instance;
}

solver::Request request_of(const Options& options) {
  solver::Request request;
  request.problem = options.problem == Problem::kCover    ? solver::Problem::kCover
                    : options.problem == Problem::kClique ? solver::Problem::kClique
                                                          : solver::Problem::kIndependentSet;
  request.algorithm = options.algorithm == Algorithm::kAuto   ? solver::Algorithm::kAuto
                      : options.algorithm == Algorithm::kTsur ? solver::Algorithm::kTsur
                                                              : solver::Algorithm::kShachnaiZehavi;
  if (options.threads > 4096) throw Error("there can be at most 4096 threads");
  request.threads = options.threads;
  if (options.progress) {
    request.progress = [&options](const solver::Progress& progress) {
      options.progress({progress.seconds, Weight(progress.weight.str()), Weight(progress.bound.str()), progress.nodes,
                        progress.solutions});
    };
  }
  if (options.certificate_format < 0 || options.certificate_format > 2)
    throw Error("certificate_format must be 0, 1 or 2");
  request.certificate_format = options.certificate_format;
  request.options = options.options;
  request.include = options.include;
  request.exclude = options.exclude;
  request.start = options.start;
  request.all_optima = options.all_optima;
  request.max_solutions = options.max_solutions;
  request.best = options.best;
  request.guide = options.guide;
  request.guide_kind = options.guide_kind == GuideKind::kFast ? solver::GuideKind::kFast : solver::GuideKind::kSmallest;
  if (options.as_published && options.algorithm == Algorithm::kAuto)
    throw Error("as_published needs kTsur or kShachnaiZehavi");
  request.as_published = options.as_published;
  if (options.seed) request.options["seed"] = *options.seed;
  if (options.verbose) {
    request.on_phase = [&options, problem = request.problem](const solver::Progress& progress) {
      options.verbose(output::phase_line(problem, progress));
    };
  }
  return request;
}

std::optional<Listing> listing_of(const std::optional<solver::List>& list) {
  if (!list) return std::nullopt;
  return Listing{list->count,
                 list->end == solver::List::End::kComplete,
                 list->end == solver::List::End::kCapped,
                 Weight(list->last_weight.str()),
                 list->others_bound ? std::optional(Weight(list->others_bound->str())) : std::nullopt,
                 list->others_are_worse};
}

input::Options reading_of(const ReadOptions& given) {
  if (!given.columns.empty() && given.columns.size() != 2) throw Error(".columns must name two columns");
  input::Options options{.weights = given.weights,
                         .weight_key = given.weight_key,
                         .name_key = given.name_key,
                         .columns = given.columns,
                         .header = given.header,
                         .encoding = given.encoding,
                         .ignore_loops = given.ignore_loops,
                         .caller = input::Caller::kCpp};
  if (!given.format.empty()) input::set_option(options, "format", given.format);
  if (given.delimiter) input::set_option(options, "delimiter", {*given.delimiter});
  if (given.decimal) input::set_option(options, "decimal", {*given.decimal});
  for (const std::string& condition : given.where) input::set_option(options, "where", condition);
  return options;
}

Limits limits_of(const Options& options) {
  Limits limits;
  if (!options.time_limit) return limits;
  const double seconds = options.time_limit->count();
  if (!(seconds >= 0)) throw Error("the time limit must be 0 or more");
  limits.seconds = seconds;
  return limits;
}

}  // namespace

Weight::Weight(std::string_view text) {
  try {
    text_ = exact(text).str();
  } catch (const std::invalid_argument& error) {
    throw Error("bad weight '" + std::string(text.substr(0, 40)) + "': " + error.what());
  }
}

double Weight::to_double() const { return exact(text_).to_double(); }

Result solve(const Graph& graph, const Options& options) {
  return reporting([&] {
    Watchdog watchdog(limits_of(options));
    const std::stop_callback on_stop(options.stop, [&] { watchdog.stop(StopReason::kInterrupt); });
    solver::Request request = request_of(options);
    request.stop = &watchdog.flag();
    std::optional<OutputFile> certificate;
    if (!options.certificate.empty()) request.certificate = &certificate.emplace(options.certificate.string());
    std::vector<Solution> solutions;
    request.on_solution = [&](const Rational& weight, Vertices vertices) {
      Solution solution{{vertices.begin(), vertices.end()}, Weight(weight.str())};
      options.on_solution ? options.on_solution(solution) : solutions.push_back(std::move(solution));
    };
    solver::Answer answer = solver::solve(instance_of(graph), request);
    if (certificate) certificate->commit();
    return Result{answer.optimal,
                  std::move(answer.vertices),
                  Weight(answer.weight.str()),
                  Weight(answer.bound.str()),
                  answer.statistics.nodes,
                  std::move(answer.statistics.phases),
                  answer.statistics.t,
                  answer.statistics.guide_size,
                  listing_of(answer.list),
                  std::move(solutions)};
  });
}

std::vector<Option> list_options() {
  std::vector<Option> options;
  for (const auto& [name, initial, min, max, help] : solver::list_options())
    options.push_back({name, initial, min, max, help});
  return options;
}

Graph read_graph(const std::filesystem::path& path) { return read_graph(path, {}); }

Graph read_graph(const std::filesystem::path& path, const ReadOptions& options) {
  Instance instance =
      reporting([&] { return input::read_graph(path.string(), reading_of(options), options.notice).instance; });
  Graph graph{.names = std::move(instance.names)};
  graph.weights.reserve(instance.size());
  for (const Rational& weight : instance.weights) graph.weights.emplace_back(weight.str());
  graph.edges.reserve(instance.edges.size());
  for (const auto [u, v] : instance.edges) graph.edges.emplace_back(u, v);
  return graph;
}

void write_dimacs(const Graph& graph, const std::filesystem::path& path) {
  reporting([&] {
    OutputFile file(path.string());
    output::write_dimacs(instance_of(graph), file);
    file.commit();
  });
}

}  // namespace wvc
