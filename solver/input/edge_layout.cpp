#include "solver/input/edge_layout.hpp"

#include <span>

#include "solver/input/text.hpp"

namespace wvc::input {
namespace {

using Rows = std::span<const Row>;

constexpr std::size_t kMostTitles = 10;

bool is_numeric_column(Rows rows, std::size_t column) {
  return !rows.empty() && std::ranges::all_of(rows, [&](const Row& row) { return looks_numeric(row[column]); });
}

bool is_empty_column(Rows rows, std::size_t column) {
  return std::ranges::all_of(rows, [&](const Row& row) { return row[column].empty(); });
}

bool recurs(std::string_view name, Rows rows) {
  return std::ranges::any_of(rows, [&](const Row& row) { return std::ranges::count(row.fields, name) > 0; });
}

// The rows above a known header, or else those that do not have the table's shape.
std::size_t count_titles(const Source& source, const Table& table) {
  const Rows rows = table.sample();
  const std::size_t most = std::min(kMostTitles, rows.size() - 1);
  const auto could_be_title = [&](std::size_t i) {
    const auto is_text = [](std::string_view field) { return !field.empty() && !looks_numeric(field); };
    return std::ranges::any_of(rows[i].fields, is_text) &&
           (rows[i].filled() == 1 || rows[i][0].empty() || !recurs(rows[i][0], rows.subspan(i + 1)));
  };
  for (std::size_t i = 0; i <= most && source.options.header != false; ++i) {
    if (named_ends(rows[i]) && rows[i].fields.size() >= table.width()) return i;
    if (!could_be_title(i)) break;
  }
  const auto fits = [&](const Row& row) {
    return row.filled() > 1 && (row.fields.size() == table.width() || row.extent() == rows.back().extent() ||
                                (table.delimiter() != ' ' && row.fields.size() > table.width()));
  };
  std::size_t count = 0;
  while (count < most && !fits(rows[count]) && could_be_title(count)) ++count;
  return count;
}

// As "node1, node2" or "u, v" do. Vertices may have such names too, but those would mostly recur.
bool sounds_like_header(const Row& row) {
  std::string first = simplified(row[0]);
  std::string second = simplified(row[1]);
  if (first == "u" && second == "v") return true;
  const bool counted =
      (first.ends_with('1') && second.ends_with('2')) || (first.ends_with('a') && second.ends_with('b'));
  if (!counted) return false;
  first.pop_back();
  second.pop_back();
  return first == second && is_one_of(first, {"node", "vertex", "id", "name", "label", "end", "nodeid"});
}

bool is_header(const Source& source, const Table& table, Rows rows) {
  const Row& top = rows.front();
  const Rows below = rows.subspan(1);
  if (source.options.header) return *source.options.header;
  const auto is_name = [](const std::string& key) { return !all_digits(key); };
  if (named_ends(top) || std::ranges::any_of(source.options.columns, is_name)) return true;
  if (below.empty() || std::ranges::any_of(top.fields, looks_numeric)) return false;
  const auto is_vertex = [&](std::string_view name) { return !name.empty() && recurs(name, below); };
  if (is_vertex(top[0]) || is_vertex(top[1])) return false;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (!top[column].empty() && is_numeric_column(below, column)) return true;
  }
  return sounds_like_header(top) || (top[0].empty() && is_numeric_column(below, 0));
}

bool describes_an_edge(std::string_view heading) {
  return is_one_of(simplified(heading), {"", "id", "index", "edge", "edgeid", "weight", "w", "cost", "value", "length",
                                         "distance", "count", "type", "label", "time", "timestamp", "date", "note"});
}

Ends choose_ends(const Source& source, const Table& table, const Row* header, Rows rows) {
  const std::vector<std::string>& asked = source.options.columns;
  if (asked.size() == 2) {
    const Ends ends{table.column(asked[0], header, "--columns"), table.column(asked[1], header, "--columns")};
    if (ends.from == ends.to) source.fail("--columns names one column twice");
    return ends;
  }
  if (const std::optional<Ends> ends = header != nullptr ? named_ends(*header) : std::nullopt) return *ends;

  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (rows.empty() || !is_empty_column(rows, column)) columns.push_back(column);
  }
  const char* place = (header != nullptr ? header : &rows.front())->place;
  if (columns.size() < 2) {
    source.fail(place, "expected an edge, as two vertices in a row, or the header of a known format (see --format)");
  }
  if (header != nullptr && columns.size() > 2) {
    std::erase_if(columns, [&](std::size_t column) { return describes_an_edge((*header)[column]); });
    if (columns.size() != 2) {
      source.fail(place, "which two of the columns " + listed(*header) + " hold an edge's ends? Use --columns A,B");
    }
  }
  if (header != nullptr && is_one_of(simplified((*header)[columns[1]]), {"weight", "cost"})) {
    source.fail(place,
                "this looks like a table of weights, which belongs after --weights. For edges use --columns 1,2");
  }
  if (table.delimiter() == ' ' && columns.size() > 2 && !is_numeric_column(rows, columns[2])) {
    source.fail(place, "a row has " + std::to_string(columns.size()) +
                           " words, not two vertices. Put quotes around names with spaces, or use --columns A,B");
  }
  return {columns[0], columns[1]};
}

// Other formats that would pass for a table, and give a wrong graph.
void refuse_lookalikes(const Source& source, const Table& table, Rows rows) {
  if (rows.empty() || table.width() < 3 || !source.options.columns.empty()) return;
  const auto every_row = [&](auto test) { return std::ranges::all_of(rows, test); };
  if (every_row([](const Row& row) { return is_one_of(row[0], {"e", "n", "v"}) && all_digits(row[1]); })) {
    source.fail(rows[0].place, "these are DIMACS lines with no 'p edge N M' above them. For a table use --columns A,B");
  }
  const auto is_bit = [](std::string_view field) { return is_one_of(field, {"0", "1", "0.0", "1.0"}); };
  // A matrix may have a column of names, and a large one has more rows than the sample.
  constexpr std::size_t kWide = 50;
  const bool square = rows.size() <= table.width() && rows.size() + 1 >= std::min(table.width(), kWide);
  if (square &&
      every_row([&](const Row& row) { return std::all_of(row.fields.begin() + 1, row.fields.end(), is_bit); })) {
    source.fail(rows[0].place,
                "this looks like an adjacency matrix, which is read only as Matrix Market. "
                "If each row is an edge, use --columns 1,2");
  }
}

}  // namespace

EdgeLayout find_edge_layout(const Source& source, const Table& table) {
  EdgeLayout layout;
  Rows rows = table.sample();
  for (const Row& title : rows.first(count_titles(source, table))) layout.titles.push_back(&title);
  rows = rows.subspan(layout.titles.size());
  if (is_header(source, table, rows)) {
    layout.header = &rows.front();
    rows = rows.subspan(1);
  }
  if (layout.header == nullptr || !named_ends(*layout.header)) refuse_lookalikes(source, table, rows);
  layout.ends = choose_ends(source, table, layout.header, rows);
  layout.first = rows.empty() ? nullptr : &rows.front();
  layout.numbered = is_numeric_column(rows, layout.ends.from) && is_numeric_column(rows, layout.ends.to);
  layout.may_be_header = layout.header == nullptr && !source.options.header && rows.size() > 1 &&
                         table.delimiter() != ' ' && std::ranges::none_of(rows.front().fields, looks_numeric);
  return layout;
}

}  // namespace wvc::input
