#pragma once

#include <vector>

#include "solver/input/table.hpp"

namespace wvc::input {

// Where the edges are in a table, as far as its first rows and the options tell. The rows are in the table's sample.
struct EdgeLayout {
  std::vector<const Row*> titles;
  const Row* header = nullptr;
  const Row* first = nullptr;  // The first row of edges, if there is one.
  Ends ends{0, 1};
  bool numbered = false;       // The vertices' names are numbers.
  bool may_be_header = false;  // Only the rest of the file can show that `first` is an edge.
};

// Throws InputError where the layout is ambiguous.
EdgeLayout find_edge_layout(const Source& source, const Table& table);

}  // namespace wvc::input
