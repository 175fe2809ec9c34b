#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/input/tables/table.hpp"

namespace wvc::input {

using Labels = std::vector<std::string>;

enum class Entry { kNone, kBlank, kZero, kNonzero, kMissing, kInfinite };

// What a cell of an adjacency matrix says. kNone if it cannot be one.
Entry entry_of(std::string_view cell);

// Where an adjacency matrix is in a table. Rows are counted from the first that is no comment.
struct MatrixLayout {
  std::size_t size = 0;
  bool keeps_blank_rows = false;  // A vertex with no edge leaves a row of nothing but delimiters.
  bool is_packed = false;         // A row is one word of zeros and ones.
  bool lacks_diagonal = false;    // So the first vertex has no row.
  std::vector<const char*> titles;
  std::size_t size_rows = 0;    // Below the titles.
  std::size_t weight_rows = 0;  // Below the size.
  Labels column_labels;
  std::size_t first_row = 0;
  bool has_row_labels = false;
  std::size_t first_column = 0;  // Of the entries.
  std::string doubt;             // Why it may be something else.
};

// None unless the table is a square block of entries, with or without labels. Unless the options ask for a matrix, the
// block must also look more like one than like an edge list.
std::optional<MatrixLayout> find_matrix_layout(const Table& table);

}  // namespace wvc::input
