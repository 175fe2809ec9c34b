// The only file that knows CLI11.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <cmath>

#include "solver/cli/commands.hpp"
#include "solver/input/common/text.hpp"
#include "solver/output/options.hpp"

namespace wvc::cli {
namespace {

constexpr const char* kSolveFooter = R"(Other commands:
  wvc convert GRAPH           write the graph as DIMACS, which the checkers read
  wvc explain GRAPH CERT      tell why the solution is optimal, in words and pictures
  wvc export veripb ...       write a certificate as a proof that VeriPB checks
  wvc unpack CERT             write a certificate of format 2 in plain words and numbers

Examples:
  wvc roads.graph --verify                      solve, and have the result checked
  wvc roads.graph --certify roads.cert          keep the proof, for wvc-check roads.graph roads.cert
  wvc links.csv --weights costs.csv --json      named vertices, with weights from a second file
  wvc mesh.graph.gz --time-limit 60 -o cover.txt
  wvc pairs.kin0 --where 'KINSHIP>0.0884' --problem independent-set
  wvc sites.csv --best 10 --include Oslo        the ten best covers that hold Oslo
  wvc brock200.clq --problem clique

Exit code:
  0  the solution is optimal
  1  internal error, or --verify failed
  2  bad usage or input, too little memory, or an output could not be written
  3  stopped early, with a valid solution and a proved bound

See 'man wvc' for more.)";

constexpr const char* kConvertFooter = R"(Example:
  wvc convert links.csv --weights costs.csv | wvc-check - links.cert)";

constexpr const char* kExplainFooter = R"(Examples:
  wvc explain roads.graph roads.cert
  wvc explain links.csv links.cert --weights costs.csv --draw-graph cover.svg --draw-proof proof.png)";

constexpr const char* kExportFooter = R"(Example:
  wvc export veripb roads.graph roads.cert --formula roads.opb --proof roads.pbp
  veripb roads.opb roads.pbp)";

constexpr const char* kUnpackFooter = R"(Example:
  wvc unpack roads.cert > plain.cert)";

using Setter = std::function<void(const std::string&)>;

CLI::Option* add_value(CLI::App& app, const std::string& flag, const std::string& value, const std::string& help,
                       const Setter& set) {
  return app.add_option_function<std::string>(flag, set, help)->type_name(value);
}

[[noreturn]] void refuse(const std::string& flag, const std::string& expected, const std::string& found) {
  throw CLI::ValidationError(flag + " takes " + expected + ", not " + input::shown(found));
}

// An empty value is refused, since it comes from an unset shell variable more often than not.
CLI::Option* add_text(CLI::App& app, const std::string& flag, const std::string& value, const std::string& help,
                      std::string& target) {
  return add_value(app, flag, value, help, [=, &target](const std::string& text) {
    if (text.empty()) refuse(flag, "a " + value, text);
    target = text;
  });
}

template <class Target, class Value>
CLI::Option* add_choice(CLI::App& app, const std::string& flag, const std::string& help, Target& target,
                        const std::map<std::string, Value>& choices) {
  std::string list;
  for (const auto& choice : choices) list += (list.empty() ? "" : ", ") + choice.first;
  constexpr std::size_t kWidth = 70;
  std::string lines = list;
  for (std::size_t end = kWidth; end < lines.size(); end += kWidth) lines[end = lines.rfind(' ', end)] = '\n';
  return add_value(app, flag, "NAME", help + ":\n" + lines, [=, &target](const std::string& text) {
    const auto choice = choices.find(CLI::detail::to_lower(text));
    if (choice == choices.end()) refuse(flag, "one of " + list, text);
    target = choice->second;
  });
}

// Takes a finite number that is not negative off the front of the text.
std::optional<double> take_amount(std::string_view& text) {
  double amount = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), amount);
  if (error != std::errc() || !std::isfinite(amount) || amount < 0) return std::nullopt;
  text.remove_prefix(end - text.data());
  return amount;
}

double parse_seconds(const std::string& text) {
  std::string_view rest = text;
  const std::optional<double> seconds = take_amount(rest);
  if (!seconds || !rest.empty()) refuse("--time-limit", "a number of seconds, such as 60 or 0.5", text);
  return *seconds;
}

