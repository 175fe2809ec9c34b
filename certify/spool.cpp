#include "certify/spool.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>

namespace wvc {
namespace {

constexpr std::size_t kTailBytes = 1 << 20;

[[noreturn]] void fail() {
  throw SpoolError(errno, std::generic_category(), "cannot keep parts of the result in a temporary file (see TMPDIR)");
}

// Unlike tmpfile, this honours TMPDIR.
std::FILE* open_unnamed_file() {
  const char* folder = std::getenv("TMPDIR");
  std::string path = std::string(folder != nullptr && *folder != '\0' ? folder : "/tmp") + "/wvc-XXXXXX";
  const int descriptor = mkstemp(path.data());
  if (descriptor < 0) fail();
  unlink(path.c_str());
  std::FILE* file = fdopen(descriptor, "w+b");
  if (file == nullptr) fail();
  return file;
}

}  // namespace

std::size_t Spool::append(std::string_view bytes) {
  const std::size_t offset = size();
  if (tail_.size() + bytes.size() <= kTailBytes) {
    tail_ += bytes;
    return offset;
  }
  if (!file_) file_.reset(open_unnamed_file());
  write_to_file(in_file_, tail_);
  write_to_file(offset, bytes);
  in_file_ = offset + bytes.size();
  tail_.clear();
  return offset;
}

void Spool::read(std::size_t offset, std::span<char> bytes) const {
  if (offset >= in_file_) {
    tail_.copy(bytes.data(), bytes.size(), offset - in_file_);
    return;
  }
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count = pread(fileno(file_.get()), &bytes[done], bytes.size() - done, offset + done);
    if (count <= 0) fail();
    done += count;
  }
}

void Spool::overwrite(std::size_t offset, std::string_view bytes) {
  if (offset < in_file_) return write_to_file(offset, bytes);
  tail_.replace(offset - in_file_, bytes.size(), bytes);
}

void Spool::write_to_file(std::size_t offset, std::string_view bytes) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count = pwrite(fileno(file_.get()), &bytes[done], bytes.size() - done, offset + done);
    if (count <= 0) fail();
    done += count;
  }
}

}  // namespace wvc
