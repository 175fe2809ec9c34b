// Files and child processes, for tests of the built programs.
#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <vector>

namespace wvc::test {

// The path of a built program, such as "wvc-check".
std::string program(const std::string& name);
// The path of a file of the source tree, such as "tests/samples".
std::string source_path(const std::string& relative);
// Throws if the file cannot be read.
std::string read_file(const std::string& path);

// A new folder, removed with all that it holds.
class TempDir {
 public:
  TempDir();
  TempDir(const TempDir&) = delete;
  TempDir& operator=(const TempDir&) = delete;
  ~TempDir();

  const std::string& path() const { return path_; }
  std::string path(const std::string& name) const { return path_ + "/" + name; }
  // Returns the file's path.
  std::string write(const std::string& name, std::string_view bytes) const;

 private:
  std::string path_;
};

struct Outcome {
  int exit_code = 0;  // 128 + the signal, if one ended the process.
  std::string out;
  std::string err;
};

// A running program. It is killed if the test does not wait for it.
class Process {
 public:
  // The first word of the command is a path, or a name to find on PATH.
  explicit Process(std::vector<std::string> command, std::string_view input = {});
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return id_; }
  void signal(int number) const;
  std::string err_so_far() const;
  Outcome wait();

 private:
  TempDir streams_;
  pid_t id_ = 0;
};

Outcome run(std::vector<std::string> command, std::string_view input = {});
// Runs a bash script with pipefail, in `folder`, and with the built programs first on PATH.
Outcome shell(const std::string& script, const TempDir& folder);

}  // namespace wvc::test
