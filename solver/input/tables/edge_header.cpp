#include "solver/input/tables/edge_header.hpp"

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"
#include "solver/input/tables/column.hpp"
#include "solver/input/tables/edge_evidence.hpp"
#include "solver/input/tables/headings.hpp"

namespace wvc::input {
namespace {

bool is_text(std::string_view field) { return !field.empty() && !looks_numeric(field); }

bool asks_for_heading(const Options& options) {
  return std::ranges::any_of(options.columns, [](const std::string& key) { return !all_digits(key); }) ||
         std::ranges::any_of(options.where, [](const Condition& condition) { return !all_digits(condition.column); });
}

// R and pandas give the column of row names no heading. But a header may also leave out a last column of weights.
bool heads_row_names(const Table& table, const Row& top, Rows below) {
  const std::size_t width = table.width();
  const Column names(below, 0);
  const Column from(below, 1);
  const Column to(below, 2);
  if (width < 3 || top.fields.size() + 1 != width || table.source().options.header == false) return false;
  // The rows of a matrix may share a name, as in what R's which() gives.
  if (!names.is_distinct())
    return sound_like_ends(top[0], top[1]) && names.all(is_text) && from.is_whole() && to.is_whole();
  if (top.is_quoted(0) && below.front().is_quoted(0) && (is_text(top[0]) || !below.front().is_quoted(1))) return true;
  if (is_blank(*top.place) && !is_blank(*below.front().place) && names.is_increasing()) return true;
  const bool is_header = named_ends(top) || paired_ends(top) || sound_like_ends(top[0], top[1]) ||
                         table.source().options.header ||
                         (table.delimiter() != ' ' && std::ranges::all_of(top.fields, is_text) &&
                          !recurs(top[0], below) && !recurs(top[1], below));
  if (!is_header || from.is_numeric() != to.is_numeric() || (to.any(is_fraction) && !from.any(is_fraction)))
    return false;
  if (!from.is_numeric()) return names.is_increasing() || !names.shares_a_name(from);
  if (names.is_counter() && !is_forest_by_rows(below)) return true;
  if (!names.is_increasing() || !table.source().options.columns.empty())
    return names.is_increasing() && table.delimiter() != ' ';
  if (table.delimiter() != ' ') return true;
  table.source().fail(top.place, "the header is one short of its rows. If these start with a row name, use " +
                                     table.source().option("columns", "2,3") + ", and if they end with a weight, " +
                                     table.source().option("columns", "1,2"));
}

// Only a row above a column of numbers, or one with telling words, shows that it is a header.
bool shows_header(const Table& table, const Row& top, Rows below) {
  if (named_ends(top) || (heads_two_indexes(top) && !Column(below, 0).is_empty())) return true;
  if (numbers_the_columns(top) && top.filled() > 1) {
    const std::size_t first = top.extent() - top.filled();
    // Its numbers are names as well, unless it has the corner of an index or stands above another kind of name.
    if (first > 0 && (below.empty() || !Column(below, first - 1).is_empty())) return true;
    const auto is_other_kind = [](std::string_view name) { return !all_digits(name); };
    const Column to(below, first + 1);
    return to.all(is_other_kind) && (Column(below, first).all(is_other_kind) || (below.size() > 1 && to.all(is_text)));
  }
  if (top[0].empty() && top.filled() > 1 && (below.empty() ? top.filled() > 2 : !Column(below, 0).is_empty()))
    return true;
  if (below.empty() || std::ranges::any_of(top.fields, looks_numeric)) return false;
  if (recurs(top[0], below) || recurs(top[1], below)) {
    return !top[2].empty() && describes_an_edge(top[2]) && Column(below, 2).is_numeric() && !recurs(top[2], below);
  }
  for (std::size_t column = 0; column < table.width(); ++column) {
    const Column cells(below, column);
    const bool is_full = column < 2 || 2 * cells.cells().size() > below.size();
    if (!top[column].empty() && !is_missing_value(top[column]) && is_full && cells.is_numeric()) return true;
  }
  if (top[0].empty()) return false;
  // Above v3 and v4, v1 and v2 are vertices.
  const std::string_view stem = top[0].substr(0, top[0].size() - 1);
  const auto is_alike = [&](std::string_view name) {
    return name.starts_with(stem) && (name.size() == top[0].size() || all_digits(name.substr(stem.size())));
  };
  if (stem.empty() ? top[0] != "u" && top[0] != "U" : Column(below, 0).any(is_alike)) return false;
  return sound_like_ends(top[0], top[1]) || (table.width() > 2 && paired_ends(top));
}

// As "5 3" above three rows, and "0,1" from pandas, are no edges.
bool may_be_skipped(const Table& table, const Row& top) {
  return to_count(top[1]) == table.count_rows() - 1 || (table.delimiter() == ',' && numbers_the_columns(top));
}

bool is_header(const Table& table, const Row& comment, Rows rows) {
  const Options& options = table.source().options;
  if (std::ranges::any_of(comment.fields, looks_numeric) || recurs(comment[1], rows)) return false;
  const std::string_view line = trimmed(table.source().line_at(comment.place));
  const bool is_prose = table.delimiter() == ' ' && is_blank(line[1]);
  const std::optional<Ends> ends = named_ends(comment) ? named_ends(comment) : paired_ends(comment);
  if (ends && (!is_prose || std::all_of(comment.fields.begin(), comment.fields.begin() + std::min(ends->from, ends->to),
                                        describes_an_edge)))
    return true;
  if (asks_for_heading(options)) {
    const auto is_heading = [&](std::string_view key) {
      return std::ranges::any_of(comment.fields, [&](std::string_view heading) {
        return same_word(heading, key.substr(key.starts_with('#')));
      });
    };
    return std::ranges::any_of(options.columns, is_heading) ||
           std::ranges::any_of(options.where, is_heading, &Condition::column);
  }
  if (options.header != true) return false;
  const Row& top = rows.front();
  if (std::ranges::any_of(top.fields, looks_numeric)) return !may_be_skipped(table, top);
  return recurs(top[0], rows.subspan(1)) || recurs(top[1], rows.subspan(1)) || (!is_prose && !is_blank(line[1])) ||
         are_twin_headings(comment[0], comment[1]);
}

}  // namespace

// The rows above a known header, or else those that do not have the table's shape.
std::size_t count_titles(const Table& table) {
  const Rows rows = table.sample();
  const std::size_t most = std::min(Table::kMostTitles, rows.size() - 1);
  const auto could_be_title = [&](std::size_t i) {
    const Rows below = rows.subspan(i + 1);
    return std::ranges::any_of(rows[i].fields, is_text) && !recurs(rows[i][0], below) && !recurs(rows[i][1], below) &&
           rows[i].dictionary.empty() && !heads_row_names(table, rows[i], below);
  };
  for (std::size_t i = 0; i <= most && table.source().options.header != false; ++i) {
    if (named_ends(rows[i]) && rows[i].fields.size() >= table.width()) return i;
    if (!could_be_title(i)) break;
  }
  const auto fits = [&](const Row& row) {
    if (heads_two_indexes(row) && table.width() == 3 && !Column(rows, 0).is_empty()) return true;
    return row.filled() > 1 && (row.fields.size() == table.width() || row.extent() == rows.back().extent() ||
                                (table.delimiter() != ' ' && row.fields.size() > table.width()));
  };
  // Where other rows name one vertex, a first row of one word does too.
  const auto is_lone = [](const Row& row) { return row.filled() == 1 && !contains(row[0], " "); };
  const bool has_lone_rows =
      table.source().options.header == false || std::any_of(std::ranges::find_if(rows, fits), rows.end(), is_lone) ||
      (rows.size() > 2 && is_lone(rows[0]) && is_lone(rows[1]) && recurs(rows[1][0], rows.subspan(2)));
  std::size_t count = 0;
  while (count < most && !fits(rows[count]) && could_be_title(count) && !(has_lone_rows && is_lone(rows[count])))
    ++count;
  return count;
}

std::size_t count_size_rows(const Table& table, Rows rows) {
  const Options& options = table.source().options;
  const bool asked = options.format == Format::kCountedEdges;
  if (options.header.has_value() && !asked) return 0;
  const auto is_count = [](const Row& row) { return row.fields.size() == 1 && all_digits(row[0]); };
  const std::size_t lines = std::ranges::find_if_not(rows, is_count) - rows.begin();
  if (lines > 0) return lines <= 2 && lines < rows.size() + asked ? lines : 0;
  const Row& top = rows.front();
  const bool has_two = all_digits(top[0]) && all_digits(top[1]) && top[0] != "0";
  if (asked && !has_two)
    table.source().fail(top.place, "expected the numbers of vertices and edges, but found " + listed(top));
  return has_two &&
         (asked || (top.fields.size() == 2 && table.width() > 2 && to_count(top[1]) == table.count_rows() - 1));
}

std::optional<Row> find_header(const Table& table, Rows rows) {
  const Options& options = table.source().options;
  if (rows.empty() || options.header == false) return std::nullopt;
  const Row& top = rows.front();
  const Rows below = rows.subspan(1);
  if (heads_row_names(table, top, below)) return as_header(top, 1);
  if (shows_header(table, top, below)) return as_header(top);
  const Row* comment = table.comment_header();
  if (comment != nullptr && &top == &table.sample().front() && is_header(table, *comment, rows))
    return as_header(*comment);
  if (options.header ||
      (asks_for_heading(options) && top.dictionary.empty() && !std::ranges::any_of(top.fields, is_number)))
    return as_header(top);
  const auto is_heading = [&](const std::string& key) { return !all_digits(key) && recurs(key, rows.first(1)); };
  if (std::ranges::any_of(options.columns, is_heading) ||
      std::ranges::any_of(options.where, is_heading, &Condition::column))
    return as_header(top);
  return std::nullopt;
}

}  // namespace wvc::input
