#include "solver/input/tables/edge_evidence.hpp"

#include <set>

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"
#include "solver/input/tables/column.hpp"

namespace wvc::input {
namespace {

bool is_bit(std::string_view cell) { return whole_number(cell) <= 1 && whole_number(cell).has_value(); }
bool is_truth(std::string_view cell) { return is_one_of(cell, {"true", "false"}); }
bool is_tuple(std::string_view cell) { return cell.starts_with('(') && cell.ends_with(')'); }
bool is_negative(std::string_view cell) { return cell.starts_with('-') && is_number(cell); }

// A vertex's neighbours differ, but for a 0 that pads the row. Weights often equal each other or an end.
bool repeats_a_number(const Row& row) {
  std::set<std::string_view> seen;
  return std::ranges::any_of(row.fields,
                             [&](std::string_view cell) { return !is_zero(cell) && !seen.insert(cell).second; });
}

bool has_open_bracket(std::string_view cell) {
  const auto count = [&](char c) { return std::ranges::count(cell, c); };
  return count('(') != count(')') || count('[') != count(']') || count('{') != count('}');
}

// What is left of a row that was split at the wrong mark.
bool is_several_names(std::string_view cell) {
  const bool has_numbers =
      contains_any(cell, " \t") && cell.find_first_not_of("0123456789 \t") == std::string_view::npos;
  const bool has_colon = contains(cell, ": ") && all_digits(cell.substr(0, cell.find(':')));
  return has_numbers || has_colon || contains(cell, "->") || contains(cell, " -- ") || cell.ends_with(':');
}

class Evidence {
 public:
  Evidence(const Table& table, const Row* header, Rows rows, Ends ends)
      : table_(table),
        source_(table.source()),
        header_(header),
        rows_(rows),
        ends_(ends),
        from_(rows, ends.from),
        to_(rows, ends.to),
        next_(rows, ends.to + 1) {
    for (std::size_t column = ends.to + 1; column < table.width(); ++column) extra_ += !Column(rows, column).is_empty();
  }

  void weigh() const {
    refuse_other_syntax();
    // Headings that are words account for their columns.
    if (header_ == nullptr || numbers_the_columns(*header_) || simplified((*header_)[ends_.to + 1]).ends_with('3')) {
      if (header_ == nullptr) refuse_words_above_numbers();
      refuse_blocks_of_numbers();
      if (header_ == nullptr || (*header_)[0] == "0") refuse_row_numbers();
      if (extra_ > 0) refuse_other_columns();
    }
    refuse_values();
  }

 private:
  [[noreturn]] void refuse(const std::string& cause, bool may_be_edges = true) const {
    if (!may_be_edges || rows_.front()[ends_.to].empty()) source_.fail(rows_.front().place, cause);
    source_.fail(rows_.front().place, cause + ". If each row is one edge, as in " + shown(rows_.front()[ends_.from]) +
                                          " to " + shown(rows_.front()[ends_.to]) + ", use " +
                                          columns_option(source_, ends_));
  }
  std::string format(std::string_view name) const { return source_.option("format", name); }
  std::size_t count_loops(Ends ends) const {
    return std::ranges::count_if(
        rows_, [&](const Row& row) { return !row[ends.from].empty() && row[ends.from] == row[ends.to]; });
  }

