// Adjacency matrices in text.
#include "solver/input/common/cells.hpp"
#include "solver/input/common/filter.hpp"
#include "solver/input/common/name_index.hpp"
#include "solver/input/common/text.hpp"
#include "solver/input/tables/headings.hpp"
#include "solver/input/tables/matrix_layout.hpp"
#include "solver/input/tables/tables.hpp"

namespace wvc::input {
namespace {

// As 0, 1, 2 and V1, V2, V3 do, which programs write where they know no names.
bool only_count(const Labels& labels) {
  const std::string& last = labels.back();
  const std::string stem = labels.front().substr(0, labels.front().size() - 1);
  const std::size_t first = labels.front().back() == '1';
  for (std::size_t i = 0; i < labels.size() && last.starts_with(stem); ++i) {
    if (labels[i] != stem + std::to_string(first + i)) return false;
  }
  return last.starts_with(stem);
}

// R and MATLAB change a heading that is no identifier: 'Bo Li' to 'Bo.Li', and '7' to 'X7'.
bool is_spelling_of(const std::string& heading, const std::string& label) {
  return simplified(heading) == simplified(label) || simplified(heading) == 'x' + simplified(label);
}

class MatrixReader {
 public:
  MatrixReader(const Table& table, const MatrixLayout& layout)
      : table_(table),
        source_(table.source()),
        layout_(layout),
        n_(source_.vertex_count(source_.text.data(), layout.size)),
        filter_(source_, table.delimiter()) {
    filter_.require_matrix_column();
  }

  Reading read() {
    std::size_t index = 0;
    const std::size_t first_weights = layout_.titles.size() + layout_.size_rows;
    table_.for_each_row(
        [&](const Row& row) {
          if (row.marked) return;
          if (index >= layout_.first_row) {
            read_row(row, index - layout_.first_row + layout_.lacks_diagonal);
          } else if (index >= first_weights && index < first_weights + layout_.weight_rows) {
            read_weights(row);
          }
          ++index;
        },
        layout_.keeps_blank_rows);
    Instance& instance = reading_.instance;
    reading_.weighted = instance.weights.size();
    if (layout_.weight_rows > 0 && reading_.weighted != n_) {
      source_.fail("there are " + std::to_string(reading_.weighted) + " weights above a matrix of " +
                   std::to_string(n_) + " vertices");
    }
    instance.weights.resize(n_, 1);
    name_vertices();
    settle_diagonal();
    describe();
    reading_.filtered = true;
    return std::move(reading_);
  }

 private:
  void read_weights(const Row& row) {
    for (std::size_t i = 0; i < row.extent(); ++i)
      reading_.instance.weights.push_back(source_.weight(row.place, row[i]));
  }

  void read_row(const Row& row, Vertex v) {
    const std::size_t first = layout_.first_column;
    const std::size_t length =
        layout_.is_packed ? row[0].size() : row.fields.size() - std::min(first, row.fields.size());
    if (v == 0) shortest_ = length;
    const bool is_whole =
        shortest_ >= n_ ? length >= n_ : length >= shortest_ + v && row.extent() <= first + shortest_ + v;
    if (!is_whole || (layout_.is_packed ? length > n_ || row.extent() > 1 : row.extent() > first + n_)) {
      source_.fail(row.place, "this row has " + std::to_string(length) + " entries, but the matrix has " +
                                  std::to_string(n_) + " rows");
    }
    if (layout_.has_row_labels) row_labels_.emplace_back(row[first - 1]);
    for (Vertex u = 0; u < std::min<std::size_t>(length, n_); ++u) {
      if (is_edge(row, layout_.is_packed ? row[0].substr(u, 1) : row[first + u], u == v))
        reading_.instance.edges.push_back({v, u});
    }
  }

  bool is_edge(const Row& row, std::string_view cell, bool on_diagonal) {
    const Entry entry = entry_of(cell);
    if (entry == Entry::kNone) source_.fail(row.place, "expected an entry of the matrix, but found " + shown(cell));
    if (entry == Entry::kBlank) return false;
    if (!filter_.empty()) {
      const bool is_mark = !is_number(cell) && (entry == Entry::kZero || entry == Entry::kNonzero);
      return filter_.passes_entry(row.place, !is_mark ? cell : entry == Entry::kZero ? "0" : "1");
    }
    if (entry == Entry::kMissing) missing_.add(row.place);
    if (entry == Entry::kInfinite) {
      source_.fail(row.place, "is the entry " + shown(cell) + " an edge? Say which entries are, as in " +
                                  source_.option("where", "value<1e99"));
    }
    if (entry == Entry::kNonzero && !on_diagonal) (cell.front() == '-' ? has_negative_ : has_positive_) = true;
    return entry == Entry::kNonzero;
  }

