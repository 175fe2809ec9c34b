#include "solver/input/tables/declared_size.hpp"

#include "solver/input/common/cells.hpp"
#include "solver/input/common/scanner.hpp"
#include "solver/input/tables/tables.hpp"

namespace wvc::input {
namespace {

// None unless all names are whole numbers. `skipped` is left out.
std::optional<std::uint64_t> largest_name(const NamedGraph& graph, Vertex skipped = kNoVertex) {
  std::uint64_t largest = 0;
  for (Vertex v = 0; v < graph.index().size(); ++v) {
    const std::optional<std::uint64_t> number = whole_number(graph.index().names()[v]);
    if (!number) return std::nullopt;
    if (v != skipped) largest = std::max(largest, *number);
  }
  return largest;
}

// Goes past '% sym', '% asym' or '% bip', and returns that word.
std::string_view konect_kind(Scanner& in) {
  const std::string_view mark = in.token();
  const std::string_view kind = mark == "%" ? in.token() : mark.starts_with('%') ? mark.substr(1) : "";
  return is_one_of(kind, {"sym", "asym", "bip"}) ? kind : "";
}

}  // namespace

bool announces_edge_list(const Source& source) {
  Scanner in(source);
  return !konect_kind(in).empty();
}

bool is_from_konect(const Source& source) {
  Scanner in(source);
  if (konect_kind(in).empty()) return false;
  const std::string_view weights = in.token();
  return weights.ends_with("weighted") || weights.ends_with("signed") || weights == "positive";
}

DeclaredSize::DeclaredSize(const Table& table, Rows counts) : source_(table.source()), counts_(counts) {
  RowReader comments(table.comments(), ' ');
  for (Row row; comments.next(row);) read_comment(source_.line_at(row.place));
  read_konect();
  if (source_.options.format == Format::kEdges) vertices_ = edges_ = std::nullopt;
  if (counts.empty()) return;
  place_ = counts[0].place;
  vertices_ = to_count(counts[0][0]);
  edges_ = to_count(counts.size() == 2 ? counts[1][0] : counts[0][1]);
}

// SNAP writes "# Nodes: 5242 Edges: 28980", and Octave "# nnz: 12". Prose such as "from 1000 nodes" is no claim.
void DeclaredSize::read_comment(std::string_view line) {
  std::vector<std::string_view> words;
  for (std::string_view rest = line; !rest.empty();) {
    const std::size_t end = std::min(rest.find_first_of(" \t,;:=#%"), rest.size());
    if (end > 0) words.push_back(rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  std::erase_if(words, [](std::string_view word) { return is_one_of(word, {"number", "of", "and"}); });
  std::optional<std::uint64_t> vertices = vertices_;
  std::optional<std::uint64_t> edges = edges_;
  if (words.empty() || words.size() % 2 != 0) return;
  for (std::size_t i = 0; i < words.size(); i += 2) {
    const bool count_is_first = all_digits(words[i]);
    const std::string_view noun = words[i + count_is_first];
    const bool counts_edges = is_one_of(noun, {"edges", "arcs", "nnz"});
    if (!counts_edges && !is_one_of(noun, {"nodes", "vertices"}) && !(noun == "rows" && edges_)) return;
    if (!((counts_edges ? edges : vertices) = to_count(words[i + !count_is_first]))) return;
  }
  place_ = line.data();
  vertices_ = vertices;
  edges_ = edges;
}

// The second line is '% EDGES ROWS COLUMNS'.
void DeclaredSize::read_konect() {
  Scanner in(source_);
  const std::string_view kind = konect_kind(in);
  has_two_sides_ = same_word(kind, "bip");
  if (kind.empty() || !in.next_line() || in.token() != "%" || in.tokens_left() != 3) return;
  place_ = in.place();
  edges_ = to_count(in.token());
  vertices_ = to_count(in.token());
  right_side_ = to_count(in.token()).value_or(0);
}

std::vector<std::string> DeclaredSize::settle(const NamedGraph& graph, std::size_t rows) {
  if (!counts_.empty() && !edges_) assign_single_count(graph, rows);
  require_edges(rows);
  return has_two_sides_ ? missing_sides(graph) : missing_vertices(graph);
}

void DeclaredSize::assign_single_count(const NamedGraph& graph, std::size_t rows) {
  const std::uint64_t count = vertices_.value_or(0);
  if (source_.options.format == Format::kCountedEdges || count == graph.index().size()) return;
  const std::optional<std::uint64_t> largest = largest_name(graph);
  const bool counts_vertices = largest && (count == *largest + 1 || (count == *largest && !graph.has("0")));
  const bool could_count_vertices = largest && count >= *largest && count > graph.index().size();
  if (count == rows ? could_count_vertices : !counts_vertices) {
    source_.fail(place_, "what does " + std::to_string(count) + " count, above " + std::to_string(rows) +
                             " edges? If it is the vertices, use " + source_.option("format", "counted-edges") +
                             ", and to skip the line " + source_.option("header"));
  }
  if (count == rows) vertices_.reset();
}

std::string DeclaredSize::way_out() const {
  return counts_.empty() ? ". To read it as it is, use " + source_.option("format", "edges")
                         : ". If that line is no count, but names vertices, use " + source_.option("no-header");
}

// Files list one direction or both, and count one or both.
void DeclaredSize::require_edges(std::size_t rows) const {
  if (!edges_ || rows == *edges_ || rows == 2 * *edges_ || (2 * rows == *edges_ && counts_.empty() && right_side_ == 0))
    return;
  const std::string cause =
      "this line gives " + std::to_string(*edges_) + " edges, but the file has " + std::to_string(rows);
  if (rows < *edges_) source_.fail(place_, cause + ": it may be truncated" + way_out());
  if (!counts_.empty()) source_.fail(place_, cause + way_out());
  source_.notice(place_, cause + ", and all are read");
}

std::vector<std::string> DeclaredSize::missing_vertices(const NamedGraph& graph) const {
  const std::size_t named = graph.index().size();
  if (!vertices_ || *vertices_ == named) return {};
  const std::string cause =
      "this line gives " + std::to_string(*vertices_) + " vertices, but the edges name " + std::to_string(named);
  if (*vertices_ < named) {
    if (!counts_.empty()) source_.fail(place_, cause + way_out());
    source_.notice(place_, cause + ", and all are read");
    return {};
  }
  const std::uint64_t first = graph.has("0") ? 0 : 1;
  const std::optional<std::uint64_t> largest = largest_name(graph);
  if (!largest || *largest - first + 1 > *vertices_) {
    if (!source_.options.weights.empty()) return {};
    source_.fail(place_, cause + ", and the others have no names. List them in " + source_.option("weights", "FILE") +
                             way_out());
  }
  std::vector<std::string> missing;
  source_.vertex_count(place_, *vertices_);
  for (std::uint64_t v = first; v < first + *vertices_; ++v) {
    if (std::string name = std::to_string(v); !graph.has(name)) missing.push_back(std::move(name));
  }
  source_.notice(place_, cause + ". The others are added: " + shown(missing.front()) + and_more(missing.size()));
  return missing;
}

std::vector<std::string> DeclaredSize::missing_sides(const NamedGraph& graph) const {
  std::vector<std::string> missing;
  if (!vertices_) return missing;
  for (const auto& [side, count] : {std::pair('L', *vertices_), std::pair('R', right_side_)}) {
    for (Vertex v = source_.vertex_count(place_, count); v > 0; --v) {
      if (std::string name = side + std::to_string(count - v + 1); !graph.has(name)) missing.push_back(std::move(name));
    }
  }
  return missing;
}

void refuse_counts_as_edge(const Source& source, const Row& first, const NamedGraph& graph) {
  const std::size_t rows = graph.edges().size() - 1;
  const std::uint64_t n = to_count(first[0]).value_or(0);
  const bool is_matrix = first.fields.size() == 3 && first[0] == first[1];
  const std::optional<std::uint64_t> m = to_count(first[is_matrix ? 2 : 1]);
  if (n == 0 || !m || rows == 0 || first.fields.size() > 3) return;
  const Vertex second = graph.edges().front().v;
  const std::optional<std::uint64_t> largest = largest_name(graph, is_matrix ? kNoVertex : second);
  const auto is_recurring = [&](Vertex v) {
    return std::any_of(graph.edges().begin() + 1, graph.edges().end(),
                       [&](Edge edge) { return edge.u == v || edge.v == v; });
  };
  // Above names that are text, two numbers that never recur are counts or pandas' headings.
  if (largest ? *largest > n : is_recurring(0) || is_recurring(second) || n + 2 < graph.index().size()) return;
  const bool fits = *m == rows && (first.fields.size() == 2 || is_matrix || !is_recurring(second));
  // A count of edges that is wrong, as in a file that was cut short, is far from the numbers of the vertices.
  const bool stands_out = is_matrix ? *m > rows && rows > 2
                                    : *m > n + 1 && rows > 2 && 2 * graph.index().size() > n &&
                                          (*m > rows || 2 * *m == rows) && !is_recurring(second);
  if (!fits && !stands_out) return;
  source.fail(first.place,
              "is " + listed(first) + " an edge, or the numbers of vertices and edges?" +
                  (fits || 2 * *m == rows
                       ? ""
                       : " The file has " + std::to_string(rows) + " edges below it, so it may be truncated.") +
                  " Use " + source.option("no-header") + " for an edge, or " +
                  source.option("format", is_matrix ? "matrix-market" : "counted-edges") + " for the numbers");
}

}  // namespace wvc::input
