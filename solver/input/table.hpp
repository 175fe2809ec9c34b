// What edge lists and weights files share: finding the delimiter, the first rows and a column.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/input/rows.hpp"

namespace wvc::input {

class Table {
 public:
  // With `commas_are_decimal` a comma is never taken for the delimiter.
  Table(const Source& source, bool commas_are_decimal);

  char delimiter() const { return delimiter_; }
  // The first rows that are not marked as comments. There is at least one.
  const std::vector<Row>& sample() const { return sample_; }
  // The most frequent number of fields in the sample.
  std::size_t width() const { return width_; }

  // Visits every row from the first, marked ones included.
  void for_each_row(auto visit) const {
    RowReader reader(text_, delimiter_);
    for (Row row; reader.next(row); visit(row)) {
      if (row.open_quote != nullptr) source_.fail(row.open_quote, "a quote is never closed: the file may be truncated");
    }
  }

  // The column that an option gives by its name in the header, if there is one, or by its number from 1.
  std::size_t column(const std::string& key, const Row* header, const std::string& flag) const;

 private:
  const Source& source_;
  std::string_view text_;
  char delimiter_ = ' ';
  std::vector<Row> sample_;
  std::size_t width_ = 0;
};

// A column's name in lower case, with its letters and digits alone: "From Node" gives "fromnode".
std::string simplified(std::string_view heading);

// The columns whose headings name the two ends of an edge, such as Source and Target.
struct Ends {
  std::size_t from;
  std::size_t to;
};
std::optional<Ends> named_ends(const Row& header);

// The fields in quotes and with commas, for a message.
std::string listed(const Row& row);

}  // namespace wvc::input
