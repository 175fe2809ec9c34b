#pragma once

#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>

#include "certify/rational.hpp"
#include "certify/sink.hpp"

namespace wvc::output {

// Gathers small pieces of text into large writes. What is not flushed is lost.
class TextWriter {
 public:
  explicit TextWriter(Sink& sink) : sink_(sink) {}

  TextWriter& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= kBlock) flush();
    return *this;
  }
  TextWriter& operator<<(char c) {
    buffer_ += c;
    return *this;
  }
  TextWriter& operator<<(std::uint64_t value) { return integer(value); }
  TextWriter& operator<<(const Rational& value) {
    return value.is_int64() ? integer(value.to_int64()) : *this << value.str();
  }

  void flush() {
    if (!buffer_.empty()) sink_.write(buffer_);
    buffer_.clear();
  }

 private:
  static constexpr std::size_t kBlock = 1 << 16;

  template <class Integer>
  TextWriter& integer(Integer value) {
    char digits[24];
    return *this << std::string_view(digits, std::to_chars(digits, digits + sizeof digits, value).ptr);
  }

  Sink& sink_;
  std::string buffer_;
};

}  // namespace wvc::output
