// DIMACS, in text or binary, and PACE.
#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

bool is_core_kind(std::string_view kind) { return is_one_of(kind, {"edge", "edges", "col", "td", "tw", "vc"}); }
bool is_other_kind(std::string_view kind) { return is_one_of(kind, {"sp", "clq", "band", "ds"}); }

class DimacsReader {
 public:
  DimacsReader(const Source& source, const Scanner& in) : source_(source), in_(in) {}

  // A binary file has `bits` after its text.
  Reading read(std::optional<std::string_view> bits = std::nullopt) {
    read_header();
    std::vector<Edge>& edges = reading_.instance.edges;
    edges.reserve(std::min<std::uint64_t>(m_, in_.bytes_left() / 4));
    while (in_.next_content()) read_line();
    if (bits) read_bits(*bits);
    // A matrix holds an edge once, even if the text that it was made from counted both directions.
    const bool counts_twice = bits && 2 * edges.size() == m_;
    if (edges.size() != m_ && (edges.size() % 2 != 0 || edges.size() / 2 != m_) && !counts_twice) {
      in_.fail("the header gives " + std::to_string(m_) + " edges, but the file has " + std::to_string(edges.size()) +
               (edges.size() < m_ ? ": it may be truncated" : ""));
    }
    if (has_edge_weights_) {
      reading_.core = false;
      source_.notice("the numbers on the edges are ignored");
    }
    reading_.instance.weights.resize(n_, 1);
    return std::move(reading_);
  }

 private:
  void read_header() {
    if (!in_.more() || !is_digit(in_.peek())) {
      const std::string_view p = in_.token();
      if (!same_word(p, "p")) in_.unexpected(p, "a header such as 'p edge 5 4'");
      const std::string_view kind = in_.token();
      reading_.core = is_core_kind(kind);
      if (!reading_.core && !is_other_kind(kind)) in_.unexpected(kind, "a kind of graph, such as edge, col or td");
      edge_tag_ = same_word(kind, "sp") ? 'a' : 'e';
    }
    n_ = source_.vertex_count(in_.place(), in_.count("the number of vertices"));
    m_ = in_.count("the number of edges");
    in_.expect_line_end();
  }

  void read_line() {
    if (is_digit(in_.peek())) {
      read_edge();
    } else {
      const std::string_view word = in_.token();
      const char tag = word.size() == 1 ? lower(word[0]) : '?';
      if (tag == edge_tag_) {
        read_edge();
        if (in_.more()) {
          in_.weight();
          has_edge_weights_ = true;
        }
      } else if (tag == 'n' || (tag == 'v' && !has_coordinates_)) {
        has_v_weights_ |= tag == 'v';
        read_weight();
      } else if (tag == 'd' || tag == 'v' || tag == 'x') {
        return skip_descriptor(tag);
      } else {
        in_.unexpected(word, "an edge 'e U V' or a weight 'n V W'");
      }
    }
    in_.expect_line_end();
  }

  // 'd DIMENSION METRIC', 'v X Y ...' and 'x NAME VALUE' tell how the graph was generated.
  void skip_descriptor(char tag) {
    reading_.core = false;
    if (tag == 'x' && (!in_.more() || !is_letter(in_.peek()))) in_.unexpected(in_.token(), "the name of a parameter");
    if (tag != 'd') return;
    if (has_v_weights_) in_.fail("a 'd' line makes the 'v' lines coordinates, so it must stand above them");
    in_.count("the number of dimensions");
    if (!in_.more() || !is_letter(in_.peek())) in_.unexpected(in_.token(), "a metric such as L2");
    has_coordinates_ = true;
  }