  void name_vertices() {
    const Labels& columns = layout_.column_labels;
    const bool by_columns =
        row_labels_.empty() || (!columns.empty() && only_count(row_labels_) && !only_count(columns) &&
                                !std::ranges::equal(columns, row_labels_, is_spelling_of));
    NameIndex index(0);
    for (const std::string& label : by_columns ? columns : row_labels_) {
      const std::size_t before = index.size();
      if (label.empty() || index.declare(label) != before)
        source_.fail("two rows of the matrix have the label " + shown(label) + ", or one has none");
    }
    if (!row_labels_.empty() && !columns.empty()) match_columns(by_columns ? row_labels_ : columns, index, by_columns);
    reading_.instance.names = std::move(index).release();
  }

  // The columns may be in another order than the rows.
  void match_columns(const Labels& others, const NameIndex& index, bool others_are_rows) {
    std::vector<Vertex> vertices;
    for (const std::string& label : others) vertices.push_back(index.find(label));
    const auto stranger = std::ranges::find(vertices, kNoVertex);
    if (stranger == vertices.end()) {
      for (Edge& edge : reading_.instance.edges) {
        Vertex& end = others_are_rows ? edge.u : edge.v;
        end = vertices[end];
      }
      return;
    }
    if (std::ranges::equal(others, index.names(), is_spelling_of)) return;
    // Labels that only count say nothing, but two such runs may be the sides of a bipartite graph.
    if (only_count(others) && (is_symmetric() || source_.options.format == Format::kMatrix)) return;
    source_.fail("the label " + shown(others[stranger - vertices.begin()]) +
                 " is on only one side of the matrix. An adjacency matrix has the same vertices as rows and as "
                 "columns. Save the edges of two sides as a list" +
                 (only_count(others)
                      ? ". If row i and column i are one vertex, use " + source_.option("format", "matrix")
                      : ""));
  }

  bool is_symmetric() const {
    const std::vector<Edge>& edges = reading_.instance.edges;
    const auto has_mirror = [&](Edge edge) { return std::ranges::binary_search(edges, Edge{edge.v, edge.u}); };
    return std::ranges::all_of(edges, has_mirror) ||
           std::ranges::all_of(edges, [](Edge edge) { return edge.u <= edge.v; }) ||
           std::ranges::all_of(edges, [](Edge edge) { return edge.u >= edge.v; });
  }

  // In a matrix of similarities or distances, and in a Laplacian, the diagonal is not about edges.
  void settle_diagonal() {
    std::vector<Edge>& edges = reading_.instance.edges;
    const auto is_loop = [](Edge edge) { return edge.u == edge.v; };
    const std::size_t loops = std::ranges::count_if(edges, is_loop);
    if (loops == 0 || (loops < n_ && filter_.empty() && (has_positive_ || !has_negative_))) return;
    std::erase_if(edges, is_loop);
    source_.notice("entries on the diagonal are ignored (" + std::to_string(loops) + ")");
  }

  void describe() const {
    for (const char* title : layout_.titles) source_.notice_title(title);
    source_.notice(missing_, "a missing value gives no edge");
    filter_.report();
    const std::uint64_t entries = std::uint64_t{n_} * (n_ - 1) / (shortest_ < n_ ? 2 : 1);
    if (filter_.empty() && n_ > 3 && reading_.instance.edges.size() >= entries) {
      source_.notice("no entry is 0, so the graph is complete. To keep only some pairs, use a condition such as " +
                     source_.option("where", "value>0.1"));
    }
  }

  const Table& table_;
  const Source& source_;
  const MatrixLayout& layout_;
  Vertex n_;
  Filter filter_;
  Reading reading_;
  Labels row_labels_;
  std::size_t shortest_ = 0;  // The entries of the first row, which are fewer than n in a triangle.
  Tally missing_;
  bool has_negative_ = false;
  bool has_positive_ = false;
};

}  // namespace

bool is_matrix(const Table& table) {
  const Source& source = table.source();
  const std::optional<MatrixLayout> layout = find_matrix_layout(table);
  if (!layout || layout->doubt.empty()) return layout.has_value();
  if (source.options.format == Format::kEdges || has_extension(source.name, {".edges", ".edgelist", ".el"}))
    return false;
  source.fail(table.sample().front().place, "this is a square block of numbers, but " + layout->doubt +
                                                ". For an adjacency matrix use " + source.option("format", "matrix") +
                                                ", and if each row is one edge, " +
                                                source.option("columns", layout->has_row_labels ? "A,B" : "1,2"));
}

bool lacks_diagonal(const Table& table) {
  if (!has_extension(table.source().name, {".king"})) return false;
  const std::optional<MatrixLayout> layout = find_matrix_layout(table);
  return layout && layout->lacks_diagonal;
}

Reading read_matrix(const Table& table) {
  const std::optional<MatrixLayout> layout = find_matrix_layout(table);
  if (layout) return MatrixReader(table, *layout).read();
  const std::string shape = table.source().options.format == Format::kTriangle
                                ? "rows of 1, 2, 3 and more numbers, without labels"
                                : "a square matrix of numbers, with or without labels";
  table.source().fail(table.sample().front().place,
                      "expected " + shape + ", but the table has " + std::to_string(table.count_rows()) +
                          " rows, most of them with " + std::to_string(table.width()) + " fields");
}

}  // namespace wvc::input
