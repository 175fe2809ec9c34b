// Splits a certificate into lines, and gives each row of a `pack` statement as the `clique` or `cycle` that it stands
// for.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "solver/replay/line.hpp"

namespace wvc::replay {

class Unpacker {
 public:
  // A line comes without its LF.
  explicit Unpacker(std::function<void(std::string_view)> take_line) : take_line_(std::move(take_line)) {}

  // Takes the next bytes. Throws Malformed at a `pack` that stands for nothing.
  void write(std::string_view bytes);
  // The line that is being read, and its number.
  const std::string& unfinished() const { return unfinished_; }
  std::uint64_t line() const { return line_; }

 private:
  void unpack(Line& line);

  std::function<void(std::string_view)> take_line_;
  std::string unfinished_;
  std::uint64_t line_ = 1;
  bool has_packs_ = false;  // The format has the statement.
};

}  // namespace wvc::replay