  void refuse_other_syntax() const {
    if (extra_ > 0 && from_.all([](std::string_view tag) {
          return is_one_of(tag, {"e", "n", "v"});
        }) &&
        to_.is_whole()) {
      source_.fail(rows_[0].place, "these are DIMACS lines with no 'p edge N M' above them. If all are edges, use " +
                                       columns_option(source_, {1, 2}));
    }
    if (from_.most(has_open_bracket) || to_.most(has_open_bracket)) {
      source_.fail(rows_[0].place,
                   "the row " + listed(rows_[0]) +
                       " is a piece of code, or its names need quotes. Write each edge as two names in a row");
    }
    if (from_.all(is_tuple) && to_.is_numeric()) {
      source_.fail(rows_[0].place,
                   "this looks like a printed sparse matrix. Save it as Matrix Market, or write each edge as two names "
                   "in a row");
    }
    if (rows_.size() == 1 && extra_ > 0 && from_.all(is_tuple) && next_.all(is_tuple)) {
      source_.fail(rows_[0].place, "this is a list of pairs on one line. Put each on a line of its own");
    }
    const auto lists_vertices = [&](std::string_view cell) {
      const std::size_t mark = cell.find_first_of(",;|");
      return (cell.starts_with('[') && !from_.cells()[0].starts_with('[')) ||
             (mark != std::string_view::npos && from_.is_distinct() && from_.has(cell.substr(0, mark)) &&
              !from_.any([](std::string_view name) { return contains_any(name, ",;|"); }));
    };
    if (from_.most(is_several_names) || to_.any(lists_vertices) || (from_.is_whole() && to_.any(is_several_names))) {
      refuse(
          "a field holds several names. If a row is a vertex and all its neighbours, use " + format("adjacency-list"),
          !from_.any([](std::string_view cell) { return cell.ends_with(':'); }));
    }
    if (table_.delimiter() != ' ' && rows_.size() > 1 &&
        to_.all([](std::string_view cell) { return cell.starts_with('{'); })) {
      refuse("column " + std::to_string(ends_.to + 1) + " holds no names");
    }
  }

  // As in 'Nodes 5', or the header of a cross table.
  void refuse_words_above_numbers() const {
    const Row& top = rows_.front();
    const std::string_view word = top[ends_.from];
    const Rows below = rows_.subspan(std::min<std::size_t>(2, rows_.size() - 1));
    const bool is_count = is_one_of(simplified(word), {"n", "m", "nodes", "vertices", "edges", "size"}) &&
                          !recurs(word, rows_.subspan(1));
    const bool is_corner =
        extra_ > 0 && (is_common_heading(word) || word == "row_0") && !recurs(word, rows_.subspan(1));
    if (rows_.size() > 2 && (is_count || is_corner) && is_number(top[ends_.to]) &&
        Column(below, ends_.from).is_whole()) {
      refuse(listed(top) +
             " looks like a count or the top of a cross table. Start a count with #, and give a matrix the same labels "
             "on both sides");
    }
  }

  void refuse_blocks_of_numbers() const {
    const std::size_t width = 2 + extra_;
    bool numeric = to_.is_numeric();
    bool bits = to_.all(is_bit);
    bool vertices = std::ranges::none_of(rows_, repeats_a_number);
    for (std::size_t column = ends_.to + 1; column <= ends_.to + extra_; ++column) {
      const Column cells(rows_, column);
      numeric &= cells.is_numeric();
      bits &= cells.all(is_bit);
      vertices &= cells.is_whole() && !cells.is_constant() && (cells.shares_a_name(from_) || cells.shares_a_name(to_));
    }
    const bool is_odd = count_loops(ends_) > 0 || width > 3 || (width == 3 && !from_.is_numeric());
    const auto has_only_bits = [](const Row& row) { return std::ranges::all_of(row.fields, is_bit); };
    const bool starts_with_bits = width > 2 && rows_.size() > 2 && std::ranges::all_of(rows_.first(3), has_only_bits);
    if (starts_with_bits || (bits && is_odd && rows_.size() > 1 && (width > 2 || from_.all(is_bit)))) {
      refuse(
          "this is a block of zeros and ones, but an adjacency matrix has a row for each column. A matrix of "
          "incidences or of two sides is not read",
          width < 4);
    }
    if (!numeric || width < 3) return;
    const auto is_small = [](std::string_view cell) { return whole_number(cell).value_or(kNoVertex) < 1000; };
    if (rows_.size() == 2 && from_.all(is_number) && header_ == nullptr &&
        (width > 4 || count_loops(ends_) > 0 ||
         (width == 4 && next_.is_whole() && Column(rows_, ends_.to + 2).all(is_small)))) {
      refuse("these are two rows of numbers. If each column is an edge, use " + format("edge-index"), width < 6);
    }
    if (width < 4) return;
    constexpr std::size_t kWidest = 10;
    if (width > kWidest || (width > 4 && width >= rows_.size()) || 4 * count_loops(ends_) > rows_.size() + 3 ||
        (vertices && rows_.size() > 2)) {
      refuse("rows of " + std::to_string(width) +
             " numbers are no plain edge list. A matrix needs a row for each column. If a row is a vertex and all its "
             "neighbours, use " +
             format("adjacency-list"));
    }
  }

