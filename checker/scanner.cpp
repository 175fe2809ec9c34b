#include "scanner.hpp"

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <istream>
#include <system_error>

namespace wvc_check {

void fail(std::string_view cause) { throw Fault(std::string(cause)); }

std::string excerpt(std::string_view text) {
  constexpr std::size_t kShown = 40;
  std::string shown = "'";
  for (const char c : text.substr(0, kShown)) shown += c < ' ' || c > '~' || c == '"' || c == '\\' ? '?' : c;
  return shown + (text.size() > kShown ? "...'" : "'");
}

bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

std::optional<Number> fraction(std::string_view text) {
  if (all_digits(text)) return Number::decimal(text);
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return std::nullopt;
  const std::string_view top = text.substr(0, slash);
  const std::string_view bottom = text.substr(slash + 1);
  if (!all_digits(top) || !all_digits(bottom)) return std::nullopt;
  const Number divisor = Number::decimal(bottom);
  if (!divisor.positive()) return std::nullopt;
  return Number::decimal(top) / divisor;
}

void Token::unexpected(std::string_view wanted) const {
  fail("expected " + std::string(wanted) + ", found " + excerpt(text));
}

Number Token::long_number() const {
  std::optional<Number> number = fraction(text);
  if (!number) unexpected("a number P or P/Q, with Q > 0");
  return std::move(*number);
}

void Token::no_vertex(std::uint32_t count) const { unexpected("a vertex from 1 to " + std::to_string(count)); }

Scanner::Scanner(std::istream& stream, std::size_t max_token, bool cr_ends_line)
    : stream_(stream),
      max_token_(max_token),
      cr_ends_line_(cr_ends_line),
      buffer_(kFirstBuffer),
      next_(buffer_.data()),
      end_(next_) {}

bool Scanner::refill() {
  const std::size_t kept = end_ - next_;
  std::memmove(buffer_.data(), next_, kept);
  if (2 * kept > buffer_.size() || (buffer_.size() < kFullBuffer && stream_.good())) buffer_.resize(2 * buffer_.size());
  stream_.read(buffer_.data() + kept, static_cast<std::streamsize>(buffer_.size() - kept - kPadding));
  if (stream_.bad()) throw std::system_error(errno, std::generic_category());
  const std::size_t size = kept + stream_.gcount();
  buffer_[size] = '\0';
  next_ = buffer_.data();
  end_ = next_ + size;
  return size > kept;
}

Token Scanner::any_token() {
  std::size_t size = 0;
  while ((next_ + size != end_ || refill()) && !separates(next_[size])) {
    if (++size > max_token_) fail("a token is longer than " + std::to_string(max_token_) + " characters");
  }
  Token token{{next_, size}, Token::kNoInteger};
  if (all_digits(token.text) && std::from_chars(next_, next_ + size, token.value).ec != std::errc()) {
    token.value = Token::kHuge;
  }
  next_ += size;
  return token;
}

bool Scanner::next_line() {
  if (more()) token().unexpected("the end of the line");
  if (next_ == end_) return false;
  if (*next_++ == '\r' && !at_end() && *next_ == '\n') ++next_;
  ++line_;
  return true;
}

void Scanner::skip_to_end_of_line() {
  while (more()) ++next_;
}

void Scanner::skip_prefix(std::string_view bytes) {
  refill();
  if (std::string_view(next_, end_).starts_with(bytes)) next_ += bytes.size();
}

}  // namespace wvc_check
