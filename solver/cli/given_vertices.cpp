#include "solver/cli/given_vertices.hpp"

#include "solver/input/common/text.hpp"
#include "solver/input/vertex_list.hpp"

namespace wvc::cli {
namespace {

bool has_guide_file(const SolveCommand& command) { return command.guide != "smallest" && command.guide != "fast"; }

}  // namespace

std::vector<std::string> vertex_files(const SolveCommand& command) {
  std::vector<std::string> files = command.include.files;
  files.insert(files.end(), command.exclude.files.begin(), command.exclude.files.end());
  if (!command.start.empty()) files.push_back(command.start);
  if (has_guide_file(command)) files.push_back(command.guide);
  return files;
}

void add_given_vertices(const SolveCommand& command, const Instance& instance, solver::Request& request) {
  if (command.guide == "fast") request.guide_kind = solver::GuideKind::kFast;
  if (vertex_files(command).empty() && command.include.names.empty() && command.exclude.names.empty()) return;
  const input::VertexNames names(instance);
  const auto read = [&](const std::string& path) {
    return input::read_vertices(path, names, command.graph.options, notice_printer(command.graph));
  };
  const auto collect = [&](const std::string& flag, const ForcedArguments& forced, std::vector<Vertex>& vertices) {
    for (const std::string& name : forced.names) {
      if (vertices.emplace_back(names.find(name)) != kNoVertex) continue;
      throw InputError(flag + ": the graph has no vertex " + input::shown(name));
    }
    for (const std::string& path : forced.files) std::ranges::copy(read(path), std::back_inserter(vertices));
  };
  collect("--include", command.include, request.include);
  collect("--exclude", command.exclude, request.exclude);
  for (std::vector<Vertex>* vertices : {&request.include, &request.exclude}) {
    std::ranges::sort(*vertices);
    vertices->erase(std::unique(vertices->begin(), vertices->end()), vertices->end());
  }
  if (!command.start.empty()) request.start = read(command.start);
  if (has_guide_file(command)) request.guide = read(command.guide);
}

}  // namespace wvc::cli
