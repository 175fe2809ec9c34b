// Splits text into rows of fields, as CSV does, with the forms that Python prints besides.
#pragma once

#include <forward_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "solver/input/common/source.hpp"

namespace wvc::input {

struct Row {
  const char* place = nullptr;
  std::vector<std::string_view> fields;  // Trimmed, and without their quotes.
  bool marked = false;                   // It starts with # or %, and so may be a comment.
  const char* open_quote = nullptr;      // A quote that is never closed.
  std::uint64_t quotes = 0;              // A bit for each of the first 64 fields.
  std::string_view dictionary;           // The attributes that NetworkX puts after an edge.
  std::forward_list<std::string> unescaped;

  Row() = default;
  Row(Row&&) = default;  // A copy's fields would point into the original.

  // Empty past the last field.
  std::string_view operator[](std::size_t column) const { return column < fields.size() ? fields[column] : ""; }
  bool is_quoted(std::size_t column) const { return column < 64 && (quotes >> column & 1) != 0; }
  // What the dictionary has for a key. Empty if it has nothing.
  std::string_view attribute(const std::string& key) const;
  // The number of fields that are not empty, and the number up to the last such one.
  std::size_t filled() const;
  std::size_t extent() const {
    std::size_t count = fields.size();
    while (count > 0 && fields[count - 1].empty()) --count;
    return count;
  }
};

inline constexpr const char* kSkippedComment =
    "a row that starts with # or % is skipped as a comment. If it is data, put its first name in quotes";

using Rows = std::span<const Row>;

// The fields in quotes and with commas, for a message.
std::string listed(const Row& row);

class RowReader {
 public:
  // A space as the delimiter stands for any run of blanks.
  RowReader(std::string_view text, char delimiter, bool keeps_blank_rows = false)
      : rest_(text), delimiter_(delimiter), keeps_blank_rows_(keeps_blank_rows) {}

  // Reads the next row that has something in it, or with `keeps_blank_rows` a delimiter. A ruled line is no row.
  bool next(Row& row);

 private:
  void split_line(Row& row);
  bool take_quoted(std::string_view& line, Row& row);
  void take_plain(std::string_view& line, Row& row, bool has_tuples) const;
  bool ends_field(std::string_view after) const;
  bool is_delimiter(char c) const;
  std::string_view without_padding(std::string_view text) const;

  std::string_view rest_;
  char delimiter_;
  bool keeps_blank_rows_;
};

}  // namespace wvc::input
