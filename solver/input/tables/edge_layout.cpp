#include "solver/input/tables/edge_layout.hpp"

#include "solver/input/common/text.hpp"
#include "solver/input/tables/column.hpp"
#include "solver/input/tables/declared_size.hpp"
#include "solver/input/tables/edge_evidence.hpp"
#include "solver/input/tables/edge_header.hpp"

namespace wvc::input {
namespace {

std::vector<std::size_t> filled_columns(const Table& table, const EdgeLayout& layout) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < table.width(); ++column) {
    const bool has_heading = layout.header && !(*layout.header)[column].empty() && table.width() == 2;
    if (layout.rows.empty() || has_heading || !Column(layout.rows, column).is_empty()) columns.push_back(column);
  }
  return columns;
}

Ends require_ends(const Source& source, const Row& header, const std::vector<std::size_t>& columns) {
  const std::optional<Ends> ends = ends_by_headings(header, columns);
  if (!ends && same_word(header[0], "id") && same_word(header[1], "label")) {
    source.fail(header.place, "this looks like Gephi's table of nodes, and the graph is in its table of edges");
  }
  if (!ends) {
    source.fail(header.place, "which two of the columns " + listed(header) + " hold an edge's ends? Use " +
                                  source.option("columns", "A,B") +
                                  ". If a row is a vertex and all its neighbours, use " +
                                  source.option("format", "adjacency-list"));
  }
  const std::string second = simplified(header[ends->to]);
  const std::string way_out = ". If each row is an edge, use " + columns_option(source, *ends);
  if (is_one_of(second, {"weight", "cost"})) {
    source.fail(header.place,
                "this looks like a table of weights, which belongs in " + source.option("weights", "FILE") + way_out);
  }
  if (is_one_of(second, {"label", "name"}) && is_name_heading(header[ends->from])) {
    source.fail(header.place, "this looks like a table of vertices, and the graph is in the table of edges" + way_out);
  }
  return *ends;
}

void choose_ends(const Table& table, EdgeLayout& layout) {
  const Source& source = table.source();
  const Row* header = layout.headings();
  const std::vector<std::string>& asked = source.options.columns;
  layout.ends_are_certain = true;
  if (asked.size() == 2) {
    layout.ends = {table.column(asked[0], header, "columns"), table.column(asked[1], header, "columns")};
    if (layout.ends.from == layout.ends.to) source.fail(source.option("columns") + " names one column twice");
    return;
  }
  if (const std::optional<Ends> ends = header != nullptr ? named_ends(*header) : std::nullopt) {
    // A comment does not change the order in which the vertices are met.
    layout.ends = header->marked && ends->from > ends->to ? Ends{ends->to, ends->from} : *ends;
    return;
  }
  if (layout.rows.empty() && header == nullptr) return;
  const std::vector<std::size_t> columns = filled_columns(table, layout);
  if (columns.size() < 2) {
    source.fail((header != nullptr ? header : &layout.rows.front())->place,
                "expected an edge, as two vertices in a row, or the header of a known format (see " +
                    source.option("format") + ')');
  }
  const auto is_heading = [&](std::string_view label) { return !all_digits(label) && recurs(label, {header, 1}); };
  if (header != nullptr && columns.size() > 2 && !describes_an_edge((*header)[columns[2]]) &&
      Column(layout.rows, columns[0]).any(is_heading)) {
    source.fail(header->place,
                "this looks like an adjacency matrix, but is no square of numbers: it may be truncated, or hold a word "
                "or a total");
  }
  if (header != nullptr) {
    layout.ends = require_ends(source, *header, columns);
    layout.ends_are_certain = paired_ends(*header).has_value() && columns.size() <= 2;
  } else {
    const bool has_arrows = columns.size() > 2 && Column(layout.rows, columns[1]).all(is_arrow) &&
                            layout.rows[0][columns[1]].size() > (table.delimiter() != ' ');
    layout.ends = {columns[0], columns[1 + has_arrows]};
    layout.ends_are_certain = is_from_konect(source);
  }
}

}  // namespace

EdgeLayout find_edge_layout(const Table& table) {
  EdgeLayout layout;
  layout.titles = table.sample().first(count_titles(table));
  layout.rows = table.sample().subspan(layout.titles.size());
  layout.counts = layout.rows.first(count_size_rows(table, layout.rows));
  layout.rows = layout.rows.subspan(layout.counts.size());
  if (std::optional<Row> header = find_header(table, layout.rows)) {
    layout.rows = layout.rows.subspan(header->marked ? 0 : 1);
    layout.header.emplace(std::move(*header));
  }
  choose_ends(table, layout);
  if (!layout.ends_are_certain) require_evidence_of_edges(table, layout.headings(), layout.rows, layout.ends);
  layout.numbered =
      Column(layout.rows, layout.ends.from).is_numeric() && Column(layout.rows, layout.ends.to).is_numeric();
  return layout;
}

}  // namespace wvc::input
