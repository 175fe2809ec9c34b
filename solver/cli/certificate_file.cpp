#include "solver/cli/certificate_file.hpp"

#include <fcntl.h>

#include <algorithm>
#include <system_error>

#include "solver/cli/verifier.hpp"
#include "solver/input/common/text.hpp"
#include "solver/system/output_file.hpp"

namespace wvc::cli {
namespace {

constexpr std::size_t kCertificateBlock = 1 << 16;

// A reader that only tries a format catches this as it does any other reason against that format.
class OtherVertexCount : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace

std::string BlockReader::next_block() {
  if (!file_) {
    file_ =
        Descriptor(path_ == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path_.c_str(), O_RDONLY | O_CLOEXEC));
  }
  std::string block(kCertificateBlock, '\0');
  const ssize_t count = file_ ? ::read(file_.get(), block.data(), block.size()) : -1;
  if (count < 0) throw InputError("cannot read " + path_ + ": " + std::generic_category().message(errno));
  block.resize(count);
  return block;
}

CertificateFile::CertificateFile(std::string path, const GraphArguments& graph)
    : file_(std::move(path)), graph_(graph) {
  if (file_.path() == "-" && (graph.path == "-" || graph.options.weights == "-")) {
    throw InputError("only one file can be standard input");
  }
}

bool CertificateFile::is_input(const std::string& path) const {
  return std::ranges::any_of(
      std::vector{graph_.path, graph_.options.weights, file_.path()},
      [&](const std::string& input) { return !input.empty() && same_file(path, input == "-" ? "/dev/stdin" : input); });
}

std::optional<std::uint64_t> CertificateFile::stated_vertices() {
  for (std::string block; head_.size() < kCertificateBlock && !(block = file_.next_block()).empty();) head_ += block;
  constexpr std::string_view kWord = "vertices";
  const std::size_t start = head_.find(kWord);
  const std::size_t end = head_.find('\n', start);
  if (end == std::string::npos) return {};
  return input::to_count(input::trimmed(std::string_view(head_).substr(start, end - start).substr(kWord.size())));
}

input::GraphFile CertificateFile::load_graph() {
  constexpr std::uint64_t kMostUnasked = 10'000'000;
  GraphArguments graph = graph_;
  graph.options.comment_names = true;
  graph.options.on_vertex_count = [&](std::uint64_t count) {
    const std::uint64_t stated = count > kMostUnasked ? stated_vertices().value_or(count) : count;
    if (stated >= count) return;
    throw OtherVertexCount("the certificate is for " + std::to_string(stated) + " vertices, but the graph has " +
                           std::to_string(count));
  };
  try {
    return load(graph);
  } catch (const OtherVertexCount& error) {
    throw VerificationError(error.what());
  }
}

void CertificateFile::read(const input::GraphFile& graph, replay::Reader& reader) {
  std::string block = head_.empty() ? file_.next_block() : std::move(head_);
  Verifier verifier(graph, graph_.path);
  for (; !block.empty(); block = file_.next_block()) {
    verifier.write(block);
    reader.write(block);
  }
  const replay::Claim& claim = reader.claim();
  solver::Request request;
  request.problem = claim.problem;
  if (reader.complete() && !claim.list && !claim.forced()) return verifier.confirm(request, claim.answer);
  verifier.wait_for_acceptance();
  if (!reader.complete()) throw std::logic_error("wvc-check accepts the certificate, but wvc cannot follow it");
}

}  // namespace wvc::cli
