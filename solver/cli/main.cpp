#include <fcntl.h>

#include <csignal>
#include <new>

#include "certify/spool.hpp"
#include "solver/cli/commands.hpp"
#include "solver/cli/verifier.hpp"
#include "solver/system/output_file.hpp"

namespace wvc::cli {
namespace {

// A file that took the number of a closed standard stream would get that stream's text. The stand-in is open the wrong
// way round, so using it fails as it should.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

ExitCode fail(ExitCode code, std::string_view kind, std::string_view cause) {
  for (const std::string_view text : {kind, cause, std::string_view("\n")}) tell(text);
  return code;
}

}  // namespace
}  // namespace wvc::cli

int main(int argc, char** argv) {
  using namespace wvc::cli;
  occupy_closed_streams();
  // A closed pipe and a limit on file size then show as failed writes, which are reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  bool solving = false;
  try {
    const Command parsed = parse_arguments(argc, argv);
    solving = std::holds_alternative<SolveCommand>(parsed);
    return std::visit([](const auto& command) { return run(command); }, parsed);
  } catch (const wvc::InputError& error) {
    return fail(kBadUsageOrFile, "wvc: ", error.what());
  } catch (const wvc::OutputError& error) {
    return fail(kBadUsageOrFile, "wvc: ", error.what());
  } catch (const wvc::SpoolError& error) {
    return fail(kBadUsageOrFile, "wvc: ", error.what());
  } catch (const std::bad_alloc&) {
    return fail(kBadUsageOrFile, "wvc: out of memory",
                solving ? ". With --memory-limit, a search stops in time to give a result" : "");
  } catch (const VerificationError& error) {
    return fail(kFailure, "wvc: verification failed: ", error.what());
  } catch (const std::exception& error) {
    return fail(kFailure, "wvc: internal error: ", error.what());
  }
}
