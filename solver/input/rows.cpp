#include "solver/input/rows.hpp"

#include "solver/input/text.hpp"

namespace wvc::input {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

std::string_view first_line(std::string_view text) {
  return text.substr(0, std::ranges::find_if(text, is_line_end) - text.begin());
}

// Takes the brackets off a line such as "(1, 2)" or "[1, 2],".
std::string_view without_brackets(std::string_view line) {
  std::string_view inner = trimmed(line);
  if (inner.ends_with(',')) inner.remove_suffix(1);
  const bool wrapped = (inner.starts_with('(') && inner.find(')') + 1 == inner.size()) ||
                       (inner.starts_with('[') && inner.find(']') + 1 == inner.size());
  return wrapped ? inner.substr(1, inner.size() - 2) : line;
}

// NetworkX ends an edge with a dictionary of its attributes.
std::string_view without_dictionary(std::string_view line) {
  const std::size_t open = trimmed(line).ends_with('}') ? std::min(line.find("{'"), line.find("{}")) : kNone;
  if (open == kNone || open == 0 || std::string_view(" \t,;|").find(line[open - 1]) == kNone) return line;
  return line.substr(0, open - 1);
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

std::size_t Row::extent() const {
  std::size_t count = fields.size();
  while (count > 0 && fields[count - 1].empty()) --count;
  return count;
}

bool RowReader::next(Row& row) {
  while (!rest_.empty()) {
    split_line(row);
    if (row.extent() > 0) return true;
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
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  line = without_padding(without_dictionary(without_brackets(line)));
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