  // A first column that counts the rows is the index of a data frame, or an edge's id.
  void refuse_row_numbers() const {
    if (extra_ == 0 || rows_.size() < 2 || !from_.is_counter() || !to_.is_whole() || !next_.is_whole()) return;
    const Ends shifted{ends_.to, ends_.to + 1};
    // R puts its row names in quotes, and its numbers not.
    const bool is_sure = count_loops(ends_) > 0 || (rows_[0].is_quoted(ends_.from) && !rows_[0].is_quoted(ends_.to));
    if (count_loops(shifted) > 0 || (!is_sure && (is_forest_by_rows(rows_) || rows_.size() < 3))) return;
    if (is_sure || (next_.shares_a_name(to_) && !next_.is_constant()) || !from_.shares_a_name(to_)) {
      refuse("column 1 counts the rows. If it is no vertex, use " + columns_option(source_, shifted));
    }
  }

  void refuse_other_columns() const {
    if (rows_.front().dictionary.data() != nullptr) {
      source_.fail(rows_[0].place,
                   "a row has " + std::to_string(2 + extra_) +
                       " words before its attributes, not two vertices. Save names with spaces with another delimiter");
    }
    if (count_loops(ends_) == rows_.size())
      refuse("columns 1 and 2 are equal. Choose the ends with " + source_.option("columns", "A,B"));
    const bool has_names = !next_.is_numeric() && !next_.all(is_truth) && !next_.any(is_missing_value) &&
                           !next_.any(is_infinity) && !next_.is_empty();
    const bool has_vertices = next_.shares_a_name(from_) || next_.shares_a_name(to_);
    const bool is_padded = next_.cells().size() < to_.cells().size() && from_.is_distinct() &&
                           (has_names ? !to_.is_numeric() : has_vertices);
    if ((is_padded || (has_names && has_vertices && from_.shares_a_name(to_))) && table_.delimiter() != ' ') {
      refuse("a third column seems to hold vertices. If a row is a vertex and all its neighbours, use " +
             format("adjacency-list"));
    }
    const bool is_labelled_pair =
        extra_ == 1 && from_.is_whole() && to_.is_whole() && !contains_any(rows_[0][ends_.to + 1], "0123456789");
    if (((has_names && !is_labelled_pair) || contains(rows_[0][ends_.from], ",")) && rows_.size() == 1 &&
        header_ == nullptr && table_.delimiter() != ' ')
      refuse("there is one row of several names");
    if (const std::optional<Ends> other = better_ends()) {
      refuse("the vertices seem to be in columns " + std::to_string(other->from + 1) + " and " +
             std::to_string(other->to + 1) + ". For those use " + columns_option(source_, *other));
    }
    if (table_.delimiter() == ' ' && has_names && header_ == nullptr) {
      const bool may_be_lists = from_.is_distinct() && has_vertices;
      source_.fail(rows_[0].place, "a row has " + std::to_string(2 + extra_) +
                                       " words, not two vertices. Put quotes around names with spaces, or use " +
                                       (may_be_lists ? format("adjacency-list") : source_.option("columns", "A,B")));
    }
  }

