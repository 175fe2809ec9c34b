// What stands above the edges of a table.
#pragma once

#include <optional>

#include "solver/input/tables/table.hpp"

namespace wvc::input {

// How many rows of the sample are titles.
std::size_t count_titles(const Table& table);

// How many of the rows are counts of vertices and edges that differ in shape from the edges below them.
std::size_t count_size_rows(const Table& table, Rows rows);

// The header of the rows, with a heading for each of their columns. It is their first row, or a comment above them.
std::optional<Row> find_header(const Table& table, Rows rows);

}  // namespace wvc::input
