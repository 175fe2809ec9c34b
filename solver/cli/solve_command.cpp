#include <chrono>

#include "solver/cli/commands.hpp"
#include "solver/cli/given_vertices.hpp"
#include "solver/cli/stopper.hpp"
#include "solver/cli/verifier.hpp"
#include "solver/input/common/text.hpp"
#include "solver/solve.hpp"
#include "solver/system/output_file.hpp"

namespace wvc::cli {
namespace {

using output::SolutionFormat;

constexpr std::chrono::milliseconds kListDelay(10);

class Tee final : public Sink {
 public:
  void add(Sink& sink) { sinks_.push_back(&sink); }
  void write(std::string_view bytes) override {
    for (Sink* sink : sinks_) sink->write(bytes);
  }

 private:
  std::vector<Sink*> sinks_;
};

class StandardError final : public Sink {
 public:
  void write(std::string_view bytes) override { tell(bytes); }
};

// The path of the solution, or none if the summary lists it.
std::string solution_path(const SolveCommand& command) {
  return command.output.empty() && command.output_format ? "-" : command.output;
}

SolutionFormat solution_format(const SolveCommand& command) {
  if (command.output_format) return *command.output_format;
  const std::string extension = std::filesystem::path(command.output).extension();
  if (input::same_word(extension, ".csv")) return SolutionFormat::kCsv;
  return input::same_word(extension, ".json") ? SolutionFormat::kJson : SolutionFormat::kList;
}

bool takes_standard_output(const std::string& path) { return !path.empty() && is_standard_output(path); }

void check_list_usage(const SolveCommand& command) {
  if (command.all_optima && command.best) throw InputError("give either --all-optima or --best, not both");
  if (command.max_solutions && !command.all_optima) throw InputError("--max-solutions needs --all-optima");
  if ((command.all_optima || command.best) &&
      (command.output_format == SolutionFormat::kPace || command.output_format == SolutionFormat::kKamis)) {
    throw InputError("that --output-format holds one solution; for a list, use list, csv or json");
  }
}

void check_usage(const SolveCommand& command) {
  check_list_usage(command);
  if (command.as_published && command.algorithm == solver::Algorithm::kAuto) {
    throw InputError("--as-published needs --algorithm tsur or --algorithm shachnai-zehavi");
  }
  if (command.output_format == SolutionFormat::kPace && command.graph.problem != solver::Problem::kCover) {
    throw InputError("--output-format pace holds a vertex cover, so it needs --problem cover");
  }
  const std::string solution = solution_path(command);
  if (command.json + takes_standard_output(solution) + takes_standard_output(command.certify) > 1) {
    throw InputError("only one of the certificate, the solution and --json can go to standard output");
  }
  const auto clash = [](const std::string& written, const std::string& other) {
    return !written.empty() && written != "-" && !other.empty() && same_file(written, other);
  };
  if (solution != "-" && clash(command.certify, solution)) {
    throw InputError("--certify and --output name the same file, " + solution);
  }
  std::vector<std::string> inputs = vertex_files(command);
  inputs.insert(inputs.end(), {command.graph.path, command.graph.options.weights});
  if (std::ranges::count(inputs, "-") > 1) throw InputError("only one file can be standard input");
  for (const std::string& written : {command.certify, solution}) {
    for (const std::string& read : inputs) {
      // A better solution may replace the one that it began from.
      if (written == solution && read == command.start && std::ranges::count(inputs, read) == 1) continue;
      if (clash(written, read == "-" ? "/dev/stdin" : read)) {
        throw InputError("cannot write " + written + ": that would overwrite the input");
      }
    }
  }
}

// The lines come ever more rarely, so that a run of days leaves a log of a few pages.
std::function<void(const solver::Progress&)> progress_printer(solver::Problem problem, bool may_shorten) {
  return [problem, may_shorten, may_hurry = true, due = 0.0](const solver::Progress& progress) mutable {
    if (progress.phase == "guide" && progress.seconds >= 2 && std::exchange(may_hurry, false)) {
      tell("wvc: note: finding a smallest cover for a guide takes long; --guide fast starts at once\n");
    }
    if (progress.certificate_bytes > 1'000'000'000 && std::exchange(may_shorten, false)) {
      tell("wvc: the certificate has passed 1 GB; --certificate-format 2 can be far shorter\n");
    }
    if (progress.seconds < due) return;
    due = std::min(progress.seconds * 1.1, progress.seconds + 600);
    tell("wvc: " + output::progress_line(problem, progress));
  };
}

// The summary or the JSON. Where the certificate or the solution has taken standard output, it gives way to that.
class Report {
 public:
  explicit Report(const SolveCommand& command) : command_(command), solution_(solution_path(command)) {
    if (!takes_standard_output(solution_) && !takes_standard_output(command.certify)) out_.emplace("-");
  }

