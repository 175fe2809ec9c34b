#include "solver/input/tables/matrix_layout.hpp"

#include <set>

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"
#include "solver/input/tables/column.hpp"
#include "solver/input/tables/edge_evidence.hpp"
#include "solver/input/tables/headings.hpp"

namespace wvc::input {
namespace {

bool is_off(std::string_view cell) { return entry_of(cell) != Entry::kNonzero; }
bool is_value(std::string_view cell) { return is_number(cell) || truth_value(cell) || cell == "T" || cell == "F"; }
bool is_bits(std::string_view word) { return !word.empty() && word.find_first_not_of("01") == std::string_view::npos; }

// What the first rows of a square block have in common with an adjacency matrix.
struct Traits {
  bool symmetric = true;
  bool upper = true;  // Nothing is below the diagonal.
  bool lower = true;
  bool flat = true;  // The diagonal is constant.
  bool bits = true;

  Traits(Rows rows, std::size_t first) {
    const auto cell = [&](std::size_t i, std::size_t j) { return rows[i][first + j]; };
    const auto same = [](std::string_view a, std::string_view b) { return a == b || (is_off(a) && is_off(b)); };
    for (std::size_t i = 0; i < rows.size(); ++i) {
      flat &= same(cell(i, i), cell(0, 0));
      for (std::size_t j = 0; j < rows.size(); ++j) {
        symmetric &= same(cell(i, j), cell(j, i));
        if (is_off(cell(i, j))) continue;
        upper &= j >= i;
        lower &= j <= i;
        bits &= !is_number(cell(i, j)) || whole_number(cell(i, j)) == 1;
      }
    }
  }
};

// Whether the rows of a triangle end as those of distances or similarities do: alike, or in their largest entry.
bool ends_in_diagonal(Rows rows) {
  const auto ends_high = [](const Row& row) {
    const double last = nearest_double(row[row.extent() - 1]);
    return std::ranges::none_of(row.fields, [&](std::string_view cell) { return nearest_double(cell) > last; });
  };
  return Traits(rows, 0).flat || (rows.size() > 3 && std::ranges::all_of(rows, ends_high));
}

// A condition on `value`, where no column has that heading, says so as well as the format does.
bool asks_for_matrix(const Table& table) {
  const Options& options = table.source().options;
  const auto is_value_key = [](std::string_view key) { return same_word(key, "value"); };
  const auto has_heading = [&](const Row& row) {
    return std::ranges::any_of(row.fields, is_value_key) || !row.dictionary.empty();
  };
  return options.format == Format::kMatrix ||
         (std::ranges::any_of(options.where, is_value_key, &Condition::column) &&
          std::ranges::none_of(table.sample(), has_heading) &&
          (table.comment_header() == nullptr || !has_heading(*table.comment_header())));
}

// Tries each way to find labels and a square block in the rows.
class Search {
 public:
  Search(const Table& table, Rows sample, bool keeps_blank_rows)
      : table_(table),
        options_(table.source().options),
        sample_(sample),
        asked_(asks_for_matrix(table)),
        keeps_blank_rows_(keeps_blank_rows) {
    for (const Row& row : sample) widest_ = std::max({widest_, row.fields.size(), is_bits(row[0]) ? row[0].size() : 0});
  }

  std::optional<MatrixLayout> run() {
    // A long list of short rows is dismissed before its rows are counted.
    constexpr std::size_t kLongestPreamble = 20;
    if (sample_.size() == Table::kSampleRows && widest_ + kLongestPreamble < Table::kSampleRows) return std::nullopt;
    MatrixLayout layout;
    layout.keeps_blank_rows = keeps_blank_rows_;
    for (; layout.first_row < sample_.size(); ++layout.first_row) {
      if (std::optional<MatrixLayout> found = below_titles(layout)) return found;
      const Row& row = sample_[layout.first_row];
      if (layout.titles.size() == Table::kMostTitles || !could_be_title(row)) break;
      layout.titles.push_back(row.place);
    }
    return std::nullopt;
  }

