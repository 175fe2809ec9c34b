#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace wvc::veripb {

// Lines that may be needed again. All but the latest wait in a temporary file. Members throw OutputError.
class Spool {
 public:
  using Offset = std::uint64_t;
  // Gets a line, and the offset of the next.
  using Visit = std::function<void(std::string_view, Offset)>;

  Offset size() const { return stored_ + latest_.size(); }
  void append(std::string_view line);
  // The visitor may read too.
  void read(Offset first, Offset last, const Visit& visit) const;

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  std::unique_ptr<std::FILE, Close> file_;
  Offset stored_ = 0;
  std::string latest_;
};

}  // namespace wvc::veripb
