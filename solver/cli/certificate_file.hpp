// What the commands that read a certificate share.
#pragma once

#include <string>
#include <vector>

#include "solver/cli/commands.hpp"
#include "solver/replay/reader.hpp"
#include "solver/system/descriptor.hpp"

namespace wvc::cli {

// Reads a file, or standard input for "-". It opens the file for the first block, and throws InputError.
class BlockReader {
 public:
  explicit BlockReader(std::string path) : path_(std::move(path)) {}

  const std::string& path() const { return path_; }
  // Empty at the end of the file.
  std::string next_block();

 private:
  std::string path_;
  Descriptor file_;
};

// It is read once, from start to end, so it may be a pipe of any length.
class CertificateFile {
 public:
  // Throws InputError if the graph is standard input too.
  CertificateFile(std::string path, const GraphArguments& graph);

  // Whether writing to the path would destroy the certificate, the graph or its weights.
  bool is_input(const std::string& path) const;
  // Throws VerificationError, and takes no memory for them, if the graph declares very many vertices and the
  // certificate fewer.
  input::GraphFile load_graph();
  // Gives the same bytes to wvc-check and to the reader. Returns only if the first accepts them and the second is
  // complete, and throws as a Verifier does.
  void read(const input::GraphFile& graph, replay::Reader& reader);

 private:
  std::optional<std::uint64_t> stated_vertices();

  BlockReader file_;
  const GraphArguments& graph_;
  std::string head_;  // What was read to see the header.
};

}  // namespace wvc::cli