  // A tag, a relation or a family may stand before or between the ends.
  std::optional<Ends> better_ends() const {
    if (rows_.size() < 2 && from_.is_numeric() == to_.is_numeric()) return std::nullopt;
    const Ends outer{ends_.from, ends_.to + 1};
    const Ends shifted{ends_.to, ends_.to + 1};
    const auto are_alike = [](const Column& a, const Column& b) {
      return a.is_whole() ? b.is_whole() : !a.is_numeric() && !b.is_numeric() && !b.is_empty();
    };
    const bool repeats = rows_.size() > 1 && !to_.is_distinct();
    if (from_.is_constant() && are_alike(to_, next_) && !next_.is_constant() && (repeats || !are_alike(from_, to_)))
      return shifted;
    if (from_.shares_a_name(to_)) return std::nullopt;
    const Column last(rows_, ends_.to + 2);
    if (!to_.is_numeric() && to_.shares_a_name(last)) return Ends{ends_.to, ends_.to + 2};
    if (to_.is_numeric() && from_.is_numeric()) {
      // Contacts start with their time.
      const bool are_peers =
          to_.is_whole() && next_.is_whole() && !from_.shares_a_name(next_) && !from_.is_constant() &&
          !next_.is_constant() && rows_.size() > 2 &&
          to_.most([&](std::string_view name) { return next_.has(name) || name == to_.cells()[0]; }) &&
          to_.shares_a_name(next_);
      return are_peers ? std::optional(shifted) : std::nullopt;
    }
    if (are_alike(from_, next_) && (from_.shares_a_name(next_) || (to_.is_constant() && !next_.is_constant()) ||
                                    (!from_.is_numeric() && to_.is_numeric() && next_.is_distinct())))
      return outer;
    if (!to_.is_numeric() && are_alike(to_, next_) && (to_.shares_a_name(next_) || from_.is_counter())) return shifted;
    if (from_.is_distinct() && to_.is_whole() && next_.is_whole() && to_.shares_a_name(next_) && !next_.is_constant())
      return shifted;
    return std::nullopt;
  }

  // Versions such as 1.2 may be names, but then they recur at the other end. Ids may be negative, but in the second
  // column alone such a number is more often a weight, or stands for no vertex.
  void refuse_values() const {
    const bool has_signed_ids = from_.any(is_negative) || (header_ != nullptr && paired_ends(*header_));
    const auto is_measure = [&](std::string_view cell) {
      return is_fraction(cell) || (is_negative(cell) && !has_signed_ids);
    };
    const auto holds_values = [&](const Column& cells, const Column& other) {
      if (cells.all(is_truth)) return true;
      return cells.any(is_measure) &&
             !cells.any([&](std::string_view cell) { return is_measure(cell) && other.has(cell); }) &&
             cells.all([](std::string_view cell) { return is_number(cell) || is_missing_value(cell); });
    };
    for (const bool first : {true, false}) {
      if (!(first ? holds_values(from_, to_) : holds_values(to_, from_))) continue;
      refuse("column " + std::to_string((first ? ends_.from : ends_.to) + 1) +
             " holds values, not the names of vertices. Weights belong in " + source_.option("weights", "FILE") +
             ", and a square matrix needs " + format("matrix"));
    }
  }

  const Table& table_;
  const Source& source_;
  const Row* header_;
  Rows rows_;
  Ends ends_;
  Column from_;
  Column to_;
  Column next_;
  std::size_t extra_ = 0;  // Columns after the ends.
};

}  // namespace

void require_evidence_of_edges(const Table& table, const Row* header, Rows rows, Ends ends) {
  if (!Column(rows, ends.from).is_empty()) Evidence(table, header, rows, ends).weigh();
}

bool lists_distinct_pairs(Rows rows, Ends ends) {
  std::set<std::pair<std::uint64_t, std::uint64_t>> seen;
  return std::ranges::all_of(rows, [&](const Row& row) {
    const std::optional<std::uint64_t> u = whole_number(row[ends.from]);
    const std::optional<std::uint64_t> v = whole_number(row[ends.to]);
    return u && v && u != v && seen.insert(std::minmax(*u, *v)).second;
  });
}

bool is_forest_by_rows(Rows rows) {
  const auto falls = [](const Row& row) { return whole_number(row[1]) < whole_number(row[0]); };
  const auto steps = [](const Row& row) { return whole_number(row[1]) == whole_number(row[0]).value_or(0) + 1; };
  // The last row of a cycle leads back.
  return std::ranges::all_of(rows, falls) ||
         (std::ranges::all_of(rows.first(rows.size() - 1), steps) && rows.back()[0] != rows.back()[1]);
}

bool is_arrow(std::string_view field) {
  return is_one_of(field,
                   {"-", "--", "->", "-->", "<-", "<->", "<-->", "=>", "~", "\u2013", "\u2014", "\u2192", "\u2194"});
}

std::string columns_option(const Source& source, Ends ends) {
  return source.option("columns", std::to_string(ends.from + 1) + ',' + std::to_string(ends.to + 1));
}

}  // namespace wvc::input