  void add_list_writer(const Instance& instance, std::vector<output::ListWriter>& writers) {
    if (command_.json) {
      writers.emplace_back(instance, command_.graph.problem, SolutionFormat::kJson, sink());
    } else if (solution_.empty() && wanted()) {
      writers.emplace_back(instance, command_.graph.problem, std::nullopt, sink());
    }
  }

  void write(const output::Result& result) {
    const auto place = [](const std::string& path) { return path == "-" ? "standard output" : path; };
    if (command_.json) {
      output::write_solution(result, SolutionFormat::kJson, sink());
    } else if (wanted()) {
      output::write_summary(result, place(solution_), place(command_.certify), sink());
    }
    if (out_) out_->commit();
  }

 private:
  bool wanted() const { return out_ || !command_.graph.quiet; }
  Sink& sink() { return out_ ? static_cast<Sink&>(*out_) : messages_; }

  const SolveCommand& command_;
  std::string solution_;
  std::optional<OutputFile> out_;
  StandardError messages_;
};

solver::Request request_of(const SolveCommand& command, const Instance& instance) {
  solver::Request request;
  request.problem = command.graph.problem;
  request.algorithm = command.algorithm;
  request.as_published = command.as_published;
  request.threads = command.threads;
  request.options = command.options;
  request.all_optima = command.all_optima;
  request.best = command.best;
  request.max_solutions = command.max_solutions;
  add_given_vertices(command, instance, request);
  // A certificate that is checked and forgotten may as well be short.
  const bool forgotten = command.certificate_format == 0 && command.certify.empty();
  request.certificate_format = forgotten ? 2 : command.certificate_format;
  if (command.verbose) {
    request.on_phase = [&](const solver::Progress& now) {
      tell("wvc: " + output::phase_line(command.graph.problem, now));
    };
  }
  if (!command.graph.quiet) {
    request.progress = progress_printer(request.problem, request.certificate_format == 0 && !request.lists());
  }
  return request;
}

}  // namespace

ExitCode run(const SolveCommand& command) {
  const auto start = std::chrono::steady_clock::now();
  check_usage(command);
  Stopper stopper(command.limits);
  std::optional<OutputFile> certificate;
  std::optional<OutputFile> solution;
  if (!command.certify.empty()) certificate.emplace(command.certify);
  if (const std::string path = solution_path(command); !path.empty()) solution.emplace(path);

  const input::GraphFile graph = load(command.graph);
  stopper.graph_is_read();
  const output::Census census = output::take_census(graph.instance);  // Now, so that no stop waits for it.
  std::optional<Verifier> verifier;
  Tee sinks;
  if (certificate) sinks.add(*certificate);
  if (command.verify) sinks.add(verifier.emplace(graph, command.graph.path));

  solver::Request request = request_of(command, graph.instance);
  request.stop = &stopper.flag();
  if (certificate || verifier) request.certificate = &sinks;
  Report report(command);
  std::vector<output::ListWriter> lists;
  report.add_list_writer(graph.instance, lists);
  if (solution) lists.emplace_back(graph.instance, request.problem, solution_format(command), *solution);
  // A reader sees a slow list grow, and a fast one costs few system calls.
  auto flushed = start - kListDelay;
  request.on_solution = [&](const Rational& weight, Vertices vertices) {
    for (output::ListWriter& list : lists) list.add(weight, vertices);
    if (const auto now = std::chrono::steady_clock::now(); now - flushed >= kListDelay) {
      for (output::ListWriter& list : lists) list.flush();
      flushed = now;
    }
  };
  const solver::Answer answer = solver::solve(graph.instance, request);
  const bool capped = answer.list && answer.list->end == solver::List::End::kCapped;
  const std::string stopped_by = capped ? "max-solutions" : answer.optimal ? "" : stopper.reason();
  for (output::ListWriter& list : lists) list.flush();
  if (verifier) verifier->confirm(request, answer);

  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  const output::Result result{graph.instance,  request.problem, answer,       time.count(),
                              command.verify,  stopped_by,      graph.format, graph.weights_from,
                              request.include, request.exclude, census};
  if (solution) output::write_solution(result, solution_format(command), *solution);
  // Earlier files are replaced last, when nothing else can fail.
  if (solution) solution->finish();
  if (certificate) certificate->finish();
  report.write(result);
  if (solution) solution->commit();
  if (certificate) certificate->commit();
  return answer.optimal ? kSuccess : kBounded;
}

}  // namespace wvc::cli
