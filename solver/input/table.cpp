#include "solver/input/table.hpp"

#include <array>
#include <map>

#include "solver/input/text.hpp"

namespace wvc::input {
namespace {

constexpr std::size_t kSampleRows = 100;

std::vector<Row> first_rows(std::string_view text, char delimiter) {
  std::vector<Row> rows;
  RowReader reader(text, delimiter);
  while (rows.size() < kSampleRows) {
    Row row;
    if (!reader.next(row)) break;
    if (!row.marked) rows.push_back(std::move(row));
  }
  return rows;
}

// As in "1 2 0,5", which a comma would split into "1 2 0" and "5".
bool has_decimal_comma(const Row& row) {
  const std::string_view before = row[0];
  const std::size_t blank = before.find_last_of(" \t");
  if (row.fields.size() != 2 || blank == std::string_view::npos || !all_digits(row[1])) return false;
  const std::string_view names = trimmed(before.substr(0, blank));
  return looks_numeric(before.substr(blank + 1)) && (all_digits(names) || std::ranges::any_of(names, is_blank));
}

// Titles and notes are the minority of the rows.
bool splits_most_rows(const std::vector<Row>& rows, char delimiter) {
  const auto splits = [&](const Row& row) {
    return row.fields.size() > 1 && (delimiter != ',' || !has_decimal_comma(row));
  };
  const std::size_t count = std::ranges::count_if(rows, splits);
  return count > 0 && 2 * count >= rows.size();
}

// A file that was typed may have a tab in one line and spaces in the next.
bool mixes_tabs_and_spaces(const std::vector<Row>& rows) {
  const auto has_blank = [](std::string_view field) { return field.find(' ') != std::string_view::npos; };
  const auto has_tab = [](const Row& row) { return row.fields.size() > 1; };
  for (const Row& row : rows) {
    if (has_tab(row) && std::ranges::any_of(row.fields, has_blank)) return false;
  }
  return !std::all_of(std::ranges::find_if(rows, has_tab), rows.end(), has_tab);
}

char find_delimiter(const Source& source, bool commas_are_decimal) {
  // The option serves both files, so it holds for the one that has that delimiter.
  const char asked = source.options.delimiter.value_or('\0');
  if (asked != '\0' && splits_most_rows(first_rows(source.text, asked), '\0')) return asked;
  // A header such as "from,to" shows the delimiter even if the names hold others.
  for (const bool by_header : {true, false}) {
    for (const char delimiter : {'\t', ';', ',', '|'}) {
      if (delimiter == ',' && commas_are_decimal) continue;
      const std::vector<Row> rows = first_rows(source.text, delimiter);
      if (by_header && std::ranges::none_of(rows, [](const Row& row) { return named_ends(row).has_value(); })) continue;
      if (splits_most_rows(rows, delimiter)) return delimiter == '\t' && mixes_tabs_and_spaces(rows) ? ' ' : delimiter;
    }
  }
  return ' ';
}

}  // namespace

Table::Table(const Source& source, bool commas_are_decimal) : source_(source), text_(source.text) {
  // Excel's way to state the delimiter.
  if (text_.size() > 5 && same_word(text_.substr(0, 4), "sep=") && is_line_end(text_[5])) {
    delimiter_ = text_[4];
    text_.remove_prefix(5);
  } else {
    delimiter_ = find_delimiter(source, commas_are_decimal);
  }
  sample_ = first_rows(text_, delimiter_);
  if (sample_.empty()) source.fail("the file is empty, or holds only comments");
  std::map<std::size_t, std::size_t> rows_of_width;
  for (const Row& row : sample_) {
    if (++rows_of_width[row.fields.size()] >= rows_of_width[width_]) width_ = row.fields.size();
  }
}

std::size_t Table::column(const std::string& key, const Row* header, const std::string& flag) const {
  for (const bool exact : {true, false}) {
    for (std::size_t i = 0; header != nullptr && i < header->fields.size(); ++i) {
      if (exact ? (*header)[i] == key : same_word((*header)[i], key)) return i;
    }
  }
  const std::uint64_t number = to_count(key).value_or(0);
  if (number >= 1 && number <= width_) return number - 1;
  source_.fail(flag + " names the column " + shown(key) + ", but the columns are " +
               (header != nullptr ? listed(*header) : "1 to " + std::to_string(width_)));
}

std::string simplified(std::string_view heading) {
  std::string word;
  for (const char c : heading) {
    if (is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) > 127) word += lower(c);
  }
  return word;
}

std::optional<Ends> named_ends(const Row& header) {
  constexpr std::array<std::array<std::string_view, 2>, 7> kPairs = {{{"source", "target"},
                                                                      {"source", "destination"},
                                                                      {"src", "dst"},
                                                                      {"src", "dest"},
                                                                      {"from", "to"},
                                                                      {"origin", "destination"},
                                                                      {"tail", "head"}}};
  std::vector<std::string> words;
  for (const std::string_view field : header.fields) words.push_back(simplified(field));
  for (const std::string_view suffix : {"", "id", "node", "nodeid", "vertex", "name"}) {
    for (const auto& [from, to] : kPairs) {
      const auto first = std::ranges::find(words, std::string(from).append(suffix));
      const auto second = std::ranges::find(words, std::string(to).append(suffix));
      if (first != words.end() && second != words.end()) {
        return Ends{static_cast<std::size_t>(first - words.begin()), static_cast<std::size_t>(second - words.begin())};
      }
    }
  }
  return std::nullopt;
}

std::string listed(const Row& row) {
  constexpr std::size_t kMost = 12;
  std::string list;
  for (std::size_t i = 0; i < std::min(row.extent(), kMost); ++i) list += (i == 0 ? "" : ", ") + shown(row[i]);
  return list + (row.extent() > kMost ? ", ..." : "");
}

}  // namespace wvc::input
