// The commands of wvc. Each has a struct of arguments and a `run` in a file of its own, and is declared to the parser
// in arguments.cpp. `run` returns the exit code, or throws an error that main.cpp turns into one.
#pragma once

#include <optional>
#include <string>
#include <variant>

#include "solver/input/input.hpp"
#include "solver/model/request.hpp"
#include "solver/output/result.hpp"
#include "solver/system/watchdog.hpp"

namespace wvc::cli {

enum ExitCode { kSuccess = 0, kFailure = 1, kBadUsageOrFile = 2, kBounded = 3, kForcedOptimal = 4, kForcedBounded = 5 };

// What every command that reads a graph takes.
struct GraphArguments {
  std::string path;
  input::Options options;
  solver::Problem problem = solver::Problem::kCover;
  bool quiet = false;
};

struct ForcedArguments {
  std::vector<std::string> names;
  std::vector<std::string> files;
};

struct SolveCommand {
  GraphArguments graph;
  std::string certify;
  std::string output;
  std::optional<output::SolutionFormat> output_format;
  bool verify = false;
  bool json = false;
  Limits limits;
  unsigned threads = 0;
  solver::Algorithm algorithm = solver::Algorithm::kAuto;
  bool as_published = false;
  solver::OptionValues options;
  int certificate_format = 0;
  bool verbose = false;
  ForcedArguments include;
  ForcedArguments exclude;
  std::string start;
  std::string guide = "smallest";
  bool all_optima = false;
  std::optional<std::uint64_t> best;
  std::optional<std::uint64_t> max_solutions;
};

struct ConvertCommand {
  GraphArguments graph;
};

struct ExplainCommand {
  GraphArguments graph;
  std::string certificate;
  std::uint64_t most_steps = 100;
  std::string graph_picture;
  std::string proof_picture;
};

struct ExportCommand {
  GraphArguments graph;
  std::string certificate;
  std::string formula;
  std::string proof;
};

struct UnpackCommand {
  std::string certificate;
};

// For --help, --version and --list-options.
struct PrintCommand {
  std::string text;
};

using Command = std::variant<SolveCommand, ConvertCommand, ExplainCommand, ExportCommand, UnpackCommand, PrintCommand>;

// Throws InputError for bad usage.
Command parse_arguments(int argc, const char* const* argv);

ExitCode run(const SolveCommand& command);
ExitCode run(const ConvertCommand& command);
ExitCode run(const ExplainCommand& command);
ExitCode run(const ExportCommand& command);
ExitCode run(const UnpackCommand& command);
ExitCode run(const PrintCommand& command);

// Reads the graph, with notices on standard error.
input::GraphFile load(const GraphArguments& graph);
input::Notify notice_printer(const GraphArguments& graph);

// Writes to standard error. A failure to do so is no reason to lose a result, and is ignored.
void tell(std::string_view text);

}  // namespace wvc::cli
