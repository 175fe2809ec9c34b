#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace wvc::input {

// The whole content of a file, a pipe or, for "-", standard input. A regular file is mapped and not copied.
class FileBytes {
 public:
  // Throws InputError, also if a stream holds more than `max_bytes`.
  FileBytes(const std::string& path, std::uint64_t max_bytes);
  FileBytes(const FileBytes&) = delete;
  FileBytes& operator=(const FileBytes&) = delete;
  ~FileBytes();

  std::string_view bytes() const { return mapped_.empty() ? std::string_view(copied_) : mapped_; }
  const std::string& name() const { return name_; }
  // Whether another process that opens the path gets the same bytes.
  bool can_be_reopened() const { return can_be_reopened_; }

 private:
  void copy(int descriptor, std::uint64_t max_bytes);
  [[noreturn]] void fail() const;

  std::string name_;
  std::string_view mapped_;
  std::string copied_;
  bool can_be_reopened_ = false;
};

}  // namespace wvc::input
