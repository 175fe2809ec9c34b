#include "solver/input/tables/rows.hpp"

#include "solver/input/common/text.hpp"

namespace wvc::input {
namespace {

// Takes the brackets off a line such as "(1, 2)" or "[1, 2],".
std::string_view without_brackets(std::string_view line) {
  std::string_view inner = trimmed(line);
  if (!inner.starts_with('(') && !inner.starts_with('[')) return line;
  if (inner.ends_with(',')) inner.remove_suffix(1);
  const bool wrapped = (inner.starts_with('(') && inner.find(')') + 1 == inner.size()) ||
                       (inner.starts_with('[') && inner.find(']') + 1 == inner.size());
  return wrapped ? inner.substr(1, inner.size() - 2) : line;
}

// NetworkX ends an edge with a dictionary of its attributes.
std::string_view without_dictionary(std::string_view line, Row& row) {
  const std::size_t open = trimmed(line).ends_with('}') ? std::min(line.find("{'"), line.find("{}")) : kNone;
  if (open == kNone || open == 0 || std::string_view(" \t,;|").find(line[open - 1]) == kNone) return line;
  row.dictionary = line.substr(open);
  return line.substr(0, open - 1);
}

// The line below the header in Markdown, and in what databases print.
bool is_rule(const Row& row, const char* end) {
  if (*row.place > '-' && *row.place != '|' && *row.place != ':' && *row.place != '=') return false;
  const std::string_view line(row.place, end);
  return line.find_first_not_of("-=+|: \t\r\n") == kNone &&
         (contains(line, "---") || contains(line, "===") || contains(line, ":--") || contains(line, "--:"));
}

// The place of the quote that closes the one at the start of the text. A doubled quote does not close.
std::size_t closing_quote(std::string_view text) {
  std::size_t at = text.find(text.front(), 1);
  while (at != kNone && at + 1 < text.size() && text[at + 1] == text.front()) at = text.find(text.front(), at + 2);
  return at;
}

}  // namespace

std::size_t Row::filled() const {
  return std::ranges::count_if(fields, [](std::string_view field) { return !field.empty(); });
}

std::string_view Row::attribute(const std::string& key) const {
  const std::size_t start = dictionary.find('\'' + key + "': ");
  if (start == kNone) return "";
  std::string_view value = dictionary.substr(start + key.size() + 4);
  if (value.starts_with('\'') || value.starts_with('"')) return value.substr(1, value.find(value.front(), 1) - 1);
  if (value.starts_with("np.")) value.remove_prefix(value.find('(') + 1);
  return value.substr(0, value.find_first_of(",)}"));
}

std::string listed(const Row& row) {
  constexpr std::size_t kMost = 12;
  std::string list;
  for (std::size_t i = 0; i < std::min(row.extent(), kMost); ++i) list += (i == 0 ? "" : ", ") + shown(row[i]);
  return list + (row.extent() > kMost ? ", ..." : "");
}

bool RowReader::next(Row& row) {
  while (!rest_.empty()) {
    split_line(row);
    if (row.extent() > 0 ? !is_rule(row, rest_.data()) : keeps_blank_rows_ && row.fields.size() > 1) return true;
  }
  return false;
}

bool RowReader::is_delimiter(char c) const { return c == delimiter_ || (delimiter_ == ' ' && c == '\t'); }

std::string_view RowReader::without_padding(std::string_view text) const {
  while (!text.empty() && (text.front() == ' ' || (text.front() == '\t' && delimiter_ != '\t'))) text.remove_prefix(1);
  return text;
}

bool RowReader::ends_field(std::string_view after) const {
  if (delimiter_ != ' ') after = without_padding(after);
  return after.empty() || is_line_end(after.front()) || is_delimiter(after.front());
}

void RowReader::split_line(Row& row) {
  std::string_view line = first_line(rest_);
  row.place = line.data();
  row.fields.clear();
  row.unescaped.clear();
  row.open_quote = nullptr;
  row.quotes = 0;
  row.dictionary = {};
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  line = without_padding(without_dictionary(without_brackets(line), row));
  row.marked = line.starts_with('#') || line.starts_with('%');
  const bool has_tuples = line.starts_with('(');
  while (true) {
    if (row.fields.size() >= 2 && delimiter_ == ' ' && line.starts_with('#')) return;
    if (!take_quoted(line, row)) take_plain(line, row, has_tuples);
    if (delimiter_ != ' ') line = without_padding(line);
    if (line.empty()) return;
    line = without_padding(line.substr(1));
    if (line.empty() && delimiter_ == ' ') return;
  }
}

bool RowReader::take_quoted(std::string_view& line, Row& row) {
  if (!line.starts_with('"') && !line.starts_with('\'')) return false;
  const char quote = line.front();
  std::string_view text = line;
  std::size_t close = closing_quote(text);
  if (close == kNone && quote == '"' && !row.marked && row.open_quote == nullptr) {  // The field has several lines.
    text = {line.data(), rest_.data() + rest_.size()};
    close = closing_quote(text);
    if (close == kNone || !ends_field(text.substr(close + 1))) {
      row.open_quote = line.data();
      return false;
    }
    line = first_line(text.substr(close + 1));
    rest_ = text.substr(std::min(close + line.size() + 2, text.size()));
  } else if (close != kNone && ends_field(text.substr(close + 1))) {
    line.remove_prefix(close + 1);
  } else {
    return false;
  }

  std::string_view field = text.substr(1, close - 1);
  if (field.find(quote) != kNone) {
    std::string& plain = row.unescaped.emplace_front();
    for (std::size_t i = 0; i < field.size(); i += field[i] == quote ? 2 : 1) plain += field[i];
    field = plain;
  }
  if (row.fields.size() < 64) row.quotes |= std::uint64_t{1} << row.fields.size();
  row.fields.push_back(trimmed(field));
  return true;
}

// Names such as (0, 1), which NetworkX gives to the vertices of a grid, are kept whole.
void RowReader::take_plain(std::string_view& line, Row& row, bool has_tuples) const {
  std::size_t end = 0;
  for (int depth = 0; end < line.size() && (depth > 0 || !is_delimiter(line[end])); ++end) {
    if (has_tuples) depth += (line[end] == '(') - (line[end] == ')');
  }
  row.fields.push_back(trimmed(line.substr(0, end)));
  line.remove_prefix(end);
}

}  // namespace wvc::input
