#include "graph.hpp"

#include <algorithm>
#include <charconv>
#include <functional>
#include <numeric>
#include <utility>

#include "scanner.hpp"

namespace wvc_check {
namespace {

constexpr std::int64_t kMaxFileVertices = 1'000'000'000;
constexpr std::size_t kMaxFileToken = 1000;
constexpr int kMaxExponent = 1000;
// Memory for this many edges is reserved on the word of the header.
constexpr std::uint64_t kMostEdgesOnTrust = 1 << 21;

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
  return lower;
}

// Removes a leading sign, and returns it as 1 or -1.
int take_sign(std::string_view& text) {
  const int sign = text.starts_with('-') ? -1 : 1;
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  return sign;
}

Number weight(const Token& token) {
  if (token.is_small()) return token.value;
  std::string_view text = token.text;
  const int sign = take_sign(text);
  if (const std::optional<Number> value = fraction(text)) return *value * sign;

  int exponent = 0;
  if (const std::size_t e = text.find_first_of("eE"); e != std::string_view::npos) {
    std::string_view power = text.substr(e + 1);
    const int power_sign = take_sign(power);
    if (!all_digits(power)) token.unexpected("a weight");
    const bool fits = std::from_chars(power.data(), power.data() + power.size(), exponent).ec == std::errc();
    require(fits && exponent <= kMaxExponent, "the exponent of a weight is beyond 1000");
    exponent *= power_sign;
    text = text.substr(0, e);
  }
  std::string digits(text);
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  if (!all_digits(digits)) token.unexpected("a weight");
  return Number::decimal(digits, exponent) * sign;
}

// Returns the end of what is left without repeats.
auto sort_distinct(std::vector<Vertex>::iterator first, std::vector<Vertex>::iterator last) {
  if (std::adjacent_find(first, last, std::greater_equal()) == last) return last;
  std::sort(first, last);
  return std::unique(first, last);
}

// The rows are sorted, so a walk through them meets the mirror images of the lower entries of each row in their order.
bool is_symmetric(const Rows& rows) {
  std::vector<Vertex> met(rows.starts.size() - 1);
  for (Vertex v = 0; v < met.size(); ++v) {
    for (const Vertex u : rows[v].subspan(met[v])) {
      if (u < v || met[u] == rows[u].size() || rows[u][met[u]++] != v) return false;
    }
  }
  return true;
}

class Reader {
 public:
  explicit Reader(std::istream& stream) : in_(stream, kMaxFileToken, /*cr_ends_line=*/true) {}

  Graph read() {
    try {
      in_.skip_prefix("\xEF\xBB\xBF");
      require(find_content(), "the file has no header");
      const Token first = in_.token();
      if (lower_case(first.text) == "p") {
        read_dimacs();
        sort_edges();
      } else {
        if (first.value == Token::kNoInteger) first.unexpected("a DIMACS, PACE or METIS header");
        read_metis(first);
      }
    } catch (const Fault& fault) {
      throw BadGraph(in_.line(), fault.what());
    }
    graph_.size = n_;
    return std::move(graph_);
  }

 private:
  // Skips the line's text if it is a comment.
  bool skip_comment() {
    const int byte = in_.peek();
    if (byte != 'c' && byte != 'C' && byte != '%' && byte != '#') return false;
    in_.skip_to_end_of_line();
    return true;
  }

  // From the start of a line, goes to the first line that is neither empty nor a comment.
  bool find_content() {
    while (skip_comment() || !in_.more()) {
      if (!in_.next_line()) return false;
    }
    return true;
  }

  void read_counts(const Token& first) {
    require(first.integer() <= kMaxFileVertices, "the header claims more than 1000000000 vertices");
    n_ = first.value;
    m_ = in_.token().integer();
  }

  void require_edge_count(bool right, std::uint64_t count, const char* unit) const {
    if (right) return;
    fail("the header claims " + std::to_string(m_) + " edges, but the file has " + std::to_string(count) + unit);
  }

