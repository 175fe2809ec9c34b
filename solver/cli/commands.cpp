#include "solver/cli/commands.hpp"

#include <cstdio>

#include "solver/output/dimacs.hpp"
#include "solver/system/output_file.hpp"

namespace wvc::cli {

void tell(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

input::Notify notice_printer(const GraphArguments& graph) {
  if (graph.quiet) return {};
  return [](const std::string& notice) { tell("wvc: note: " + notice + '\n'); };
}

input::GraphFile load(const GraphArguments& graph) {
  return input::read_graph(graph.path, graph.options, notice_printer(graph));
}

// The problem changes nothing here: a certificate states it, and the checker takes the complement itself.
ExitCode run(const ConvertCommand& command) {
  OutputFile out("-");
  output::write_dimacs(load(command.graph).instance, out);
  out.commit();
  return kSuccess;
}

ExitCode run(const PrintCommand& command) {
  OutputFile out("-");
  out.write(command.text);
  out.commit();
  return kSuccess;
}

}  // namespace wvc::cli
