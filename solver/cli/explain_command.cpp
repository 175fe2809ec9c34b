#include <algorithm>
#include <list>

#include "solver/cli/certificate_file.hpp"
#include "solver/cli/commands.hpp"
#include "solver/cli/graphviz.hpp"
#include "solver/explain/explanation.hpp"
#include "solver/input/common/text.hpp"
#include "solver/system/output_file.hpp"

namespace wvc::cli {
namespace {

using explain::Explanation;

// Past this, Graphviz takes minutes, and nobody can read what it draws.
constexpr std::size_t kMostRenderedVertices = 2'000;
constexpr std::size_t kMostRenderedEdges = 20'000;

// The format that the name asks of Graphviz, or none for DOT text.
std::string format_of(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  std::ranges::transform(extension, extension.begin(), input::lower);
  if (input::is_one_of(extension, {".svg", ".png", ".pdf"})) return extension.substr(1);
  if (input::is_one_of(extension, {".dot", ".gv"})) return "";
  throw InputError("cannot draw " + path + ": the name must end in .svg, .png, .pdf, .dot or .gv");
}

struct Picture {
  using Draw = void (Explanation::*)(Sink&) const;

  Picture(const std::string& path, Draw draw) : format(format_of(path)), file(path), draw(draw) {}

  void write(const Explanation& explanation) {
    StringSink dot;
    (explanation.*draw)(dot);
    file.write(format.empty() ? dot.text() : render(dot.text(), format));
    file.finish();
  }

  std::string format;
  OutputFile file;
  Draw draw;
};

void check_usage(const ExplainCommand& command, const CertificateFile& certificate) {
  if (!command.graph_picture.empty() && same_file(command.graph_picture, command.proof_picture)) {
    throw InputError("--draw-graph and --draw-proof name the same file, " + command.graph_picture);
  }
  for (const std::string& picture : {command.graph_picture, command.proof_picture}) {
    if (!picture.empty() && certificate.is_input(picture)) {
      throw InputError("cannot draw " + picture + ": that would overwrite the input");
    }
  }
}

}  // namespace

ExitCode run(const ExplainCommand& command) {
  CertificateFile certificate(command.certificate, command.graph);
  check_usage(command, certificate);
  std::list<Picture> pictures;
  if (!command.graph_picture.empty()) pictures.emplace_back(command.graph_picture, &Explanation::draw_graph);
  if (!command.proof_picture.empty()) pictures.emplace_back(command.proof_picture, &Explanation::draw_proof);

  const input::GraphFile graph = certificate.load_graph();
  if (!command.graph_picture.empty() && !pictures.front().format.empty() &&
      (graph.instance.size() > kMostRenderedVertices || graph.instance.edges.size() > kMostRenderedEdges)) {
    throw InputError("--draw-graph lays out at most 2,000 vertices and 20,000 edges; ask for a .dot file instead");
  }
  Explanation explanation(graph.instance, command.most_steps);
  certificate.read(graph, explanation);

  run(PrintCommand{"Verified by wvc-check. " + explanation.text()});
  for (Picture& picture : pictures) picture.write(explanation);
  for (Picture& picture : pictures) picture.file.commit();
  const bool optimal = explanation.claim().answer.optimal;
  if (explanation.claim().forced()) return optimal ? kForcedOptimal : kForcedBounded;
  return optimal ? kSuccess : kBounded;
}

}  // namespace wvc::cli