  void read_dimacs() {
    const Token token = in_.token();
    const std::string kind = lower_case(token.text);
    if (kind != "edge" && kind != "edges" && kind != "col" && kind != "td" && kind != "tw" && kind != "vc") {
      token.unexpected("edge, edges, col, td, tw or vc");
    }
    read_counts(in_.token());
    std::vector<bool> weighed;
    while (in_.next_line() && find_content()) {
      const Token first = in_.token();
      const std::string tag = first.value == Token::kNoInteger ? lower_case(first.text) : "";
      if (tag == "n" || tag == "v") {
        const Vertex v = in_.token().vertex(n_);
        Number value = weight(in_.token());
        if (v >= graph_.weights.size()) graph_.weights.resize(v + 1, 1), weighed.resize(v + 1);
        if (weighed[v] && graph_.weights[v] != value) fail("vertex " + std::to_string(v + 1) + " has two weights");
        weighed[v] = true;
        graph_.weights[v] = std::move(value);
      } else {
        const Vertex u = (tag == "e" ? in_.token() : first).vertex(n_);
        const Vertex v = in_.token().vertex(n_);
        u == v ? graph_.loops.push_back(u) : edges_.push_back({u, v});
      }
    }
    const std::uint64_t lines = edges_.size() + graph_.loops.size();
    require_edge_count(lines == m_ || lines == 2 * m_, lines, " edge lines");
  }

  void read_metis(const Token& first) {
    read_counts(first);
    std::string format = "000";
    if (in_.more()) {
      const Token token = in_.token();
      if (token.text.size() > 3 || token.text.find_first_not_of("01") != std::string_view::npos) {
        token.unexpected("a METIS format code");
      }
      format.replace(3 - token.text.size(), 3, token.text);
    }
    if (in_.more()) require(in_.token().text == "1", "there must be one weight for each vertex");
    const bool has_sizes = format[0] == '1';
    const bool has_weights = format[1] == '1';
    const bool has_edge_weights = format[2] == '1';

    std::uint64_t entries = 0;
    std::vector<Vertex>& neighbours = graph_.neighbours.entries;
    neighbours.reserve(2 * std::min(m_, kMostEdgesOnTrust));
    for (Vertex v = 0; v < n_;) {
      if (!in_.next_line())
        fail("the file ends after " + std::to_string(v) + " of " + std::to_string(n_) + " vertices");
      if (skip_comment() || (!in_.more() && (has_sizes || has_weights))) continue;
      if (has_sizes) weight(in_.token());
      graph_.weights.push_back(has_weights ? weight(in_.token()) : 1);
      for (; in_.more(); ++entries) {
        const Vertex u = in_.token().vertex(n_);
        (u == v ? graph_.loops : neighbours).push_back(u);
        if (has_edge_weights) weight(in_.token());
      }
      const auto row = neighbours.begin() + graph_.neighbours.starts.back();
      neighbours.erase(sort_distinct(row, neighbours.end()), neighbours.end());
      graph_.neighbours.close_row();
      ++v;
    }
    require(!in_.next_line() || !find_content(), "there is text after the last vertex");
    require_edge_count(entries == 2 * m_ || entries + graph_.loops.size() == 2 * m_, entries, " neighbour entries");
    // Otherwise a list of edges under the line `n m` could pass, and mean another graph.
    require(is_symmetric(graph_.neighbours), "an edge is listed from only one of its ends");
  }

  void sort_edges() {
    Vertex count = 0;
    for (const auto& [u, v] : edges_) count = std::max({count, u + 1, v + 1});
    auto& [starts, entries] = graph_.neighbours;
    starts.assign(std::size_t{count} + 1, 0);
    for (const auto& [u, v] : edges_) ++starts[u], ++starts[v];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    entries.resize(starts.back());
    for (const auto& [u, v] : std::exchange(edges_, {})) entries[--starts[u]] = v, entries[--starts[v]] = u;
    std::size_t kept = 0;
    for (Vertex v = 0; v < count; ++v) {
      const auto first = entries.begin() + std::exchange(starts[v], kept);
      const auto last = sort_distinct(first, entries.begin() + starts[v + 1]);
      std::for_each(first, last, [&](Vertex u) { graph_.neighbours.entries[kept++] = u; });
    }
    starts.back() = kept;
    entries.resize(kept);
  }

  Scanner in_;
  Vertex n_ = 0;
  std::uint64_t m_ = 0;
  std::vector<std::pair<Vertex, Vertex>> edges_;  // Of a DIMACS or PACE file.
  Graph graph_;
};

}  // namespace

Graph read_graph(std::istream& stream, bool padded) {
  Graph graph = Reader(stream).read();
  if (padded) graph.pad();
  return graph;
}

Rows complement(const Rows& graph) {
  const std::size_t n = graph.starts.size() - 1;
  Rows rows;
  rows.starts.reserve(n + 1);
  rows.entries.reserve(n * n - n - graph.entries.size());
  for (Vertex v = 0; v < n; ++v) {
    const std::span<const Vertex> row = graph[v];
    auto next = row.begin();
    for (Vertex u = 0; u < n; ++u) {
      if (next != row.end() && *next == u) {
        ++next;
      } else if (u != v) {
        rows.entries.push_back(u);
      }
    }
    rows.close_row();
  }
  return rows;
}

}  // namespace wvc_check