 private:
  bool could_be_title(const Row& row) const {
    const auto is_word = [](std::string_view field) { return entry_of(field) == Entry::kNone; };
    return std::ranges::any_of(row.fields, is_word) && (row.filled() == 1 || row.fields.size() != table_.width()) &&
           (row.filled() == 1 || (is_word(row[1]) && !named_ends(row)));
  }

  std::size_t row_count() {
    if (row_count_ == 0)
      row_count_ = sample_.size() < Table::kSampleRows ? sample_.size() : table_.count_rows(keeps_blank_rows_);
    return row_count_;
  }

  // The size may stand above the matrix as 'n', 'n n' or 'n m', and the weights may follow it.
  std::optional<MatrixLayout> below_titles(const MatrixLayout& layout) {
    const Row& top = sample_[layout.first_row];
    const std::uint64_t n = top.extent() <= 2 ? to_count(top[0]).value_or(0) : 0;
    if (n > 0 && n <= widest_ + 1 && (top.extent() == 1 || (all_digits(top[1]) && n > 2)) &&
        layout.first_row + n < row_count()) {
      MatrixLayout sized = layout;
      sized.size_rows = 1;
      const std::size_t extra = row_count() - ++sized.first_row - n;
      const Row& next = sample_[sized.first_row];
      const bool has_weights =
          extra > 0 && is_number(next[0]) && next.extent() == next.filled() && next.extent() * extra >= n && extra <= n;
      sized.weight_rows = has_weights ? extra : 0;
      sized.first_row += sized.weight_rows;
      if (std::optional<MatrixLayout> found = below_size(sized); found && found->size == n) return found;
    }
    return below_size(layout);
  }

  std::optional<MatrixLayout> below_size(const MatrixLayout& start) {
    if (start.first_row >= sample_.size()) return std::nullopt;
    const Rows rows = sample_.subspan(start.first_row);
    std::size_t margin = 0;
    while (margin < widest_ && Column(rows, margin).is_empty()) ++margin;
    for (const bool top : {true, false}) {
      if (options_.header.value_or(top) != top || (top && start.weight_rows > 0)) continue;
      for (const bool side : {true, false}) {
        for (const std::size_t first : std::set<std::size_t>{0, margin}) {
          MatrixLayout layout = start;
          layout.first_row += top;
          layout.has_row_labels = side;
          layout.first_column = first + side;
          if (rows.size() > top && fits(layout, top ? &rows.front() : nullptr, rows.subspan(top))) return layout;
        }
      }
    }
    return std::nullopt;
  }

