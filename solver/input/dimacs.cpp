// DIMACS and PACE.
#include "solver/input/formats.hpp"

namespace wvc::input {
namespace {

bool is_core_kind(std::string_view kind) { return is_one_of(kind, {"edge", "edges", "col", "td", "tw", "vc"}); }
bool is_other_kind(std::string_view kind) { return is_one_of(kind, {"sp", "clq", "band"}); }

class DimacsReader {
 public:
  DimacsReader(const Source& source, const Scanner& in) : source_(source), in_(in) {}

  Reading read() {
    read_header();
    std::vector<Edge>& edges = reading_.instance.edges;
    edges.reserve(std::min<std::uint64_t>(m_, in_.bytes_left() / 4));
    while (in_.next_content()) read_line();
    if (edges.size() != m_ && (edges.size() % 2 != 0 || edges.size() / 2 != m_)) {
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
      } else if (tag == 'n' || tag == 'v') {
        read_weight();
      } else {
        in_.unexpected(word, "an edge 'e U V' or a weight 'n V W'");
      }
    }
    in_.expect_line_end();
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
  std::vector<bool> has_weight_;
  Reading reading_;
};

}  // namespace

bool is_dimacs_header(Scanner in) {
  if (!same_word(in.token(), "p")) return false;
  const std::string_view kind = in.token();
  // In an edge list 'p q' is an edge, but at the very end of a file 'p ed' is a header that was cut short.
  if (in.bytes_left() == 0 && std::string_view("edges col td tw vc").find(kind) != std::string_view::npos) return true;
  return is_core_kind(kind) || (!looks_numeric(kind) && all_digits(in.token()) && all_digits(in.token()));
}

Reading read_dimacs(const Source& source, Scanner in) { return DimacsReader(source, in).read(); }

}  // namespace wvc::input