std::uint64_t parse_bytes(const std::string& text) {
  std::string_view unit = text;
  const double amount = take_amount(unit).value_or(0);
  const std::size_t power = unit.empty() ? 1 : std::string_view("kmgt").find(input::lower(unit[0]));
  const bool known =
      power != std::string_view::npos && (unit.empty() || input::is_one_of(unit.substr(1), {"", "b", "ib"}));
  const double bytes = known ? std::ldexp(amount, 10 * static_cast<int>(power + 1)) : 0;
  if (bytes < 1) refuse("--memory-limit", "a size such as 500M or 4G", text);
  return static_cast<std::uint64_t>(std::min(bytes, 0x1p62));
}

unsigned parse_threads(const std::string& text) {
  constexpr unsigned kMostThreads = 4096;
  const std::uint64_t count = input::to_count(text).value_or(kMostThreads + 1);
  if (count > kMostThreads) refuse("--threads", "a number from 0 to " + std::to_string(kMostThreads), text);
  return count;
}

std::vector<std::string> parse_columns(const std::string& text) {
  std::vector<std::string> columns = CLI::detail::split(text, ',');
  if (columns.size() != 2) refuse("--columns", "two columns, such as from,to or 2,3", text);
  return columns;
}

void add_graph_arguments(CLI::App& app, GraphArguments& graph) {
  app.add_option("GRAPH", graph.path, "The graph, plain or compressed, or - for standard input")
      ->type_name("")
      ->required();
  add_choice(app, "--problem", "What to find (default: cover)", graph.problem, output::problem_names());
  app.add_flag("-q,--quiet", graph.quiet, "Print no notices and no progress");

  input::Options& options = graph.options;
  const auto set_where = [&](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) input::set_option(options, "where", text);
  };
  for (CLI::Option* option : {
           add_text(app, "--weights", "FILE", "Vertex weights: one a line, or name and weight columns",
                    options.weights),
           add_choice(app, "--format", "The graph's format, if its content leaves doubt", options.format,
                      input::format_names()),
           add_text(app, "--weight-key", "KEY", "The node attribute, column or METIS weight to use",
                    options.weight_key),
           add_text(app, "--name-key", "KEY", "The node attribute or column that names the vertices", options.name_key),
           add_value(app, "--columns", "A,B", "The columns of an edge list that hold the ends",
                     [&](const std::string& text) { options.columns = parse_columns(text); }),
           app.add_flag_function(
               "--header", [&](std::int64_t count) { options.header = count > 0; },
               "The first row of a table names the columns"),
           app.add_flag_callback(
               "--no-header", [&] { options.header = false; }, "The first row of a table is data"),
           add_choice(app, "--delimiter", "What separates the columns of a table", options.delimiter,
                      input::delimiter_names()),
           add_choice(app, "--decimal", "The decimal mark of weights and values", options.decimal,
                      input::decimal_names()),
           app.add_option_function<std::vector<std::string>>(
                  "--where", set_where,
                  "Only rows or entries that pass give edges, as in 'kinship>0.1';\nrepeatable. In a matrix the column "
                  "is 'value'")
               ->type_name("CONDITION")
               ->allow_extra_args(false),
           app.add_flag("--ignore-loops", options.ignore_loops, "Leave out edges from a vertex to itself"),
           add_text(app, "--encoding", "NAME", "The text encoding, such as Windows-1250", options.encoding),
       }) {
    option->group("Input");
  }
}

void set_option(solver::OptionValues& options, const std::string& flag, const std::string& name,
                const std::string& text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) refuse(flag, "a number", text);
  solver::settings_of({{name, value}});
  options[name] = value;
}

// Ends the parse, as --help does.
struct CallForOptions {
  bool json;
};

