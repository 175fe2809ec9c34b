// Edge lists and CSV.
#include <unordered_map>
#include <utility>

#include "solver/input/common/cells.hpp"
#include "solver/input/common/filter.hpp"
#include "solver/input/common/text.hpp"
#include "solver/input/tables/column.hpp"
#include "solver/input/tables/declared_size.hpp"
#include "solver/input/tables/edge_doubts.hpp"
#include "solver/input/tables/edge_evidence.hpp"
#include "solver/input/tables/edge_header.hpp"
#include "solver/input/tables/odd_rows.hpp"
#include "solver/input/tables/tables.hpp"

namespace wvc::input {
namespace {

// PLINK names a person by a family and an id within it. Returns the families' columns if the ids alone are not enough.
std::optional<Ends> needed_families(const Table& table, const EdgeLayout& layout) {
  const Row* header = layout.headings();
  const std::optional<Ends> columns = header != nullptr ? family_columns(*header, layout.ends) : std::nullopt;
  if (!columns) return std::nullopt;
  std::unordered_map<std::string, std::string> families;
  bool clash = false;
  const auto meet = [&](std::string_view id, std::string_view family) {
    clash |= families.try_emplace(std::string(id), family).first->second != family;
  };
  table.for_each_row([&](const Row& row) {
    if (row.marked || row.place <= header->place || row.fields == header->fields) return;
    meet(row[layout.ends.from], row[columns->from]);
    meet(row[layout.ends.to], row[columns->to]);
  });
  if (!clash) return std::nullopt;
  table.source().notice("some ids occur in several families, so a vertex is named FAMILY:ID");
  return columns;
}

class EdgeListReader {
 public:
  explicit EdgeListReader(const Table& table)
      : table_(table),
        source_(table.source()),
        layout_(find_edge_layout(table)),
        declared_(table, layout_.counts),
        graph_(source_),
        odd_rows_(table, layout_, graph_),
        filter_(source_, table.delimiter()),
        families_(needed_families(table, layout_)) {
    const auto first = std::ranges::find_if(layout_.rows, [](const Row& row) { return row.filled() > 1; });
    const bool by_header = layout_.header && (table.delimiter() != ' ' || first == layout_.rows.end());
    model_ = by_header ? layout_.headings() : first != layout_.rows.end() ? &*first : &table.sample().front();
    has_attributes_ = !model_->dictionary.empty();
    for (const Condition& condition : source_.options.where) {
      if (!has_attributes_) tested_columns_.push_back(table.column(condition.column, layout_.headings(), "where"));
    }
    // Where all names are numbers or have quotes, a bare NA is none.
    const auto is_plain = [&](const Row& row) {
      const auto is_known = [&](std::size_t end) {
        return row.is_quoted(end) || is_number(row[end]) || is_missing_value(row[end]) || row[end].empty();
      };
      return is_known(layout_.ends.from) && is_known(layout_.ends.to);
    };
    has_missing_values_ = std::ranges::all_of(layout_.rows, is_plain);
  }

  Reading read() {
    start_with_header_edge();
    const char* start = layout_.rows.empty() ? source_.end() : layout_.rows.front().place;
    table_.for_each_row([&](const Row& row) {
      if (row.marked ? !odd_rows_.is_marked_edge(row) : row.place < start) return;
      // Files that were joined repeat their header.
      if (layout_.header && row.fields == layout_.header->fields) return odd_rows_.add_repeated_header(row);
      read_row(row);
    });
    rows_ += odd_rows_.settle();
    const bool is_bare = graph_.index().size() == 0 && layout_.counts.empty();
    if (is_bare && source_.options.weights.empty()) source_.fail("there is a header, but no edge below it");
    if (filter_.empty() && !declared_.has_two_sides()) settle_doubts(table_, layout_, graph_);
    describe_layout();
    filter_.report();
    return finish(declared_.settle(graph_, rows_));
  }