  // Row v of the lower triangle takes whole bytes, and its first entry is the highest bit.
  void read_bits(std::string_view bits) {
    reading_.core = false;
    for (Vertex v = 0; v < n_; ++v) {
      if (bits.size() <= v / 8)
        source_.fail("the binary data ends at vertex " + std::to_string(v + 1) + ": it is truncated");
      for (Vertex u = 0; u <= v; ++u) {
        if ((bits[u / 8] >> (7 - u % 8) & 1) != 0) reading_.instance.edges.push_back({v, u});
      }
      bits.remove_prefix(v / 8 + 1);
    }
    if (!bits.empty()) source_.fail("there is more binary data than " + std::to_string(n_) + " vertices need");
  }

  void read_edge() {
    const Vertex u = in_.vertex(n_);
    reading_.instance.edges.push_back({u, in_.vertex(n_)});
  }

  void read_weight() {
    const Vertex v = in_.vertex(n_);
    Rational weight = in_.weight();
    std::vector<Rational>& weights = reading_.instance.weights;
    if (weights.empty()) {
      weights.resize(n_, 1);
      has_weight_.resize(n_);
    }
    if (has_weight_[v] && weights[v] != weight) in_.fail(two_weights(std::to_string(v + 1), weights[v], weight));
    reading_.weighted += !has_weight_[v];
    has_weight_[v] = true;
    weights[v] = std::move(weight);
  }

  const Source& source_;
  Scanner in_;
  Vertex n_ = 0;
  std::uint64_t m_ = 0;
  char edge_tag_ = 'e';
  bool has_edge_weights_ = false;
  bool has_coordinates_ = false;
  bool has_v_weights_ = false;
  std::vector<bool> has_weight_;
  Reading reading_;
};

// A binary file starts with a line that gives the length of its text. Empty for any other file.
std::string_view preamble(std::string_view text) {
  constexpr std::size_t kLongestLine = 12;
  const std::size_t end = text.substr(0, kLongestLine).find('\n');
  if (end == std::string_view::npos) return {};
  const std::uint64_t length = to_count(trimmed(text.substr(0, end))).value_or(0);
  return text.substr(end + 1, length);
}

}  // namespace

bool is_binary_dimacs(const Source& source) {
  const Source text{source.name, preamble(source.text), source.options, source.notify};
  Scanner in(text);
  // The first row has one bit, where text would go on with a letter or a digit.
  const bool has_bits = !text.text.empty() && (text.end() == source.end() || (*text.end() & 0x7F) == 0);
  return has_bits && in.find_content() && in.tokens_left() == 4 && is_dimacs_header(in);
}

Reading read_binary_dimacs(const Source& source) {
  const std::string_view text = preamble(source.text);
  const Source head{source.name, {source.text.data(), text.data() + text.size()}, source.options, source.notify};
  Scanner in(head, text.data());
  in.find_content();
  return DimacsReader(head, in).read(source.text.substr(head.text.size()));
}

bool is_dimacs_header(Scanner in) {
  if (!same_word(in.token(), "p")) return false;
  const std::string_view kind = in.token();
  // In an edge list 'p q' is an edge, but at the very end of a file 'p ed' is a header that was cut short.
  if (in.bytes_left() == 0 && std::string_view("edges col td tw vc").find(kind) != std::string_view::npos) return true;
  return is_core_kind(kind) || (!looks_numeric(kind) && all_digits(in.token()) && all_digits(in.token()));
}

std::vector<std::string> names_in_comments(std::string_view text, std::size_t vertices) {
  std::vector<std::string> names;
  while (names.size() < vertices) {
    const std::string start = "\nc name " + std::to_string(names.size() + 1) + ' ';
    const std::size_t place = text.find(start);
    if (place == std::string_view::npos) return {};
    text.remove_prefix(place + start.size());
    const std::string_view name = trimmed(text.substr(0, text.find('\n')));
    const auto quoted = name.starts_with('"') ? json_names(name) : std::nullopt;
    names.emplace_back(quoted ? quoted->front() : name);
  }
  return names;
}

Reading read_dimacs(const Source& source, Scanner in) { return DimacsReader(source, in).read(); }

}  // namespace wvc::input
