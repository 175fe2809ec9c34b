#include "solver/system/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <system_error>

namespace wvc {
namespace {

namespace fs = std::filesystem;

constexpr mode_t kNewFileMode = 0666;

// A symbolic link is kept, and the file that it leads to is replaced, or made.
fs::path resolved(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  for (int i = 0; i < kMostLinks && fs::is_symlink(path, error); ++i) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return fs::absolute(path, error);
}

bool same_node(const struct stat& a, const struct stat& b) { return a.st_dev == b.st_dev && a.st_ino == b.st_ino; }

}  // namespace

OutputFile::OutputFile(const std::string& path) : name_(path == "-" ? "standard output" : path) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  const bool usable = exists || (errno == ENOENT && !path.empty());
  if (is_standard_output(path)) {
    file_ = Descriptor(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
  } else if (exists && (!S_ISREG(status.st_mode) || names_a_descriptor(path))) {
    file_ = Descriptor(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  } else {
    require(usable && (!exists || access(path.c_str(), W_OK) == 0));
    target_ = resolved(path);
    open_unnamed();
    if (exists) fchmod(file_.get(), status.st_mode & 0777);  // Some file systems have no modes.
  }
  require(static_cast<bool>(file_));
}

OutputFile::~OutputFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void OutputFile::open_unnamed() {
  file_ = Descriptor(open(target_.parent_path().c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, kNewFileMode));
  if (file_) return;
  const fs::path name = unused_name();
  file_ = Descriptor(open(name.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, kNewFileMode));
  require(file_ && unlink(name.c_str()) == 0);
}

void OutputFile::write(std::string_view bytes) { require(file_.write(bytes)); }

void OutputFile::finish() {
  if (!target_.empty() && file_) {
    temporary_ = unused_name();
    const std::string self = "/proc/self/fd/" + std::to_string(file_.get());
    if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0) copy_to_temporary();
  }
  require(file_.close());
}

// For file systems that cannot give a name to an open file.
void OutputFile::copy_to_temporary() {
  struct stat status {};
  require(fstat(file_.get(), &status) == 0 && lseek(file_.get(), 0, SEEK_SET) == 0);
  Descriptor copy(open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, status.st_mode & 0777));
  require(static_cast<bool>(copy));
  std::array<char, 1 << 16> block;
  while (const ssize_t count = read(file_.get(), block.data(), block.size())) {
    require(count > 0 && copy.write({block.data(), static_cast<std::size_t>(count)}));
  }
  require(copy.close());
}

void OutputFile::commit() {
  finish();
  if (!temporary_.empty()) require(rename(temporary_.c_str(), target_.c_str()) == 0);
  temporary_.clear();
}

fs::path OutputFile::unused_name() const {
  static std::atomic<unsigned> serial = 0;
  while (true) {
    fs::path name = target_.parent_path() / (".wvc-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
    struct stat status {};
    if (lstat(name.c_str(), &status) != 0) return name;
  }
}

void OutputFile::require(bool success) const {
  if (success) return;
  const std::string cause = std::generic_category().message(errno);
  throw OutputError("cannot write " + name_ + ": " + cause);
}

bool same_file(const std::string& a, const std::string& b) {
  struct stat first {};
  struct stat second {};
  if (stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0) {
    return same_node(first, second) && !S_ISCHR(first.st_mode) && !S_ISSOCK(first.st_mode);
  }
  std::error_code error;
  const fs::path place = fs::weakly_canonical(resolved(a), error);
  return !error && place == fs::weakly_canonical(resolved(b), error);
}

bool is_standard_output(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return true;
  struct stat file {};
  struct stat out {};
  return stat(path.c_str(), &file) == 0 && fstat(STDOUT_FILENO, &out) == 0 && same_node(file, out) &&
         !S_ISCHR(file.st_mode);
}

}  // namespace wvc