  bool fits(MatrixLayout& layout, const Row* top, Rows rows) {
    const std::size_t first = layout.first_column;
    const auto is_packed = [&](const Row& row) {
      return row.extent() == first + 1 && is_bits(row[first]) && row[first].size() > 1;
    };
    const auto holds_entries = [&](const Row& row) {
      return row.fields.size() <= first ||
             std::none_of(row.fields.begin() + first, row.fields.end(),
                          [](std::string_view cell) { return entry_of(cell) == Entry::kNone; });
    };
    if (!std::ranges::all_of(rows, holds_entries)) return false;
    const std::size_t n = layout.size = row_count() - layout.first_row;
    layout.is_packed = std::ranges::all_of(rows, is_packed) && rows[0][first].size() == n;
    if (layout.is_packed) return top == nullptr && first == 0 && options_.format != Format::kTriangle;
    const auto is_full = [&](const Row& row) { return row.fields.size() >= first + n && row.extent() <= first + n; };
    const bool is_square = std::ranges::all_of(rows, is_full);
    if (top == nullptr && first == 0 && is_triangle(rows, 0) && settle_triangle(layout, rows)) return true;
    if (options_.format == Format::kTriangle || (!is_square && !is_triangle(rows, first))) return false;
    const Column side(rows, first - 1);
    if (layout.has_row_labels && (side.cells().size() != rows.size() || !side.is_distinct())) return false;
    if (top != nullptr && !take_labels(layout, *top)) return false;
    // The first row and column of any symmetric matrix agree as labels do, so the corner must tell the two apart.
    const bool has_corner = top != nullptr && layout.has_row_labels && top->extent() == first + n;
    if (has_corner
            ? is_value((*top)[first - 1]) || (n == 1 && (!(*top)[first - 1].empty() || !is_value(rows[0][first])))
            : n == 1 && !asked_ && layout.weight_rows == 0)
      return false;
    if (top == nullptr && has_counting_frame(rows, first)) {
      layout.doubt = "its first row and column may be labels. If they are, leave the corner blank";
      return !rows[0][first].empty();
    }
    const Labels& labels = layout.column_labels;
    const auto is_column = [&](std::string_view label) { return std::ranges::count(labels, label) > 0; };
    const bool labels_agree = layout.has_row_labels && side.all(is_column);
    if (labels_agree && !(side.is_counter() && numbers_the_columns(*top))) return true;
    // Row labels that are numbers could be a column of entries or of vertices, unless they count the rows.
    if (layout.has_row_labels && !labels_agree &&
        (top == nullptr ? side.any(is_number) && !side.is_counter() : named_ends(*top) || paired_ends(*top)))
      return false;
    if (top != nullptr && !labels_agree &&
        (named_ends(*top) || (n > 2 && paired_ends(*top) && !asked_ && !counts_on(labels))))
      return false;
    if (asked_) return true;
    if (layout.weight_rows > 0) {  // They might stand below the matrix, or be one of its rows.
      const Traits traits(rows, first);
      return traits.bits || traits.symmetric || traits.upper || traits.lower;
    }
    if (!is_square && (n < 3 || (!layout.has_row_labels && !Traits(rows, first).flat))) return false;
    if (!looks_like_matrix(layout, top, rows)) return false;
    if (top != nullptr && !layout.has_row_labels && is_number(labels[0]) && !numbers_vertices(labels) &&
        !options_.header) {
      layout.doubt =
          "its first row may be labels or weights. For weights, put the number of vertices on a line above them";
    }
    return true;
  }

  // A triangle without labels may hold its diagonal or not, and that decides which vertex each row is.
  bool settle_triangle(MatrixLayout& layout, Rows rows) const {
    const Source& source = table_.source();
    if (options_.format == Format::kMatrix) return false;
    layout.lacks_diagonal = options_.format == Format::kTriangle || has_extension(source.name, {".king"});
    layout.size += layout.lacks_diagonal;
    if (layout.lacks_diagonal) return true;
    const auto has_fraction = [](const Row& row) { return std::ranges::any_of(row.fields, is_fraction); };
    if (rows.size() < 2 || layout.size_rows > 0 || (!asked_ && std::ranges::none_of(rows, has_fraction))) return false;
    if (ends_in_diagonal(rows)) return true;
    source.fail(rows[0].place, "does each row of this triangle end on the diagonal? If so use " +
                                   source.option("format", "matrix") + ", and if it ends before it, " +
                                   source.option("format", "triangle"));
  }

  // Whether the first row and the first column both count, after the corner.
  bool has_counting_frame(Rows rows, std::size_t first) const {
    const auto mirrors = [&](const Row& row) {
      return &row == rows.data() || row[first] == rows[0][first + (&row - rows.data())];
    };
    const bool is_plain =
        rows[0][first].empty() || (rows.size() > 3 && !asked_ && Traits(rows.subspan(1), first + 1).bits);
    return rows.size() > 2 && is_plain && Column(rows.subspan(1), first).is_counter() && !rows[1][first].empty() &&
           !rows[2][first].empty() && std::ranges::all_of(rows, mirrors);
  }

  // Row i has i entries, or i + 1 with the diagonal.
  static bool is_triangle(Rows rows, std::size_t first) {
    const std::size_t shortest = rows[0].extent();
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (rows[i].extent() != shortest + i) return false;
    }
    return shortest == first + 1 || (shortest == first && first > 0);
  }

  // The corner may be blank, hold a word, or be left out.
  static bool take_labels(MatrixLayout& layout, const Row& top) {
    const std::size_t n = layout.size;
    if (top.extent() != layout.first_column + n &&
        (!layout.has_row_labels || top.extent() + 1 != layout.first_column + n))
      return false;
    Labels& labels = layout.column_labels;
    labels.assign(top.fields.begin() + (top.extent() - n), top.fields.begin() + top.extent());
    const std::set<std::string> distinct(labels.begin(), labels.end());
    return distinct.size() == n && !distinct.contains("");
  }