void add_tuning_arguments(CLI::App& app, SolveCommand& solve) {
  const auto set_all = [&](const std::vector<std::string>& pairs) {
    for (const std::string& pair : pairs) {
      const std::size_t sign = pair.find('=');
      if (sign == std::string::npos) refuse("--set", "NAME=VALUE", pair);
      set_option(solve.options, "--set " + pair.substr(0, sign), pair.substr(0, sign), pair.substr(sign + 1));
    }
  };
  for (CLI::Option* option : {
           add_value(app, "--seed", "N", "Use another random stream",
                     [&](const std::string& text) { set_option(solve.options, "--seed", "seed", text); }),
           app.add_option_function<std::vector<std::string>>("--set", set_all, "Change an option; repeatable")
               ->type_name("NAME=VALUE")
               ->allow_extra_args(false),
           app.add_flag_callback(
               "--list-options", [&] { throw CallForOptions{app.count("--json") > 0}; },
               "Print the options, as a table or with --json"),
           app.add_flag("--verbose", solve.verbose, "Print a line for each phase of the solve"),
       }) {
    option->group("Tuning");
  }
}

void add_list_arguments(CLI::App& app, SolveCommand& solve) {
  const auto add_count = [&](const char* flag, const char* value, const char* help,
                             std::optional<std::uint64_t>& count) {
    return add_value(app, flag, value, help, [flag, &count](const std::string& text) {
      count = input::to_count(text);
      if (count.value_or(0) == 0) refuse(flag, "a whole number from 1 up", text);
    });
  };
  app.add_flag("--all-optima", solve.all_optima, "List every optimal solution");
  add_count("--max-solutions", "N", "List at most N of them", solve.max_solutions);
  add_count("--best", "K", "List the K best solutions, best first", solve.best);
}

void add_solve_arguments(CLI::App& app, SolveCommand& solve) {
  add_text(app, "--certify", "FILE", "Write a certificate that proves the result", solve.certify);
  add_value(app, "--certificate-format", "N", "Its version, 1 or 2 (default: 1 if that can state the result)",
            [&](const std::string& text) {
              if (text != "1" && text != "2") refuse("--certificate-format", "1 or 2", text);
              solve.certificate_format = text[0] - '0';
            });
  app.add_flag("--verify", solve.verify, "Have wvc-check replay the certificate while it is written");
  app.add_flag("--json", solve.json, "Print the result as one JSON object");
  add_text(app, "-o,--output", "FILE", "Write the solution to a file", solve.output);
  add_choice(app, "--output-format", "Its form (default: list, or by a .csv or .json name)", solve.output_format,
             output::solution_format_names());
  add_value(app, "--time-limit", "SECONDS", "Stop then, with the best solution and a proved bound",
            [&](const std::string& text) { solve.limits.seconds = parse_seconds(text); });
  add_value(app, "--memory-limit", "SIZE", "Stop likewise near this much memory, such as 500M or 4G",
            [&](const std::string& text) { solve.limits.memory = solve.graph.options.memory = parse_bytes(text); });
  add_value(app, "--threads", "N", "How many threads to use (default: one for each core)",
            [&](const std::string& text) { solve.threads = parse_threads(text); });
  const std::map<std::string, solver::Algorithm> algorithms = {{"auto", solver::Algorithm::kAuto},
                                                               {"tsur", solver::Algorithm::kTsur},
                                                               {"shachnai-zehavi", solver::Algorithm::kShachnaiZehavi}};
  add_choice(app, "--algorithm", "How to solve (default: auto, the fastest)", solve.algorithm, algorithms);
  app.add_flag("--as-published", solve.as_published, "Run tsur or shachnai-zehavi with the paper's rules alone");
  add_text(app, "--guide", "KIND", "Their guiding cover: smallest (default), fast, or a FILE of names", solve.guide);
  const auto add_list = [&](const char* flag, const char* value, const char* help, std::vector<std::string>& list) {
    app.add_option_function<std::vector<std::string>>(
           flag, [&list](const std::vector<std::string>& given) { list = given; }, help)
        ->type_name(value)
        ->allow_extra_args(false);
  };
  add_list("--include", "NAME", "The solution must hold this vertex; repeatable", solve.include.names);
  add_list("--exclude", "NAME", "The solution must not hold this vertex; repeatable", solve.exclude.names);
  add_list("--include-from", "FILE", "Include the vertices of a file, one name a line", solve.include.files);
  add_list("--exclude-from", "FILE", "Exclude them, likewise", solve.exclude.files);
  add_text(app, "--start", "FILE", "A solution to begin from, in any form that --output writes", solve.start);
  add_list_arguments(app, solve);
  add_graph_arguments(app, solve.graph);
  add_tuning_arguments(app, solve);
}

