#include "solver/cli/certificate_file.hpp"
#include "solver/cli/commands.hpp"
#include "solver/replay/unpacker.hpp"
#include "solver/system/output_file.hpp"

namespace wvc::cli {

ExitCode run(const UnpackCommand& command) {
  BlockReader certificate(command.certificate);
  OutputFile out("-");
  const auto fault = [&](std::uint64_t line, const char* cause) {
    return InputError(command.certificate + ':' + std::to_string(line) + ": " + cause);
  };
  std::string text;
  std::string last_word;
  replay::Unpacker unpacker([&](std::string_view line) {
    text.append(line) += '\n';
    replay::Line words(line);
    if (!words.more()) return;
    const std::string_view word = words.word();
    if (last_word.empty() && word != "wvc-certificate") throw fault(unpacker.line(), "this is not a certificate");
    last_word = word;
  });
  try {
    for (std::string block; !(block = certificate.next_block()).empty(); text.clear()) {
      unpacker.write(block);
      out.write(text);
    }
  } catch (const replay::Malformed&) {
    throw fault(unpacker.line(), "the 'pack' statement is damaged; wvc-check says how");
  }
  if (last_word != "qed" || !unpacker.unfinished().empty()) {
    throw fault(unpacker.line(), "the certificate does not end with the line 'qed'");
  }
  out.commit();
  return kSuccess;
}

}  // namespace wvc::cli
