#pragma once

#include <vector>

#include "solver/input/tables/headings.hpp"
#include "solver/input/tables/table.hpp"

namespace wvc::input {

// Where the edges are in a table, as far as its first rows and the options tell. All rows are in the table's sample.
struct EdgeLayout {
  Rows titles;
  Rows counts;  // Of vertices and edges.
  std::optional<Row> header;
  Rows rows;
  Ends ends{0, 1};
  bool ends_are_certain = false;  // The user or the headings chose them.
  bool numbered = false;          // The vertices' names are numbers.

  const Row* headings() const { return header ? &*header : nullptr; }
};

// Throws InputError where the layout is ambiguous.
EdgeLayout find_edge_layout(const Table& table);

}  // namespace wvc::input
