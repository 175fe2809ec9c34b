// What edge lists, matrices and weights files share: finding the delimiter, the first rows and a column.
#pragma once

#include <string>
#include <vector>

#include "solver/input/tables/rows.hpp"

namespace wvc::input {

class Table {
 public:
  enum Content { kGraph, kWeights };
  static constexpr std::size_t kSampleRows = 100;
  static constexpr std::size_t kMostTitles = 10;

  Table(const Source& source, Content content);

  const Source& source() const { return source_; }
  char delimiter() const { return delimiter_; }
  // The first rows that are not marked as comments. There is at least one.
  Rows sample() const { return sample_; }
  // The most frequent number of fields in the sample. In a graph, rows that name one vertex do not count.
  std::size_t width() const { return width_; }
  // The last comment above the sample, split into fields as if it had no mark, if it is as wide as the table.
  const Row* comment_header() const { return comment_.fields.size() == width_ ? &comment_ : nullptr; }
  // The text above the sample.
  std::string_view comments() const { return {text_.data(), sample_.front().place}; }

  RowReader reader(bool keeps_blank_rows = false) const { return {text_, delimiter_, keeps_blank_rows}; }
  // Visits every row from the first, marked ones included.
  void for_each_row(auto visit, bool keeps_blank_rows = false) const {
    RowReader rows = reader(keeps_blank_rows);
    for (Row row; rows.next(row); visit(row)) {
      if (row.open_quote != nullptr) source_.fail(row.open_quote, "a quote is never closed: the file may be truncated");
    }
  }
  // How many rows are not marked as comments. It may take a pass over the file.
  std::size_t count_rows(bool keeps_blank_rows = false) const;

  // The column that an option gives by its name in the header, if there is one, or by its number from 1.
  std::size_t column(const std::string& key, const Row* header, std::string_view option) const;

 private:
  void find_comment_header();

  const Source& source_;
  std::string_view text_;
  char delimiter_ = ' ';
  std::vector<Row> sample_;
  Row comment_;
  std::size_t width_ = 0;
};

// The first rows that are not marked as comments.
std::vector<Row> first_rows(RowReader reader);

}  // namespace wvc::input