 private:
  // Where a header such as a,b,weight is also an edge, stored certificates have its two vertices first.
  void start_with_header_edge() {
    const Row* header = layout_.headings();
    if (header == nullptr || header->marked || source_.options.header || layout_.ends_are_certain ||
        layout_.ends.to != 1)
      return;
    const auto ends = [](const Row& row) { return std::minmax({row[0], row[1]}); };
    if (std::ranges::count(layout_.rows, ends(*header), ends) == 0) return;
    graph_.add_vertex((*header)[0]);
    graph_.add_vertex((*header)[1]);
  }

  std::string_view name(const Row& row, std::size_t column) const {
    const std::string_view cell = row[column];
    return has_missing_values_ && !cell.empty() && !is_digit(cell[0]) && !row.is_quoted(column) &&
                   is_missing_value(cell)
               ? ""
               : cell;
  }

  void read_row(const Row& row) {
    const std::string_view from = name(row, layout_.ends.from);
    const std::string_view to = name(row, layout_.ends.to);
    if (from.empty() && to.empty())
      source_.fail(row.place, "expected two vertices, but found " + listed(row) + ": the row is incomplete");
    if (from.empty() || to.empty()) {
      if (row.extent() > model_->fields.size()) refuse_shape(row);
      return odd_rows_.add_lone_vertex(row, from.empty() ? to : from);
    }
    const bool fits = row.fields.size() >= model_->extent() && row.extent() <= model_->fields.size();
    if (!fits && source_.options.columns.empty()) refuse_shape(row);
    ++rows_;
    if (families_) {
      add_edge(row, std::string(row[families_->from]).append(":").append(from),
               std::string(row[families_->to]).append(":").append(to));
    } else if (declared_.has_two_sides()) {
      add_edge(row, 'L' + std::string(from), 'R' + std::string(to));
    } else {
      add_edge(row, from, to);
    }
  }

  void add_edge(const Row& row, std::string_view from, std::string_view to) {
    const std::size_t known = graph_.index().size();
    const Vertex u = graph_.add_vertex(from);
    const auto cell = [&](std::size_t i) {
      return has_attributes_ ? row.attribute(source_.options.where[i].column) : row[tested_columns_[i]];
    };
    if (!filter_.empty() && !filter_.passes_row(row.place, cell)) {
      graph_.add_vertex(to);
      return;
    }
    graph_.add_edge(u, to);
    if (u >= known && graph_.edges().back().v >= known) odd_rows_.add_fresh_edge(row);
  }

  // Advice to ignore the other fields would lose edges if they are vertices.
  [[noreturn]] void refuse_shape(const Row& row) const {
    const std::string cause = "this row has " + std::to_string(row.extent()) + " fields, but line " +
                              std::to_string(source_.line_of(model_->place)) + " has " +
                              std::to_string(model_->extent());
    const Column extra(layout_.rows, layout_.ends.to + 1);
    const bool holds_values =
        !extra.any(is_arrow) &&
        (extra.any(is_fraction) || extra.is_numeric() != layout_.numbered || layout_.ends_are_certain);
    if (!row.dictionary.empty()) source_.fail(row.place, cause + ". Save names with spaces with another delimiter");
    if (!holds_values && Column(layout_.rows, layout_.ends.from).is_distinct()) {
      source_.fail(row.place, cause + ". If a row is a vertex and all its neighbours, use " +
                                  source_.option("format", "adjacency-list"));
    }
    if (!holds_values && !layout_.numbered) {
      source_.fail(row.place, cause + ". Put quotes around names with " +
                                  (table_.delimiter() == ' ' ? "spaces" : "the delimiter") +
                                  ", and one edge in each row");
    }
    if (!holds_values)
      source_.fail(row.place,
                   cause + ". A file must hold one table, with one edge in each row and the same columns in all");
    source_.fail(row.place, cause + ". If each row is one edge, use " + columns_option(source_, layout_.ends));
  }

  void describe_layout() const {
    const Options& options = source_.options;
    for (const Row& title : layout_.titles) source_.notice_title(title.place);
    if (!layout_.counts.empty() && options.format != Format::kCountedEdges) {
      source_.notice(layout_.counts[0].place, listed(layout_.counts[0]) + " is taken for the size of the graph");
    }
    if (declared_.has_two_sides())
      source_.notice("each side is numbered from 1, so the vertices are named L1, L2, ... and R1, R2, ...");
    const Row* header = layout_.headings();
    header != nullptr ? describe_header(*header) : describe_other_columns();
  }

