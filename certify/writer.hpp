// Writes the statements of docs/certificate.md, and is the only code in the solver that spells them. It checks no
// step, and writes nothing if it has no sink.
#pragma once

#include <cassert>
#include <cstring>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/packer.hpp"
#include "certify/rational.hpp"
#include "certify/rule.hpp"
#include "certify/sink.hpp"
#include "certify/vertex.hpp"

namespace wvc {

class Writer;

// A lemma of the frame that it was proved in.
enum class Lemma : std::int64_t {};

// An open branch, part or lemma. It writes its `end` when it is closed or destroyed, innermost first.
class [[nodiscard]] Scope {
 public:
  Scope(Scope&& other) noexcept
      : writer_(std::exchange(other.writer_, nullptr)), lemmas_(other.lemmas_), reserved_(other.reserved_) {}
  Scope& operator=(Scope&&) = delete;
  ~Scope() { end(); }

  void close();
  // Closes the scope of a lemma, which can then be used.
  Lemma conclude() {
    close();
    return Lemma{lemmas_};
  }
  // For a cell: leaves it to `end_cell` or `solution` to close it.
  void release();

 private:
  friend Writer;
  Scope(Writer& writer, std::int64_t lemmas, std::size_t reserved)
      : writer_(&writer), lemmas_(lemmas), reserved_(reserved) {}
  void end() noexcept;

  Writer* writer_;
  std::int64_t lemmas_;   // How many the frame around it has afterwards.
  std::size_t reserved_;  // Tells its depth.
};

class Writer {
 public:
  // `format` is the version, 1 or 2.
  Writer(Sink* sink, int format) : sink_(sink), format_(format) {}
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  bool enabled() const { return sink_ != nullptr; }
  int format() const { return format_; }

  // Opens the outermost scope.
  Scope header(std::string_view problem, std::size_t vertices, const Rational& scale);
  // For format 2, just after the header: the outermost scope is a cell, with these vertices forced.
  void cells(Vertices include, Vertices exclude);
  // `bound` is empty for a claim of optimality. Flushes.
  void conclusion(Vertices cover, const Rational& weight, const std::optional<Rational>& bound);
  // `others` is `none`, `worse` or a bound. Flushes.
  void list_conclusion(std::uint64_t count, const Rational& best, const Rational& worst, std::string_view others);

  // These close a cell whose scope has been released.
  void end_cell() { statement("end"); }
  void solution(Vertices vertices) { statement("solution", vertices); }
  // Text that another writer has made.
  void copy(std::string_view steps) {
    text(steps);
    if (length_ >= kBlock) send();
    rule_.reset();
  }

  template <class W>
  void clique(Rule rule, const W& multiplier, Vertices members) {
    step(rule, "clique", multiplier, members);
  }
  template <class W>
  void cycle(Rule rule, const W& multiplier, Vertices members) {
    step(rule, "cycle", multiplier, members);
  }
  // For format 2. Writes the rows, if there are any, and clears them.
  template <class W>
  void pack(Rule rule, const W& unit, Packer& rows) {
    assert(format_ >= 2);
    if (!rows.text().empty()) step(rule, "pack", unit, std::string_view(rows.text()));
    rows.clear();
  }
  template <class W>
  void use(Rule rule, const W& multiplier, Lemma lemma) {
    step(rule, "use", multiplier, lemma);
  }
  void fix(Rule rule, Lemma lemma, Vertices vertices) { step(rule, "fix", lemma, vertices); }
  void struction(Rule rule, Vertex centre) { step(rule, "struction", Vertices(&centre, 1)); }
  // A `replace` that banks nothing and makes one fresh vertex.
  template <class W>
  void merge(Rule rule, Vertices removed, const W& weight, Vertices neighbours) {
    step(rule, "replace 0", removed, std::string_view(" :"), weight, neighbours);
  }
  void exclude(Rule rule, Vertices chain) { step(rule, "exclude", chain); }

