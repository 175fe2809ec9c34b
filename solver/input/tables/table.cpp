#include "solver/input/tables/table.hpp"

#include <map>

#include "solver/input/common/text.hpp"
#include "solver/input/tables/headings.hpp"

namespace wvc::input {
namespace {

bool splits(const Row& row) { return row.fields.size() > 1; }

// NetworkX puts its delimiter before the dictionary too, so in "a,1 b,2 {}" the commas belong to the names.
bool has_blanks_between_names(const Row& row, char delimiter) {
  if (row.dictionary.empty()) return false;
  const std::string_view names(row.place, row.dictionary.data() - 1);
  return row.dictionary.data()[-1] == ' ' && contains(names, " ") && !names.ends_with(delimiter) &&
         !contains(names, "\t");
}

// As in "1 2 0,5", which a comma would split into "1 2 0" and "5".
bool has_decimal_comma(const Row& row) {
  const std::string_view before = row[0];
  const std::size_t blank = before.find_last_of(" \t");
  if (row.fields.size() != 2 || blank == std::string_view::npos || !all_digits(row[1])) return false;
  const std::string_view names = trimmed(before.substr(0, blank));
  return looks_numeric(before.substr(blank + 1)) && (all_digits(names) || std::ranges::any_of(names, is_blank));
}

// As in 'a b "x, y"' or 'a b [1, 9]', where the mark is within one field of a row with blanks.
bool ends_within_field(std::string_view field) {
  const auto is_open = [&](char open, char close) {
    const std::size_t at = field.rfind(open);
    return at != std::string_view::npos && (at == 0 || is_blank(field[at - 1]) || field[at - 1] == '<') &&
           !contains(field.substr(at + 1), {&close, 1}) && !field.ends_with(open);
  };
  return is_open('[', ']') || (std::ranges::count(field, '"') % 2 == 1 && is_open('"', '"'));
}

// Titles and notes are the minority of the rows.
bool splits_most_rows(const std::vector<Row>& rows, char delimiter) {
  const auto is_split = [&](const Row& row) {
    if (!splits(row) || (delimiter == ',' && has_decimal_comma(row))) return false;
    if (delimiter != '\0' && has_blanks_between_names(row, delimiter)) return false;
    return delimiter == '\0' || row.is_quoted(0) || !ends_within_field(row[0]);
  };
  const std::size_t count = std::ranges::count_if(rows, is_split);
  return count > 0 && 2 * count >= rows.size();
}

// A file that was typed may have a tab in one line and spaces in the next.
bool mixes_tabs_and_spaces(const std::vector<Row>& rows) {
  const auto has_blank = [](std::string_view field) { return field.find(' ') != std::string_view::npos; };
  for (const Row& row : rows) {
    if (splits(row) && std::ranges::any_of(row.fields, has_blank)) return false;
  }
  return !std::all_of(std::ranges::find_if(rows, splits), rows.end(), splits);
}

const Row* known_header(const std::vector<Row>& rows) {
  const auto last = rows.begin() + std::min(rows.size(), Table::kMostTitles + 1);
  const auto header = std::find_if(rows.begin(), last, [](const Row& row) { return named_ends(row).has_value(); });
  return header == last ? nullptr : &*header;
}

char find_delimiter(const Source& source, Table::Content content) {
  // The option serves both files, so it holds for the one that has that delimiter.
  const char asked = source.options.delimiter.value_or('\0');
  if (asked != '\0' && splits_most_rows(first_rows({source.text, asked}), '\0')) return asked;
  const bool commas_are_decimal = content == Table::kWeights && source.options.decimal == ',';
  char usual = '\0';
  char rare = '\0';
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    if (delimiter == ',' && commas_are_decimal) continue;
    const std::vector<Row> rows = first_rows({source.text, delimiter});
    if (rare == '\0' && std::ranges::any_of(rows, splits)) rare = delimiter;
    if (!splits_most_rows(rows, delimiter)) continue;
    const char found = delimiter == '\t' && mixes_tabs_and_spaces(rows) ? ' ' : delimiter;
    // A header such as "from,to" shows the delimiter even if the names hold others.
    if (known_header(rows) != nullptr) return found;
    if (usual == '\0') usual = found;
  }
  if (rare == '\0' || content == Table::kWeights) return usual == '\0' ? ' ' : usual;
  const std::vector<Row> rows = first_rows({source.text, ' '});
  // Most rows may name one vertex.
  if (usual == '\0') return std::ranges::any_of(rows, splits) ? ' ' : rare;
  const Row* header = known_header(rows);
  const bool fits_header = header != nullptr && header->fields.size() > 2 &&
                           header->fields.size() == rows.back().fields.size() &&
                           !contains(source.line_at(header->place), {&usual, 1});
  return fits_header ? ' ' : usual;
}

}  // namespace

std::vector<Row> first_rows(RowReader reader) {
  std::vector<Row> rows;
  while (rows.size() < Table::kSampleRows) {
    Row row;
    if (!reader.next(row)) break;
    if (!row.marked) rows.push_back(std::move(row));
  }
  return rows;
}

Table::Table(const Source& source, Content content) : source_(source), text_(source.text) {
  // Excel's way to state the delimiter.
  if (text_.size() > 5 && starts_with_word(text_, "sep=") && is_line_end(text_[5])) {
    delimiter_ = text_[4];
    text_.remove_prefix(5);
  } else {
    delimiter_ = find_delimiter(source, content);
  }
  sample_ = first_rows(reader());
  if (sample_.empty()) source.fail("the file is empty, or holds only comments");
  const bool skips_lone_rows = content == kGraph && std::ranges::any_of(sample_, splits);
  std::map<std::size_t, std::size_t> rows_of_width;
  for (const Row& row : sample_) {
    if (skips_lone_rows && !splits(row)) continue;
    if (++rows_of_width[row.fields.size()] >= rows_of_width[width_]) width_ = row.fields.size();
  }
  find_comment_header();
}

void Table::find_comment_header() {
  RowReader rows(comments(), delimiter_);
  for (Row row; rows.next(row);) {
    std::string_view line = trimmed(source_.line_at(row.place));
    line.remove_prefix(std::min(line.find_first_not_of("#%"), line.size()));
    if (RowReader(line, delimiter_).next(comment_)) comment_.place = row.place;
    comment_.marked = true;
  }
  if (comment_.filled() < std::min<std::size_t>(width_, 2)) comment_.fields.clear();
}

std::size_t Table::count_rows(bool keeps_blank_rows) const {
  if (sample_.size() < kSampleRows && !keeps_blank_rows) return sample_.size();
  std::size_t count = 0;
  for_each_row([&](const Row& row) { count += !row.marked; }, keeps_blank_rows);
  return count;
}

std::size_t Table::column(const std::string& key, const Row* header, std::string_view option) const {
  // A header that is a comment may be asked for with its mark.
  const bool marked = header != nullptr && header->marked;
  const std::string_view heading = std::string_view(key).substr(marked && key.starts_with('#'));
  for (const bool exact : {true, false}) {
    for (std::size_t i = 0; header != nullptr && i < header->fields.size(); ++i) {
      if (exact ? (*header)[i] == heading : same_word((*header)[i], heading)) return i;
    }
  }
  const std::uint64_t number = to_count(key).value_or(0);
  if (number >= 1 && number <= width_) return number - 1;
  source_.fail(source_.option(option) + " names the column " + shown(key) + ", but the columns are " +
               (header != nullptr ? listed(*header) : "1 to " + std::to_string(width_)));
}

}  // namespace wvc::input
