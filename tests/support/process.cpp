#include "tests/support/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <system_error>
#include <utility>

namespace wvc::test {
namespace {

[[noreturn]] void fail(int error, const std::string& what) {
  throw std::system_error(error, std::generic_category(), what);
}

}  // namespace

std::string program(const std::string& name) { return WVC_PROGRAM_FOLDER "/" + name; }

std::string source_path(const std::string& relative) { return WVC_SOURCE_FOLDER "/" + relative; }

std::string read_file(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) fail(errno, path);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

TempDir::TempDir() : path_(std::filesystem::temp_directory_path() / "wvc-test-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) fail(errno, path_);
}

TempDir::~TempDir() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string TempDir::write(const std::string& name, std::string_view bytes) const {
  std::ofstream file(path(name), std::ios::binary);
  if (!(file << bytes << std::flush)) fail(errno, path(name));
  return path(name);
}

Process::Process(std::vector<std::string> command, std::string_view input) {
  std::vector<char*> words;
  words.reserve(command.size() + 1);
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, streams_.write("in", input).c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, streams_.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, streams_.write("err", "").c_str(), O_WRONLY, 0);
  // A test run in the background inherits ignored signals, which a user's terminal would not pass on.
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  const int error = posix_spawnp(&id_, words[0], &files, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) fail(error, command[0]);
}

Process::~Process() {
  if (id_ == 0) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const {
  if (id_ != 0) kill(id_, number);
}

std::string Process::err_so_far() const { return read_file(streams_.path("err")); }

Outcome Process::wait() {
  int status = 0;
  if (waitpid(std::exchange(id_, 0), &status, 0) < 0) fail(errno, "waitpid");
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_file(streams_.path("out")),
          err_so_far()};
}

Outcome run(std::vector<std::string> command, std::string_view input) {
  return Process(std::move(command), input).wait();
}

Outcome shell(const std::string& script, const TempDir& folder) {
  return run({"bash", "-o", "pipefail", "-c", "cd \"$1\" || exit; PATH=\"$2:$PATH\"; " + script, "bash", folder.path(),
              WVC_PROGRAM_FOLDER});
}

}  // namespace wvc::test
