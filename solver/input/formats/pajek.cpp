// Pajek's networks: sections that start with a star, on the vertices 1 to n.
#include <utility>

#include "solver/input/common/cells.hpp"
#include "solver/input/formats/attributed_graph.hpp"
#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

class PajekReader {
 public:
  explicit PajekReader(const Source& source) : source_(source), in_(source), graph_(source, "label") {}

  Reading read() {
    for (in_.find_text(); in_.more();) read_section();
    if (!has_vertices_) source_.fail("there is no '*Vertices N'");
    Reading reading = graph_.finish();
    reading.instance.edges = std::move(edges_);
    reading.filtered = false;  // These edges have passed no condition.
    return reading;
  }

 private:
  bool next_row() { return in_.next_text() && in_.peek() != '*'; }

  void read_section() {
    const std::string_view word = in_.token();
    if (same_word(word, "*network")) {
      in_.next_text();
    } else if (same_word(word, "*vertices")) {
      read_vertices();
    } else if (has_vertices_ && is_one_of(word, {"*edges", "*arcs", "*edgeslist", "*arcslist"})) {
      const bool is_list = lower(word.back()) == 't';
      while (next_row()) {
        const Vertex from = in_.vertex(n_);
        do {
          edges_.push_back({from, in_.vertex(n_)});
        } while (is_list && in_.more());
      }
    } else if (has_vertices_ && same_word(word, "*matrix")) {
      read_matrix();
    } else {
      in_.unexpected(word, has_vertices_ ? "*Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix" : "'*Vertices N'");
    }
  }

  // A word, or a text in quotes.
  std::string_view field() {
    if (!in_.more() || in_.peek() != '"') return in_.token();
    const std::string_view rest = in_.rest_of_line().substr(1);
    const std::size_t close = rest.find('"');
    if (close == std::string_view::npos) in_.fail("a quote is never closed");
    in_ = Scanner(source_, rest.data() + close + 1);
    return rest.substr(0, close);
  }

  // A row is an id, a label, coordinates, a shape, and then keys with their values. Any row may be left out.
  void read_vertices() {
    if (std::exchange(has_vertices_, true)) in_.fail(kSecondGraph);
    n_ = source_.vertex_count(in_.place(), in_.count("the number of vertices"));
    first_side_ = in_.more() ? in_.vertex(n_) + 1 : 0;
    for (Vertex v = 0; v < n_; ++v) graph_.add_node(std::to_string(v + 1), {in_.place()});
    while (next_row()) {
      AttributedGraph::Node& node = graph_.node(in_.vertex(n_));
      if (node.name) in_.fail("the vertex is listed twice: a line such as *Edges may be missing");
      if (in_.more()) graph_.set_attribute(node, in_.place(), "label", field());
      for (std::string_view key; in_.more();) {
        const std::string_view word = field();
        if (!key.empty() && !is_number(key) && is_number(word)) graph_.set_attribute(node, in_.place(), key, word);
        key = word;
      }
    }
  }

  // With two sides, the rows are the first and the columns the second.
  void read_matrix() {
    for (Vertex row = 0; row < (first_side_ > 0 ? first_side_ : n_); ++row) {
      if (!next_row()) in_.fail("the matrix ends after " + std::to_string(row) + " rows: it may be truncated");
      for (Vertex column = first_side_; column < n_; ++column) {
        const std::string_view entry = in_.token();
        if (!is_number(entry)) in_.unexpected(entry, "an entry of the matrix");
        if (!is_zero(entry)) edges_.push_back({row, column});
      }
      in_.expect_line_end();
    }
    in_.next_text();
  }

  const Source& source_;
  Scanner in_;
  AttributedGraph graph_;
  std::vector<Edge> edges_;
  bool has_vertices_ = false;
  Vertex n_ = 0;
  Vertex first_side_ = 0;
};

}  // namespace

bool is_pajek(const Source& source) {
  Scanner in(source);
  return in.find_text() && is_one_of(in.token(), {"*vertices", "*network", "*edges", "*arcs"});
}

Reading read_pajek(const Source& source) { return PajekReader(source).read(); }

}  // namespace wvc::input
