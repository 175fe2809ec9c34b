#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "solver/input/common/source.hpp"
#include "solver/input/common/text.hpp"

namespace wvc::input {

// Lines and tokens by the rules of docs/core-graph-files.md. Small integers are read in place, in one pass.
class Scanner {
 public:
  explicit Scanner(const Source& source) : Scanner(source, source.text.data()) {}
  Scanner(const Source& source, const char* start)
      : source_(&source), at_(start), end_(source.text.data() + source.text.size()) {}

  const char* place() const { return at_; }
  std::size_t bytes_left() const { return end_ - at_; }

  // Skips blanks, and tells whether the line has another token.
  bool more() {
    while (at_ != end_ && is_blank(*at_)) ++at_;
    return at_ != end_ && !is_line_end(*at_);
  }
  // Needs more().
  char peek() const { return *at_; }
  bool at_comment() { return more() && !is_digit(*at_) && (lower(*at_) == 'c' || *at_ == '%' || *at_ == '#'); }

  // Goes to the start of the next line, if there is one.
  bool next_line() {
    while (at_ != end_ && !is_line_end(*at_)) ++at_;
    if (at_ == end_) return false;
    if (*at_++ == '\r' && at_ != end_ && *at_ == '\n') ++at_;
    return true;
  }
  // From the start of a line, goes to the first line that is neither empty nor a comment.
  bool find_content() {
    while (!more() || at_comment()) {
      if (!next_line()) return false;
    }
    return true;
  }
  // The same for formats in which a line may start with c, as a name may.
  bool find_text() {
    while (!more() || *at_ == '%' || *at_ == '#') {
      if (!next_line()) return false;
    }
    return true;
  }
  bool next_text() { return next_line() && find_text(); }
  bool next_content() { return next_line() && find_content(); }

  // Empty at the end of the line.
  std::string_view token() {
    more();
    const char* start = at_;
    while (at_ != end_ && !is_space(*at_)) ++at_;
    return {start, at_};
  }

  // What is left of the line, without the blanks at its ends.
  std::string_view rest_of_line() const { return trimmed(first_line({at_, end_})); }

  std::size_t tokens_left() const {
    std::size_t count = 0;
    for (Scanner rest = *this; !rest.token().empty();) ++count;
    return count;
  }

  // `what` says in a message what was expected.
  std::uint64_t count(const char* what) {
    std::uint64_t value = 0;
    return small_integer(value) ? value : long_count(what);
  }

  // A vertex from 1 to n, which is returned counting from 0.
  Vertex vertex(Vertex n) {
    const char* start = at_;
    const std::uint64_t id = count("a vertex number");
    if (id - 1 >= n) out_of_range(start, n);
    return id - 1;
  }

  Rational weight() {
    std::uint64_t value = 0;
    if (small_integer(value)) return static_cast<std::int64_t>(value);
    if (!more()) unexpected(token(), "a weight");
    const std::string_view text = token();
    return source_->weight(text.data(), text);
  }

  void expect_line_end() {
    if (more()) unexpected(token(), "the end of the line");
  }

  [[noreturn]] void fail(const std::string& cause) const { source_->fail(at_, cause); }
  [[noreturn]] void unexpected(std::string_view found, const std::string& expected) const;

 private:
  // Reads a token of 1 to 18 digits, and leaves any other unread.
  bool small_integer(std::uint64_t& value) {
    more();
    const char* at = at_;
    std::uint64_t sum = 0;
    for (; at != end_ && is_digit(*at); ++at) sum = sum * 10 + (*at - '0');
    if (at == at_ || at - at_ > 18 || (at != end_ && !is_space(*at))) return false;
    at_ = at;
    value = sum;
    return true;
  }
  std::uint64_t long_count(const char* what);
  [[noreturn]] void out_of_range(const char* start, Vertex n) const;

  const Source* source_;
  const char* at_;
  const char* end_;
};

}  // namespace wvc::input
