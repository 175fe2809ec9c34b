#include <fcntl.h>

#include <algorithm>
#include <list>
#include <system_error>

#include "solver/cli/commands.hpp"
#include "solver/cli/graphviz.hpp"
#include "solver/cli/verifier.hpp"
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

void check_usage(const ExplainCommand& command) {
  if (command.certificate == "-" && (command.graph.path == "-" || command.graph.options.weights == "-")) {
    throw InputError("only one file can be standard input");
  }
  if (!command.graph_picture.empty() && same_file(command.graph_picture, command.proof_picture)) {
    throw InputError("--draw-graph and --draw-proof name the same file, " + command.graph_picture);
  }
  for (const std::string& picture : {command.graph_picture, command.proof_picture}) {
    for (const std::string& input : {command.graph.path, command.graph.options.weights, command.certificate}) {
      if (!picture.empty() && !input.empty() && same_file(picture, input == "-" ? "/dev/stdin" : input)) {
        throw InputError("cannot draw " + picture + ": that would overwrite the input");
      }
    }
  }
}

void require_read(bool success, const std::string& path) {
  if (!success) throw InputError("cannot read " + path + ": " + std::generic_category().message(errno));
}

// The checker and the explanation get the same bytes in one pass, so the certificate may be a pipe of any length.
void read_certificate(const Descriptor& file, const std::string& path, Verifier& verifier, Explanation& explanation) {
  std::string block(1 << 16, '\0');
  while (const ssize_t count = read(file.get(), block.data(), block.size())) {
    require_read(count > 0, path);
    const std::string_view bytes(block.data(), count);
    verifier.write(bytes);
    explanation.write(bytes);
  }
  const explain::Claim& claim = explanation.claim();
  solver::Request request;
  request.problem = claim.problem;
  if (explanation.complete() && !claim.list && !claim.forced()) return verifier.confirm(request, claim.answer);
  verifier.wait_for_acceptance();
  if (!explanation.complete()) throw std::logic_error("wvc-check accepts the certificate, but wvc cannot follow it");
}

}  // namespace

ExitCode run(const ExplainCommand& command) {
  check_usage(command);
  std::list<Picture> pictures;
  if (!command.graph_picture.empty()) pictures.emplace_back(command.graph_picture, &Explanation::draw_graph);
  if (!command.proof_picture.empty()) pictures.emplace_back(command.proof_picture, &Explanation::draw_proof);

  const input::GraphFile graph = load(command.graph);
  if (!command.graph_picture.empty() && !pictures.front().format.empty() &&
      (graph.instance.size() > kMostRenderedVertices || graph.instance.edges.size() > kMostRenderedEdges)) {
    throw InputError("--draw-graph lays out at most 2,000 vertices and 20,000 edges; ask for a .dot file instead");
  }
  const std::string& path = command.certificate;
  const Descriptor file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                    : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  require_read(static_cast<bool>(file), path);
  Verifier verifier(graph, command.graph.path);
  Explanation explanation(graph.instance, command.most_steps);
  read_certificate(file, path, verifier, explanation);

  run(PrintCommand{"Verified by wvc-check. " + explanation.text()});
  for (Picture& picture : pictures) picture.write(explanation);
  for (Picture& picture : pictures) picture.file.commit();
  const bool optimal = explanation.claim().answer.optimal;
  if (explanation.claim().forced()) return optimal ? kForcedOptimal : kForcedBounded;
  return optimal ? kSuccess : kBounded;
}

}  // namespace wvc::cli