  // Whether there is a third label such as node3.
  static bool counts_on(const Labels& labels) {
    return labels[2].size() == labels[1].size() && labels[2].starts_with(labels[1].substr(0, labels[1].size() - 1));
  }

  // Whether they are 0 to n - 1 or 1 to n, in any order.
  static bool numbers_vertices(const Labels& labels) {
    const bool has_zero = std::ranges::count(labels, "0") > 0;
    return std::ranges::all_of(labels, [&](const std::string& label) {
      return to_count(label).value_or(kNoVertex) + has_zero <= labels.size();
    });
  }

  // Three weighted edges are a square block too.
  bool looks_like_matrix(MatrixLayout& layout, const Row* top, Rows rows) const {
    const std::size_t n = layout.size;
    const std::size_t first = layout.first_column;
    const Traits traits(rows, first);
    const bool hollow = traits.flat && is_off(rows[0][first]);
    if (n == 1)
      return top != nullptr && layout.has_row_labels && hollow && top->fields.size() == 2 && (*top)[0].empty();
    if (n == 2) {
      const bool is_labelled =
          top != nullptr && (layout.has_row_labels || (!sound_like_ends((*top)[0], (*top)[1]) &&
                                                       (!is_number((*top)[0]) || numbers_the_columns(*top))));
      const bool is_bare = is_off(rows[0][first + 1]) && top == nullptr && first == 0;
      const bool has_words = !is_number(rows[0][first]);
      return traits.symmetric && hollow && (is_labelled || is_bare || has_words || layout.size_rows > 0) &&
             (top == nullptr || layout.has_row_labels || !numbers_the_columns(*top) || is_off(rows[0][1]));
    }
    if (traits.bits) return true;
    const bool could_be_edges = lists_distinct_pairs(rows, {first, first + 1}) ||
                                (layout.has_row_labels && lists_distinct_pairs(rows, {first - 1, first}));
    if (traits.symmetric && traits.flat) return true;
    const bool has_pattern = traits.symmetric || hollow || traits.upper || traits.lower;
    if (has_pattern && !could_be_edges) return true;
    constexpr std::size_t kWidestEdgeList = 5;
    layout.doubt = "its rows could also be edges";
    return has_pattern || n > kWidestEdgeList;
  }

  const Table& table_;
  const Options& options_;
  Rows sample_;
  bool asked_;
  bool keeps_blank_rows_;
  std::size_t widest_ = 0;
  std::size_t row_count_ = 0;
};

}  // namespace

Entry entry_of(std::string_view cell) {
  if (cell.size() == 1 && is_digit(cell[0])) return cell[0] == '0' ? Entry::kZero : Entry::kNonzero;
  if (cell.empty() || cell == "." || cell == "-") return Entry::kBlank;
  if (is_number(cell)) return is_zero(cell) ? Entry::kZero : Entry::kNonzero;
  if (const std::optional<bool> truth = truth_value(cell)) return *truth ? Entry::kNonzero : Entry::kZero;
  if (cell == "T" || is_one_of(cell, {"x", "\u2713", "\u2714"})) return Entry::kNonzero;
  if (cell == "F") return Entry::kZero;
  return is_missing_value(cell) ? Entry::kMissing : is_infinity(cell) ? Entry::kInfinite : Entry::kNone;
}

std::optional<MatrixLayout> find_matrix_layout(const Table& table) {
  // Where blanks stand for zeros, a blank row is a vertex. Elsewhere it is a margin.
  const auto has_zero = [](const Row& row) { return std::ranges::count(row.fields, Entry::kZero, entry_of) > 0; };
  if (table.delimiter() != ' ' && std::ranges::none_of(table.sample(), has_zero)) {
    const std::vector<Row> sample = first_rows(table.reader(true));
    if (std::optional<MatrixLayout> layout = Search(table, sample, true).run()) return layout;
  }
  return Search(table, table.sample(), false).run();
}

}  // namespace wvc::input
