// Splits a stream into lines and tokens, in memory that does not grow with the length of a line.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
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
  Number number() const { return is_small() ? value : long_number(); }
  // Counts from 0, where the text counts from 1.
  std::uint32_t vertex(std::uint32_t count) const {
    if (value < 1 || value > count) no_vertex(count);
    return value - 1;
  }
  [[noreturn]] void unexpected(std::string_view wanted) const;

 private:
  Number long_number() const;
  [[noreturn]] void no_vertex(std::uint32_t count) const;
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
      if (byte == ' ') continue;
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
    // Most tokens have at most 8 digits. They are read from one word, since a loop would mispredict every length.
    constexpr std::uint64_t kBytes = 0x0101010101010101;
    std::uint64_t word = 0;
    std::memcpy(&word, next_, sizeof word);
    word ^= '0' * kBytes;  // Exactly the digits become bytes below 10.
    const int size = std::countr_zero((word | (word + (128 - 10) * kBytes)) & 128 * kBytes) / 8;
    if (std::endian::native != std::endian::little || !separates(next_[size])) return any_token();
    word <<= 8 * (8 - size);  // Leading zeros.
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    word = (word * 10000 + (word >> 32)) & 0x00000000FFFFFFFF;
    next_ += size;
    return {{next_ - size, next_}, static_cast<std::int64_t>(word)};
  }
  std::uint32_t vertex(std::uint32_t count) { return token().vertex(count); }
  // Takes the next token if it is `word`.
  bool accept(std::string_view word) {
    if (!more()) return false;
    if (next_ + word.size() >= end_) refill();
    if (std::mismatch(word.begin(), word.end(), next_).first != word.end() || !separates(next_[word.size()]))
      return false;
    next_ += word.size();
    return true;
  }
  // Needs the line to have no more tokens. Returns false if the stream ends here, with no line separator.
  bool next_line();
  void skip_to_end_of_line();
  // Skips `bytes` if the stream starts with them. Only for use before all else.
  void skip_prefix(std::string_view bytes);
  std::uint64_t line() const { return line_; }

 private:
  // The buffer goes on this far after end_, starting with a NUL, which is no digit and no separator.
  static constexpr std::size_t kPadding = 8;
  // The buffer doubles with each read, so that a short text costs little.
  static constexpr std::size_t kFirstBuffer = 1 << 8;
  static constexpr std::size_t kFullBuffer = 1 << 16;

  static bool separates(unsigned char byte) {
    return byte <= ' ' && ((1ULL << ' ' | 1ULL << '\t' | 1ULL << '\n' | 1ULL << '\r') >> byte & 1) != 0;
  }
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
