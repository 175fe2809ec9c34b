#include "solver/cli/certificate_file.hpp"
#include "solver/cli/commands.hpp"
#include "solver/replay/unpacker.hpp"
#include "solver/system/output_file.hpp"

namespace wvc::cli {

ExitCode run(const UnpackCommand& command) {
  BlockReader certificate(command.certificate);
  OutputFile out("-");
  std::string text;
  replay::Unpacker unpacker([&](std::string_view line) { text.append(line) += '\n'; });
  try {
    for (std::string block; !(block = certificate.next_block()).empty(); text.clear()) {
      unpacker.write(block);
      out.write(text);
    }
  } catch (const replay::Malformed&) {
    throw InputError(command.certificate + ':' + std::to_string(unpacker.line()) +
                     ": the 'pack' statement is damaged; wvc-check says how");
  }
  if (!unpacker.unfinished().empty()) {
    throw InputError(command.certificate + ':' + std::to_string(unpacker.line()) + ": the certificate is cut short");
  }
  out.commit();
  return kSuccess;
}

}  // namespace wvc::cli