  void describe_other_columns() const {
    if (model_->extent() <= layout_.ends.to + 1 || layout_.ends_are_certain || layout_.rows.empty() || !filter_.empty())
      return;
    const Column next(layout_.rows, layout_.ends.to + 1);
    // Whole numbers may be weights or vertices.
    const bool may_be_vertices = layout_.numbered && next.is_whole() && !next.is_constant();
    source_.notice("each row is read as one edge, and its other columns are ignored" +
                   (may_be_vertices ? ". For other ends use " + source_.option("columns", "A,B") +
                                          ", and if a row is a vertex and all its neighbours, " +
                                          source_.option("format", "adjacency-list")
                                    : ""));
  }

  void describe_header(const Row& header) const {
    if (named_ends(header)) return;
    const std::string_view from = header[layout_.ends.from];
    const std::string_view to = header[layout_.ends.to];
    const bool is_told = source_.options.header || !source_.options.columns.empty();
    if (!is_told || graph_.has(from) || graph_.has(to) || is_number(from)) {
      source_.notice("line " + std::to_string(source_.line_of(header.place)) + " is taken for a header" +
                     (from.empty() ? "" : ", with the ends " + shown(from) + " and " + shown(to)));
    }
    // As user_id and item_id, each of which counts from 1.
    const bool may_be_sides = layout_.numbered && simplified(from).ends_with("id") && simplified(to).ends_with("id") &&
                              !are_twin_headings(from, to);
    if (may_be_sides && Column(layout_.rows, layout_.ends.from).shares_a_name(Column(layout_.rows, layout_.ends.to))) {
      source_.notice("a number that stands below both " + shown(from) + " and " + shown(to) +
                     " is one vertex. If they are two, put a letter before the numbers of one column");
    }
  }

  // Beside a weights file, vertices without an edge come last, as do those that only the weights name.
  Reading finish(std::vector<std::string> missing) {
    if (source_.options.weights.empty()) {
      for (const std::string& name : std::exchange(missing, {})) graph_.add_vertex(name);
    }
    Reading reading = std::move(graph_).finish();
    reading.instance.names.insert(reading.instance.names.end(), missing.begin(), missing.end());
    reading.instance.weights.resize(reading.instance.names.size(), 1);
    reading.filtered = true;
    const auto is_weight = [](std::string_view heading) { return same_word(heading, "weight"); };
    if ((layout_.header && std::ranges::any_of(layout_.header->fields, is_weight)) ||
        !model_->attribute("weight").empty()) {
      reading.weights_hint = "The weight column belongs to the edges, and is not used";
    }
    return reading;
  }

  const Table& table_;
  const Source& source_;
  EdgeLayout layout_;
  DeclaredSize declared_;
  NamedGraph graph_;
  OddRows odd_rows_;
  Filter filter_;
  std::optional<Ends> families_;
  const Row* model_ = nullptr;  // The row whose shape the others must have.
  bool has_attributes_ = false;
  bool has_missing_values_ = false;
  std::vector<std::size_t> tested_columns_;
  std::size_t rows_ = 0;
};

}  // namespace

bool is_counted_edge_list(const Table& table) {
  const Rows rows = table.sample();
  return rows.front().fields.size() == 2 && count_size_rows(table, rows) > 0;
}

Reading read_edge_list(const Table& table) { return EdgeListReader(table).read(); }

Reading read_edge_index(const Table& table) {
  const Source& source = table.source();
  const Rows rows = table.sample().subspan(source.options.header == true);
  if (rows.size() != 2) source.fail(table.sample().back().place, "expected two rows, with an edge in each column");
  NamedGraph graph(source);
  for (std::size_t i = 0; i < std::max(rows[0].extent(), rows[1].extent()); ++i) {
    if (rows[0][i].empty() || rows[1][i].empty())
      source.fail(rows[1].place, "column " + std::to_string(i + 1) + " lacks a vertex");
    graph.add_edge(rows[0][i], rows[1][i]);
  }
  return std::move(graph).finish();
}

}  // namespace wvc::input