void add_certificate(CLI::App& app, std::string& certificate) {
  add_text(app, "CERTIFICATE", "FILE", "The certificate, or - for standard input", certificate)->required();
}

void add_certified_graph(CLI::App& app, GraphArguments& graph, std::string& certificate) {
  add_graph_arguments(app, graph);
  app.remove_option(app.get_option("--problem"));  // The certificate states it.
  add_certificate(app, certificate);
}

void add_export_arguments(CLI::App& app, ExportCommand& command) {
  add_value(app, "FORMAT", "", "The only one is veripb", [](const std::string& text) {
    if (text != "veripb") refuse("wvc export", "the format veripb as its first word", text);
  })->required();
  add_certified_graph(app, command.graph, command.certificate);
  add_text(app, "--formula", "FILE", "Write the problem here, in the OPB format", command.formula)->required();
  add_text(app, "--proof", "FILE", "Write the proof here, for VeriPB 3", command.proof)->required();
}

void add_explain_arguments(CLI::App& app, ExplainCommand& explain) {
  add_certified_graph(app, explain.graph, explain.certificate);
  add_value(app, "--steps", "N", "List the steps if there are at most N (default: 100)", [&](const std::string& text) {
    const std::optional<std::uint64_t> count = input::to_count(text);
    if (!count) refuse("--steps", "a whole number", text);
    explain.most_steps = *count;
  });
  add_text(app, "--draw-graph", "FILE", "Draw the graph and the solution: .svg, .png, .pdf or .dot",
           explain.graph_picture);
  add_text(app, "--draw-proof", "FILE", "Draw the proof's tree of cases, likewise", explain.proof_picture);
}

// `argv[0]` is skipped.
template <class Arguments, class Declare>
Command parse(const std::string& name, const char* purpose, const char* footer, int argc, const char* const* argv,
              Declare declare) {
  Arguments arguments;
  CLI::App app(purpose, name);
  app.footer(footer);
  app.get_formatter()->label("REQUIRED", "");
  app.set_help_flag("-h,--help", "Print this text");
  app.set_version_flag("--version", "wvc " WVC_VERSION, "Print the version");
  declare(app, arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    return PrintCommand{app.help()};
  } catch (const CallForOptions& call) {
    return PrintCommand{output::options_text(solver::list_options(), call.json)};
  } catch (const CLI::CallForVersion&) {
    return PrintCommand{app.version() + '\n'};
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what() + ("\nTry '" + name + " --help'."));
  }
  return arguments;
}

}  // namespace

Command parse_arguments(int argc, const char* const* argv) {
  const std::string_view word = argc > 1 ? argv[1] : "";
  if (word == "convert") {
    return parse<ConvertCommand>(
        "wvc convert", "Writes the graph that wvc would solve, as DIMACS, on standard output.", kConvertFooter,
        argc - 1, argv + 1, [](CLI::App& app, ConvertCommand& convert) { add_graph_arguments(app, convert.graph); });
  }
  if (word == "explain") {
    return parse<ExplainCommand>("wvc explain", "Has a certificate verified, and tells why its claim holds.",
                                 kExplainFooter, argc - 1, argv + 1, add_explain_arguments);
  }
  if (word == "export") {
    return parse<ExportCommand>("wvc export", "Writes a graph and its certificate as a formula and a proof for VeriPB.",
                                kExportFooter, argc - 1, argv + 1, add_export_arguments);
  }
  if (word == "unpack") {
    return parse<UnpackCommand>(
        "wvc unpack", "Writes a certificate on standard output, with its packed rows spelt out.", kUnpackFooter,
        argc - 1, argv + 1, [](CLI::App& app, UnpackCommand& unpack) { add_certificate(app, unpack.certificate); });
  }
  return parse<SolveCommand>("wvc", "Finds a minimum weight vertex cover, exactly, and proves it.", kSolveFooter, argc,
                             argv, add_solve_arguments);
}

}  // namespace wvc::cli
