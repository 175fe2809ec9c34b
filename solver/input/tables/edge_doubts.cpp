#include "solver/input/tables/edge_doubts.hpp"

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"
#include "solver/input/tables/column.hpp"
#include "solver/input/tables/declared_size.hpp"
#include "solver/input/tables/odd_rows.hpp"

namespace wvc::input {
namespace {

// The header of a data frame without names is also an ordinary edge. It makes no difference if that edge recurs.
void doubt_edge_from_pandas(const Source& source, const Row& top, const NamedGraph& graph) {
  const Edge first = graph.edges().front();
  const auto is_first = [&](Edge edge) { return edge == first || edge == Edge{first.v, first.u}; };
  if (std::ranges::count_if(graph.edges(), is_first) > 1) return;
  source.notice(top.place, listed(top) + " is read as an edge. If it is the header that pandas writes, use " +
                               source.option("header"));
}

// A first row whose names never recur may be a header.
void doubt_first_row(const Table& table, const EdgeLayout& layout, const NamedGraph& graph) {
  const Source& source = table.source();
  const Row& top = layout.rows.front();
  const std::string_view from = top[layout.ends.from];
  const std::string_view to = top[layout.ends.to];
  const Rows below = layout.rows.subspan(1);
  const bool is_from_pandas = table.delimiter() != ' ' && numbers_the_columns(top);
  if (from.empty() || to.empty() || graph.edges().size() < 2 || !top.dictionary.empty()) return;
  if (std::ranges::any_of(top.fields, looks_numeric) && !is_from_pandas) return;
  // Above weights with a point, the heading 2 is none of them.
  const auto has_point = [](std::string_view cell) { return contains(cell, "."); };
  const bool heads_weights = is_from_pandas && Column(below, 2).all(has_point);
  if (!heads_weights && !is_isolated_edge(graph, from, to)) {
    if (is_from_pandas && top.place == source.text.data()) doubt_edge_from_pandas(source, top, graph);
    return;
  }
  const auto has_digit = [](std::string_view name) { return std::ranges::any_of(name, is_digit); };
  const bool stands_out = (is_common_heading(from) && is_common_heading(to)) ||
                          (top.is_quoted(0) && !below[0].is_quoted(0)) ||
                          (!has_digit(from) && !has_digit(to) && Column(below, layout.ends.from).all(has_digit));
  const std::string question = "is " + listed(top) + " a header or an edge? ";
  if (is_from_pandas ? heads_weights || !graph.has("2") : table.delimiter() != ' ' || stands_out) {
    source.fail(top.place, question + (heads_weights ? "pandas numbers its columns so" : "Neither name occurs again") +
                               ". Use " + source.option("header") + " or " + source.option("no-header"));
  }
  source.notice(top.place, listed(top) + " is read as an edge, though neither name occurs again. For a header use " +
                               source.option("header"));
}

// NA is also Namibia, but then it stands among names like it.
void doubt_missing_values(const Source& source, const EdgeLayout& layout, const NamedGraph& graph) {
  const std::vector<std::string>& names = graph.index().names();
  for (const std::string_view word : {"NA", "<NA>", "N/A", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N", "-"}) {
    const Vertex v = graph.index().find(word);
    const auto starts_at_it = [&](Edge edge) { return edge.u == v && edge.v != v; };
    const auto is_alike = [&](const std::string& name) { return name.size() == word.size() && word == "NA"; };
    const auto quotes_it = [&](const Row& row) { return row[layout.ends.to] == word && row.is_quoted(layout.ends.to); };
    if (v == kNoVertex || std::ranges::any_of(graph.edges(), starts_at_it) || std::ranges::all_of(names, is_alike) ||
        std::ranges::any_of(layout.rows, quotes_it))
      continue;
    source.fail("is " + shown(word) +
                " a vertex or a missing value? Leave the field empty for a vertex with no edge. If it is a name, use " +
                source.option("format", "edges"));
  }
}

void doubt_last_row(const Source& source, const NamedGraph& graph) {
  const Edge last = graph.edges().back();
  const std::vector<std::string>& names = graph.index().names();
  const bool is_sum = is_one_of(simplified(names[last.u]), {"total", "sum", "grandtotal"}) && is_number(names[last.v]);
  const bool is_end_mark = last.u == last.v && is_one_of(names[last.u], {"0", "-1"}) && graph.edges().size() > 1;
  if (!is_sum && !is_end_mark) return;
  if (std::ranges::count(graph.edges(), last.u, &Edge::u) > 1 ||
      std::ranges::count(graph.edges(), last.u, &Edge::v) > is_end_mark)
    return;
  source.fail(source.end() - 1,
              shown(names[last.u]) +
                  " is in no other row, and looks like a footer. Remove the row. If it is an edge, use " +
                  source.option("format", "edges"));
}

// Rows that give each vertex a weight or a label may stand above the edges, with nothing between them.
void doubt_two_sections(const Source& source, const Row& top, const NamedGraph& graph) {
  const std::vector<Edge>& edges = graph.edges();
  const std::vector<std::string>& names = graph.index().names();
  const auto is_mixed = [&](Edge edge) { return is_number(names[edge.u]) != is_number(names[edge.v]); };
  const std::uint64_t n = to_count(top[0]).value_or(0);
  const bool is_counted = n > 2 && n < edges.size() && to_count(top[1]) == edges.size() - 1 - n;
  const auto first = edges.begin() + is_counted;
  const auto second = is_counted ? first + n : std::ranges::find_if_not(edges, is_mixed);
  if (second - first < 2 || second == edges.end()) return;
  std::vector<bool> declared(names.size());
  for (auto edge = first; edge != second; ++edge) {
    if (declared[edge->u]) return;
    declared[edge->u] = true;
  }
  if (!std::all_of(second, edges.end(), [&](Edge edge) { return declared[edge.u] && declared[edge.v]; })) return;
  source.fail(top.place,
              "the first " + std::to_string(second - first) +
                  " rows look like vertices with their weights or labels, and the rest like edges. Put weights in " +
                  source.option("weights", "FILE") + ". If all rows are edges, use " +
                  source.option("format", "edges"));
}

// A table of all pairs says by a value which of them are edges.
void doubt_all_pairs(const Table& table, const EdgeLayout& layout, const NamedGraph& graph) {
  const Source& source = table.source();
  const std::uint64_t n = graph.index().size();
  const std::uint64_t m = graph.edges().size();
  const std::uint64_t pairs = n * (n - 1) / 2;
  if (n < 2 || (m != pairs && m != pairs + n && m != 2 * pairs && m != n * n)) return;
  const auto is_off = [](std::string_view cell) {
    return truth_value(cell) == false || (is_number(cell) && is_zero(cell));
  };
  const auto is_flag = [](std::string_view cell) {
    return truth_value(cell) || whole_number(cell) == 0 || whole_number(cell) == 1;
  };
  for (std::size_t column = table.width(); column-- > std::max(layout.ends.from, layout.ends.to) + 1;) {
    const Column cells(layout.rows, column);
    if (!cells.is_numeric() && !cells.all(is_flag)) continue;
    const std::string_view heading = layout.header ? (*layout.header)[column] : "";
    const bool is_word = !heading.empty() &&
                         std::ranges::all_of(heading, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
    const std::string key = is_word ? std::string(heading) : std::to_string(column + 1);
    const std::string cause = "the table lists every pair of its " + std::to_string(n) + " vertices";
    if (cells.any(is_off) && (cells.all(is_flag) || m == n * n) && n > 2 && source.options.format == Format::kAuto) {
      source.fail(cause + ", and some have the value 0. If those are no edges, use " +
                  source.option("where", key + "!=0") + ", and if they are, " + source.option("format", "edges"));
    }
    if (n > 3)
      source.notice(cause + ", so the graph is complete. To keep only some pairs, use a condition such as " +
                    source.option("where", key + ">0.1"));
    return;
  }
}

}  // namespace

void settle_doubts(const Table& table, const EdgeLayout& layout, const NamedGraph& graph) {
  const Source& source = table.source();
  const bool is_auto = source.options.format == Format::kAuto;
  if (graph.edges().empty() || layout.rows.empty()) return;
  if (!layout.header && !source.options.header && layout.counts.empty()) {
    if (is_auto && layout.rows[0].filled() > 1) refuse_counts_as_edge(source, layout.rows[0], graph);
    if (layout.rows.size() > 1) doubt_first_row(table, layout, graph);
  }
  if (is_auto) {
    doubt_missing_values(source, layout, graph);
    doubt_last_row(source, graph);
    doubt_two_sections(source, layout.rows[0], graph);
  }
  doubt_all_pairs(table, layout, graph);
}

}  // namespace wvc::input
