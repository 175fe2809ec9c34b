// graph6, sparse6 and digraph6, the formats of nauty. Each character holds six bits, plus 63.
#include <bit>

#include "solver/input/common/named_graph.hpp"
#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

bool is_code(char c) { return c >= '?' && c <= '~'; }

std::string_view without_header(std::string_view word) {
  for (const std::string_view header : {">>graph6<<", ">>sparse6<<", ">>digraph6<<"}) {
    if (starts_with_word(word, header)) word.remove_prefix(header.size());
  }
  return word;
}

// A graph may start with c, which elsewhere starts a comment.
std::string_view next_word(Scanner& in) {
  in.find_text();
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

// graph6 has a bit for each pair, and digraph6 one for each entry of the matrix.
void read_dense(const Scanner& in, Bits bits, Vertex n, bool directed, std::vector<Edge>& edges) {
  const std::uint64_t needed = ((directed ? std::uint64_t{n} * n : n * (n - std::uint64_t{1}) / 2) + 5) / 6;
  if (bits.left() / 6 != needed) {
    in.fail("graph6 for " + std::to_string(n) + " vertices needs " + std::to_string(needed) +
            " characters after the size, but there are " + std::to_string(bits.left() / 6) +
            ": the file is truncated, or is not a graph");
  }
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex u = 0; u < (directed ? n : v); ++u) {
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
    if (in.more() || !std::ranges::all_of(word.substr(word.starts_with(':') || word.starts_with('&')), is_code))
      return false;
    with_bar += word.find('|') != std::string_view::npos;
  }
  return lines == 1 || with_bar < lines;
}

Reading read_graph6(const Source& source) {
  Scanner in(source);
  std::string_view word = without_header(next_word(in));
  if (word.empty()) word = next_word(in);
  const bool sparse = word.starts_with(':');
  const bool directed = word.starts_with('&');
  word.remove_prefix(sparse || directed);
  if (!std::ranges::all_of(word, is_code)) in.unexpected(word, "graph6 or sparse6");
  in.expect_line_end();

  const unsigned marks = word.starts_with("~~") ? 2 : word.starts_with('~');
  const unsigned size_bits = marks == 0 ? 6 : 18 * marks;
  Bits bits(word.substr(marks));
  if (bits.left() < size_bits) in.fail("the graph ends within its size: the file is truncated");
  const Vertex n = source.vertex_count(in.place(), bits.take(size_bits));
  std::vector<Edge> edges;
  sparse ? read_sparse(in, bits, n, edges) : read_dense(in, bits, n, directed, edges);
  if (!next_word(in).empty()) in.fail(kSecondGraph);
  return numbered_from_zero(n, std::move(edges));
}

}  // namespace wvc::input
