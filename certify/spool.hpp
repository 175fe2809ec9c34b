#pragma once

#include <cstdio>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

namespace wvc {

class SpoolError : public std::system_error {
 public:
  using std::system_error::system_error;
};

// Bytes that have to wait. All but the latest megabyte are in an unnamed file in TMPDIR. What is read or overwritten
// must lie within one call of `append`. Members throw SpoolError.
class Spool {
 public:
  std::size_t size() const { return in_file_ + tail_.size(); }
  // Returns the offset of the bytes.
  std::size_t append(std::string_view bytes);
  void read(std::size_t offset, std::span<char> bytes) const;
  void overwrite(std::size_t offset, std::string_view bytes);
  void clear() {
    in_file_ = 0;
    tail_.clear();
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void write_to_file(std::size_t offset, std::string_view bytes);

  std::unique_ptr<std::FILE, Close> file_;
  std::size_t in_file_ = 0;
  std::string tail_;
};

}  // namespace wvc