  Scope with(Rule rule, Vertices chain) {
    step(rule, "with", chain);
    return open(lemmas_, lemmas_);
  }
  Scope without(Rule rule, Vertices chain) {
    step(rule, "without", chain);
    return open(lemmas_, lemmas_);
  }
  template <class W = std::int64_t>
  Scope part(Rule rule, Vertices vertices, const W& scale = 1) {
    step(rule, "part", scale, vertices);
    return open(0, lemmas_);
  }
  // In a cell: a frame on these vertices, whose bound caps the cell.
  Scope bound(Rule rule, Vertices vertices, std::int64_t multiplier = 1, const Rational& discount = {},
              Vertices discounted = {}) {
    if (discounted.empty()) {
      step(rule, "bound", multiplier, vertices);
    } else {
      step(rule, "bound", multiplier, vertices, std::string_view(" :"), discount, discounted);
    }
    return open(0, lemmas_);
  }
  // Without `vertices`, the lemma is on the first vertices of the frame, which so keep their ids.
  template <class W>
  Scope lemma(Rule rule, const std::vector<W>& coefficients, Vertices vertices = {}) {
    assert(vertices.empty() || vertices.size() == coefficients.size());
    if (enabled()) {
      begin(rule, "lemma");
      for (Vertex i = 0; i < coefficients.size(); ++i) {
        append(vertices.empty() ? Vertices(&i, 1) : vertices.subspan(i, 1));
        append(coefficients[i]);
      }
      finish();
    }
    return open(0, lemmas_ + 1);
  }

  // Text written after `hold` stays in memory until it is released or discarded. Holds nest.
  struct Hold {
    std::size_t length;
    std::optional<Rule> rule;
    std::int64_t lemmas;
  };
  Hold hold() {
    ++holds_;
    return {length_, rule_, lemmas_};
  }
  bool holding() const { return holds_ > 0; }
  void release() { --holds_; }
  void discard(const Hold& hold) {
    --holds_;
    length_ = hold.length;
    rule_ = hold.rule;
    lemmas_ = hold.lemmas;
  }

  // Hands all text to the sink, which may then be given steps from elsewhere. Needs no open hold.
  void flush();

 private:
  friend Scope;
  template <class W>
  friend class TreeWriter;
  static constexpr std::size_t kBlock = 1 << 16;
  static constexpr std::string_view kEnd = "end\n";

  template <class... Fields>
  void step(Rule rule, std::string_view word, const Fields&... fields) {
    if (enabled() && rule_ != rule) name(rule);
    statement(word, fields...);
  }
  template <class... Fields>
  void statement(std::string_view word, const Fields&... fields) {
    if (!enabled()) return;
    text(word);
    (append(fields), ...);
    finish();
  }
  // Room is kept for the `end` of every open scope, so that a destructor can write it.
  Scope open(std::int64_t lemmas_inside, std::int64_t lemmas_after) {
    if (enabled()) room(kEnd.size());
    lemmas_ = lemmas_inside;
    return {*this, lemmas_after, reserved_ += kEnd.size()};
  }
  char* room(std::size_t bytes) {
    if (length_ + bytes + reserved_ > capacity_) grow(bytes);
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
  void append(std::string_view bytes) { text(bytes); }
  void append(Vertices vertices);
  void append(Lemma lemma) { append(static_cast<std::int64_t>(lemma)); }
  void append(std::int64_t number);
  void append(Int128 number) { append(Rational(number)); }
  void append(const Rational& number);

  Sink* sink_;
  int format_;
  std::unique_ptr<char[]> buffer_;
  std::size_t capacity_ = 0;
  std::size_t length_ = 0;
  std::size_t reserved_ = 0;
  std::size_t holds_ = 0;
  std::int64_t lemmas_ = 0;  // Of the innermost frame.
  std::optional<Rule> rule_;
};

inline void Scope::close() {
  assert(writer_ != nullptr && writer_->reserved_ == reserved_);
  end();
}

inline void Scope::release() {
  assert(writer_ != nullptr && writer_->reserved_ == reserved_);
  std::exchange(writer_, nullptr)->reserved_ -= Writer::kEnd.size();
}

inline void Scope::end() noexcept {
  Writer* writer = std::exchange(writer_, nullptr);
  if (writer == nullptr) return;
  writer->lemmas_ = lemmas_;
  writer->reserved_ -= Writer::kEnd.size();
  if (!writer->enabled()) return;
  std::memcpy(writer->buffer_.get() + writer->length_, Writer::kEnd.data(), Writer::kEnd.size());
  writer->length_ += Writer::kEnd.size();
}

}  // namespace wvc
