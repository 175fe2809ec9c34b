// Writes the statements of docs/certificate.md. It checks nothing, and does nothing if it has no sink.
#pragma once

#include <cstring>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "certify/rational.hpp"
#include "certify/rule.hpp"
#include "certify/sink.hpp"
#include "certify/vertex.hpp"

namespace wvc {

using Vertices = std::span<const Vertex>;

class Writer {
 public:
  explicit Writer(Sink* sink) : sink_(sink) {}
  bool enabled() const { return sink_ != nullptr; }

  void header(std::string_view problem, std::size_t vertices, const Rational& scale);
  // `bound` is empty for a claim of optimality. Flushes.
  void conclusion(Vertices cover, const Rational& weight, const std::optional<Rational>& bound);

  // A step of the form `WORD V...`.
  void step(Rule rule, std::string_view word, Vertices vertices) {
    if (!enabled()) return;
    begin(rule, word);
    append(vertices);
    finish();
  }
  // A step of the form `WORD NUMBER V...`.
  template <class W>
  void step(Rule rule, std::string_view word, const W& number, Vertices vertices) {
    if (!enabled()) return;
    begin(rule, word);
    append(number);
    append(vertices);
    finish();
  }
  template <class W>
  void lemma(Rule rule, Vertices vertices, std::span<const W> coefficients) {
    if (!enabled()) return;
    begin(rule, "lemma");
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      append(vertices.subspan(i, 1));
      append(coefficients[i]);
    }
    finish();
  }
  // A lemma on the first vertices of the frame, which so keep their ids.
  template <class W>
  void lemma(Rule rule, std::span<const W> coefficients) {
    std::vector<Vertex> all(enabled() ? coefficients.size() : 0);
    std::iota(all.begin(), all.end(), 0);
    lemma(rule, all, coefficients);
  }
  template <class W>
  void use(Rule rule, const W& multiplier, std::int64_t lemma) {
    if (!enabled()) return;
    begin(rule, "use");
    append(multiplier);
    append(lemma);
    finish();
  }
  // A `replace` that banks nothing and makes one fresh vertex.
  template <class W>
  void merge(Rule rule, Vertices removed, const W& weight, Vertices neighbours) {
    if (!enabled()) return;
    begin(rule, "replace 0");
    append(removed);
    text(" :");
    append(weight);
    append(neighbours);
    finish();
  }
  void end() {
    if (!enabled()) return;
    text("end");
    finish();
  }

  // Text written after `hold` stays in memory until it is released or discarded. Holds nest.
  struct Hold {
    std::size_t length;
    std::optional<Rule> rule;
  };
  Hold hold() {
    ++holds_;
    return {length_, rule_};
  }
  bool holding() const { return holds_ > 0; }
  void release() { --holds_; }
  void discard(const Hold& hold) {
    --holds_;
    length_ = hold.length;
    rule_ = hold.rule;
  }

  // Hands all text to the sink, which may then be given steps from elsewhere. Needs no open hold.
  void flush();

 private:
  static constexpr std::size_t kBlock = 1 << 16;

  char* room(std::size_t bytes) {
    if (length_ + bytes > capacity_) grow(bytes);
    return buffer_.get() + length_;
  }
  void text(std::string_view bytes) {
    std::memcpy(room(bytes.size()), bytes.data(), bytes.size());
    length_ += bytes.size();
  }
  void begin(Rule rule, std::string_view word) {
    if (rule_ != rule) name(rule);
    text(word);
  }
  void finish() {
    text("\n");
    if (length_ >= kBlock && holds_ == 0) send();
  }
  void grow(std::size_t bytes);
  void send();
  void name(Rule rule);
  void append(Vertices vertices);
  void append(std::int64_t number);
  void append(Int128 number) { append(Rational(number)); }
  void append(const Rational& number);

  Sink* sink_;
  std::unique_ptr<char[]> buffer_;
  std::size_t capacity_ = 0;
  std::size_t length_ = 0;
  std::size_t holds_ = 0;
  std::optional<Rule> rule_;
};

}  // namespace wvc
