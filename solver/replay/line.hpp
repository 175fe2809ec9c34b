// The tokens of one line of a certificate.
#pragma once

#include <charconv>
#include <stdexcept>
#include <string_view>

#include "certify/rational.hpp"
#include "certify/vertex.hpp"

namespace wvc::replay {

// The certificate cannot be followed. To say why is left to the checker, which rejects every such certificate.
class Malformed : public std::runtime_error {
 public:
  Malformed() : std::runtime_error("the certificate cannot be followed") {}
};

inline void expect(bool condition) {
  if (!condition) throw Malformed();
}

class Line {
 public:
  static constexpr std::size_t kMaxToken = 1'000'000;

  explicit Line(std::string_view text) : rest_(text) { skip(0); }

  std::string_view rest() const { return rest_; }
  bool more() const { return !rest_.empty(); }
  bool more_in_group() const { return more() && rest_.front() != ':'; }

  std::string_view word() {
    expect(more());
    std::size_t length = 1;
    while (length < rest_.size() && !is_space(rest_[length])) ++length;
    const std::string_view text = rest_.substr(0, length);
    skip(length);
    return text;
  }

  // Reads an id from 1 to `count`, and returns it counting from 0.
  Vertex index(std::size_t count) {
    Vertex id = 0;
    const char* end = std::from_chars(rest_.data(), rest_.data() + rest_.size(), id).ptr;
    expect(id >= 1 && id <= count);
    skip(end - rest_.data());
    return id - 1;
  }

  Rational signed_number() {
    try {
      return Rational::parse(word(), kMaxToken, 0);
    } catch (const std::invalid_argument&) {
      throw Malformed();
    }
  }

  Rational number() {
    expect(!rest_.starts_with('-'));
    return signed_number();
  }

 private:
  static bool is_space(char c) { return c == ' ' || c == '\t' || c == '\r'; }

  void skip(std::size_t length) {
    while (length < rest_.size() && is_space(rest_[length])) ++length;
    rest_.remove_prefix(length);
  }

  std::string_view rest_;
};

}  // namespace wvc::replay
