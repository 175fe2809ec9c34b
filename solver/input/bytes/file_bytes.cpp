#include "solver/input/bytes/file_bytes.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "solver/model/instance.hpp"
#include "solver/system/descriptor.hpp"

namespace wvc::input {

FileBytes::FileBytes(const std::string& path, std::uint64_t max_bytes) : name_(path == "-" ? "standard input" : path) {
  if (path == "-") {
    copy(STDIN_FILENO, max_bytes);
    return;
  }
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file || fstat(file.get(), &status) != 0) fail();
  if (S_ISREG(status.st_mode) && status.st_size > 0) {
    void* start = mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE, file.get(), 0);
    if (start != MAP_FAILED) {
      mapped_ = {static_cast<const char*>(start), static_cast<std::size_t>(status.st_size)};
      can_be_reopened_ = !names_a_descriptor(path);
      return;
    }
  }
  copy(file.get(), max_bytes);
}

FileBytes::~FileBytes() {
  if (!mapped_.empty()) munmap(const_cast<char*>(mapped_.data()), mapped_.size());
}

void FileBytes::copy(int descriptor, std::uint64_t max_bytes) {
  std::array<char, 1 << 16> block;
  while (const ssize_t count = read(descriptor, block.data(), block.size())) {
    if (count > 0) {
      copied_.append(block.data(), count);
    } else if (errno != EINTR) {
      fail();
    }
    if (copied_.size() > max_bytes) throw InputError(name_ + ": the file does not fit in memory");
  }
}

void FileBytes::fail() const {
  const std::string cause = std::generic_category().message(errno);
  throw InputError("cannot read " + name_ + ": " + cause);
}

}  // namespace wvc::input
