#include "solver/input/common/scanner.hpp"

namespace wvc::input {

void Scanner::unexpected(std::string_view found, const std::string& expected) const {
  if (!found.empty()) fail("expected " + expected + ", but found " + shown(found));
  fail("expected " + expected + (at_ == end_ ? ", but the file ends: it may be truncated" : ", but the line ends"));
}

std::uint64_t Scanner::long_count(const char* what) {
  constexpr std::size_t kMaxToken = 1000;
  const std::string_view text = token();
  if (text.size() > kMaxToken) fail(shown(text) + " is longer than the limit of 1000 characters");
  const std::optional<std::uint64_t> value = to_count(text);
  if (!value) unexpected(text, what);
  return *value;
}

void Scanner::out_of_range(const char* start, Vertex n) const {
  const std::string_view text = Scanner(*source_, start).token();
  fail("vertex " + shown(text) + " is out of range: " +
       (n == 0 ? "the header gives no vertices" : "the vertices are numbered 1 to " + std::to_string(n)));
}

}  // namespace wvc::input
