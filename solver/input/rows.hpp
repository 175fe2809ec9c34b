// Splits text into rows of fields, as CSV does, with the forms that Python prints besides.
#pragma once

#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

#include "solver/input/source.hpp"

namespace wvc::input {

struct Row {
  const char* place = nullptr;
  std::vector<std::string_view> fields;  // Trimmed, and without their quotes.
  bool marked = false;                   // It starts with # or %, and so may be a comment.
  const char* open_quote = nullptr;      // A quote that is never closed.
  std::forward_list<std::string> unescaped;

  Row() = default;
  Row(Row&&) = default;  // A copy's fields would point into the original.

  // Empty past the last field.
  std::string_view operator[](std::size_t column) const { return column < fields.size() ? fields[column] : ""; }
  // The number of fields that are not empty, and the number up to the last such one.
  std::size_t filled() const;
  std::size_t extent() const;
};

class RowReader {
 public:
  // A space as the delimiter stands for any run of blanks.
  RowReader(std::string_view text, char delimiter) : rest_(text), delimiter_(delimiter) {}

  // Reads the next row that has something in it.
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
};

}  // namespace wvc::input
