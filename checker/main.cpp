// The command line of wvc-check. docs/checker.md gives its exact output.
#include <cerrno>
#include <csignal>
#include <fstream>
#include <iostream>
#include <new>
#include <string>
#include <system_error>
#include <vector>

#include "check.hpp"
#include "report.hpp"

namespace wvc_check {
namespace {

enum Exit { kOptimal = 0, kRejected = 1, kNoVerdict = 2, kBounded = 3, kForcedOptimal = 4, kForcedBounded = 5 };

constexpr const char* kUsage = "Usage: wvc-check GRAPH CERTIFICATE [--json] [--problem NAME]\n";
constexpr const char* kHelp = R"(
Checks that a certificate proves its claim about a graph, in exact arithmetic.
GRAPH is a DIMACS, PACE or METIS file. Either file may be a pipe, or - for standard input.

  --json           print the verdict as one JSON object
  --problem NAME   reject a certificate about another problem: cover, independent-set or clique
  --help           print this text
  --version        print the version

Exit code:
  0  the solution is optimal
  1  the certificate is rejected
  2  no verdict: bad usage, a file that cannot be read, or too little memory
  3  the solution and a bound are proved, but not optimality
  4  as 0, but only among the solutions that obey the certificate's forced vertices
  5  as 3, but only among those solutions

Examples:
  wvc-check roads.graph roads.cert
  wvc convert roads.csv | wvc-check - roads.cert
)";

int no_verdict(const std::string& message) {
  std::cerr << "wvc-check: " << message << '\n';
  return kNoVerdict;
}

int bad_usage(const std::string& message) { return no_verdict(message + '\n' + kUsage + "Try wvc-check --help."); }

std::string shown(const std::string& path) { return path == "-" ? "standard input" : path; }

template <class Read>
auto read_file(const std::string& path, Read read) {
  try {
    if (path == "-") return read(std::cin);
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::system_error(errno, std::generic_category());
    return read(file);
  } catch (const std::system_error& error) {
    throw std::runtime_error("cannot read " + shown(path) + ": " + error.code().message());
  }
}

struct Options {
  bool json = false;
  std::string problem;
};

int check_files(const std::string& graph_path, const std::string& certificate_path, const Options& options) {
  Graph graph;
  try {
    graph = read_file(graph_path, [](std::istream& in) { return read_graph(in, /*padded=*/false); });
  } catch (const BadGraph& error) {
    return no_verdict(
        shown(graph_path) + ": line " + std::to_string(error.line) + ": " + error.what() +
        "\nwvc-check reads uncompressed DIMACS, PACE and METIS. For any other file, run:\n  wvc convert " +
        (graph_path == "-" ? "GRAPH" : graph_path) + " | wvc-check - " +
        (certificate_path == "-" ? "CERTIFICATE" : certificate_path));
  }
  const Verdict verdict =
      read_file(certificate_path, [&](std::istream& in) { return check(std::move(graph), in, options.problem); });
  std::cout << (options.json ? json_line(verdict) : plain_line(verdict));
  if (verdict.status == Status::kOptimal) return verdict.forced() ? kForcedOptimal : kOptimal;
  if (verdict.status == Status::kBounded) return verdict.forced() ? kForcedBounded : kBounded;
  std::cerr << "wvc-check: rejected: " << shown(certificate_path) << ": " << verdict.reason << '\n';
  return kRejected;
}

int run(const std::vector<std::string>& arguments) {
  std::vector<std::string> paths;
  Options options;
  bool only_paths = false;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const std::string& argument = *next++;
    if (only_paths || argument == "-" || !argument.starts_with('-')) {
      paths.push_back(argument);
    } else if (argument == "--") {
      only_paths = true;
    } else if (argument == "--json") {
      options.json = true;
    } else if (argument == "--problem") {
      if (next == arguments.end() || !is_problem(*next))
        return bad_usage("--problem takes cover, independent-set or clique");
      options.problem = *next++;
    } else if (argument == "--help" || argument == "-h") {
      std::cout << kUsage << kHelp;
      return 0;
    } else if (argument == "--version") {
      std::cout << "wvc-check " WVC_CHECK_VERSION "\n";
      return 0;
    } else {
      return bad_usage("unknown option " + argument);
    }
  }
  if (paths.size() != 2) return bad_usage("expected a graph and a certificate");
  if (paths[0] == "-" && paths[1] == "-") return bad_usage("only one file can be standard input");
  return check_files(paths[0], paths[1], options);
}

}  // namespace
}  // namespace wvc_check

int main(int argc, char** argv) {
  std::signal(SIGPIPE, SIG_IGN);
  try {
    std::ios::sync_with_stdio(false);  // Otherwise a read error on standard input looks like its end.
    const int code = wvc_check::run({argv + 1, argv + argc});
    if (std::cout.flush()) return code;
    return wvc_check::no_verdict("cannot write the result: " + std::generic_category().message(errno));
  } catch (const std::bad_alloc&) {
    return wvc_check::no_verdict("out of memory");
  } catch (const std::exception& error) {
    return wvc_check::no_verdict(error.what());
  }
}
