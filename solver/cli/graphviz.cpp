#include "solver/cli/graphviz.hpp"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <array>
#include <system_error>

#include "solver/system/output_file.hpp"

namespace wvc::cli {
namespace {

void require_dot(bool success) {
  if (!success) throw OutputError("cannot run dot: " + std::generic_category().message(errno));
}

}  // namespace

std::string render(std::string_view dot, const std::string& format) {
  const Descriptor source(memfd_create("dot", MFD_CLOEXEC));
  const Descriptor picture(memfd_create("picture", MFD_CLOEXEC));
  require_dot(source && picture && source.write(dot) && lseek(source.get(), 0, SEEK_SET) == 0);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, source.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, picture.get(), STDOUT_FILENO);
  std::string program = "dot";
  std::string flag = "-T" + format;
  const std::array<char*, 3> words = {program.data(), flag.data(), nullptr};
  pid_t id = 0;
  const int error = posix_spawnp(&id, words[0], &files, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (error == ENOENT) {
    throw OutputError("a ." + format +
                      " picture needs Graphviz: run 'apt-get install graphviz', or ask for a .dot file");
  }
  errno = error;
  require_dot(error == 0);

  int status = 0;
  while (waitpid(id, &status, 0) < 0) require_dot(errno == EINTR);
  if (status != 0) throw OutputError("Graphviz could not draw the picture; a .dot file can still be written");
  std::string bytes(lseek(picture.get(), 0, SEEK_END), '\0');
  require_dot(pread(picture.get(), bytes.data(), bytes.size(), 0) == static_cast<ssize_t>(bytes.size()));
  return bytes;
}

}  // namespace wvc::cli
