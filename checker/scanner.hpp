// Splits a stream into lines and tokens, in memory that does not grow with the length of a line.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "number.hpp"

namespace wvc_check {

// The text breaks a rule. Whoever catches this knows the file and the line.
struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

[[noreturn]] void fail(std::string_view cause);

inline void require(bool condition, const char* cause) {
  if (!condition) fail(cause);
}

// Text from a file, made short and safe for a terminal and for a JSON string.
std::string excerpt(std::string_view text);
bool all_digits(std::string_view text);
// The value of `P` or `P/Q`, if the text has that form and Q > 0.
std::optional<Number> fraction(std::string_view text);

struct Token {
  static constexpr std::int64_t kNoInteger = -1;
  static constexpr std::int64_t kHuge = INT64_MAX;

  std::string_view text;  // Valid until the scanner is next used.
  std::int64_t value;     // Of a token of digits alone, capped at kHuge. Otherwise kNoInteger.

  bool is_small() const { return value != kNoInteger && value != kHuge; }
  std::int64_t integer() const {
    if (value == kNoInteger) unexpected("an integer");
    return value;
  }
  [[noreturn]] void unexpected(std::string_view wanted) const;
};

// Throws std::system_error if the stream cannot be read.
class Scanner {
 public:
  static constexpr int kEnd = -1;

  Scanner(std::istream& stream, std::size_t max_token, bool cr_ends_line);

  bool at_end() { return next_ == end_ && !refill(); }
  // Skips blanks and shows the next byte: '\n' for any line separator, kEnd at the end of the stream.
  int peek() {
    for (;; ++next_) {
      if (at_end()) return kEnd;
      const unsigned char byte = *next_;
      if (byte > ' ') return byte;
      if (byte == '\r' && cr_ends_line_) return '\n';
      if (!separates(byte) || byte == '\n') return byte;
    }
  }
  // Whether this line has another token.
  bool more() {
    const int byte = peek();
    return byte != '\n' && byte != kEnd;
  }
  Token token() {
    require(more(), "the line ends too soon");
    // Nearly every token is a short integer. The byte at end_ is no digit and no separator.
    const char* stop = next_;
    std::uint64_t value = 0;
    for (; *stop >= '0' && *stop <= '9'; ++stop) value = value * 10 + (*stop - '0');
    if (!separates(*stop) || stop - next_ > kSafeDigits) return any_token();
    const Token token{{next_, stop}, static_cast<std::int64_t>(value)};
    next_ = stop;
    return token;
  }
  // Needs the line to have no more tokens. Returns false if the stream ends here, with no line separator.
  bool next_line();
  void skip_to_end_of_line();
  // Skips `bytes` if the stream starts with them. Only for use before all else.
  void skip_prefix(std::string_view bytes);
  std::uint64_t line() const { return line_; }

 private:
  static constexpr int kSafeDigits = 18;

  static bool separates(unsigned char byte) { return byte == ' ' || byte == '\n' || byte == '\t' || byte == '\r'; }
  Token any_token();
  // Reads on, keeping the bytes from next_. Returns false if there are no more.
  bool refill();

  std::istream& stream_;
  std::size_t max_token_;
  bool cr_ends_line_;
  std::vector<char> buffer_;
  const char* next_;
  const char* end_;
  std::uint64_t line_ = 1;
};

}  // namespace wvc_check
