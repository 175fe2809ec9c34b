// graph6 and sparse6, the formats of nauty. Each character holds six bits, plus 63.
#include <bit>

#include "solver/input/formats.hpp"

namespace wvc::input {
namespace {

bool is_code(char c) { return c >= '?' && c <= '~'; }

std::string_view without_header(std::string_view word) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<"}) {
    if (same_word(word.substr(0, header.size()), header)) word.remove_prefix(header.size());
  }
  return word;
}

// A graph may start with c, which elsewhere starts a comment.
std::string_view next_word(Scanner& in) {
  while (!in.more() || in.peek() == '#' || in.peek() == '%') {
    if (!in.next_line()) break;
  }
  return in.token();
}

class Bits {
 public:
  explicit Bits(std::string_view text) : text_(text) {}

  std::uint64_t left() const { return 6 * text_.size() - at_; }
  std::uint64_t take(unsigned count) {
    std::uint64_t value = 0;
    for (; count > 0; --count, ++at_) value = value << 1 | ((text_[at_ / 6] - '?') >> (5 - at_ % 6) & 1);
    return value;
  }

 private:
  std::string_view text_;
  std::uint64_t at_ = 0;
};

void read_dense(const Scanner& in, Bits bits, Vertex n, std::vector<Edge>& edges) {
  const std::uint64_t needed = (std::uint64_t{n} * (n - std::uint64_t{1}) / 2 + 5) / 6;
  if (bits.left() / 6 != needed) {
    in.fail("graph6 for " + std::to_string(n) + " vertices needs " + std::to_string(needed) +
            " characters after the size, but there are " + std::to_string(bits.left() / 6) +
            ": the file is truncated, or is not a graph");
  }
  for (Vertex v = 1; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (bits.take(1) != 0) edges.push_back({u, v});
    }
  }
}

void read_sparse(const Scanner& in, Bits bits, Vertex n, std::vector<Edge>& edges) {
  const unsigned width = n == 0 ? 0 : std::bit_width(n - 1);
  for (std::uint64_t v = 0; bits.left() > width;) {
    const bool is_padding = bits.left() < 6;
    v += bits.take(1);
    const std::uint64_t u = bits.take(width);
    if (u >= n || v >= n) {
      if (is_padding) return;
      in.fail("the sparse6 data names a vertex beyond the " + std::to_string(n) + " that it counts");
    }
    if (u > v) {
      v = u;
    } else {
      edges.push_back({static_cast<Vertex>(u), static_cast<Vertex>(v)});
    }
  }
  if (bits.left() >= 6) in.fail("the sparse6 data ends in the middle of an edge: the file is truncated");
}

}  // namespace

bool is_graph6(const Source& source) {
  constexpr int kMostLines = 5;
  Scanner in(source);
  int lines = 0;
  int with_bar = 0;  // A table with bars between its names uses the same characters, but has several lines.
  for (std::string_view word; lines < kMostLines && !(word = next_word(in)).empty(); ++lines) {
    if (without_header(word) != word) return true;
    if (in.more() || !std::ranges::all_of(word.substr(word.starts_with(':')), is_code)) return false;
    with_bar += word.find('|') != std::string_view::npos;
  }
  return lines == 1 || with_bar < lines;
}

Reading read_graph6(const Source& source) {
  Scanner in(source);
  std::string_view word = without_header(next_word(in));
  if (word.empty()) word = next_word(in);
  const bool sparse = word.starts_with(':');
  word.remove_prefix(sparse);
  if (!std::ranges::all_of(word, is_code)) in.unexpected(word, "graph6 or sparse6");
  in.expect_line_end();

  const unsigned marks = word.starts_with("~~") ? 2 : word.starts_with('~');
  const unsigned size_bits = marks == 0 ? 6 : 18 * marks;
  Bits bits(word.substr(marks));
  if (bits.left() < size_bits) in.fail("the graph ends within its size: the file is truncated");
  const Vertex n = source.vertex_count(in.place(), bits.take(size_bits));
  Reading reading;
  (sparse ? read_sparse : read_dense)(in, bits, n, reading.instance.edges);
  if (!next_word(in).empty()) in.fail(kSecondGraph);
  reading.instance.weights.resize(n, 1);
  // nauty, Sage and NetworkX all count from 0.
  for (Vertex v = 0; v < n; ++v) reading.instance.names.push_back(std::to_string(v));
  return reading;
}

}  // namespace wvc::input
