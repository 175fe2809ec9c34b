// The graphs that are kept as rows of fields. Each `is_` function looks for the evidence that a table has that shape,
// and each `read_` function throws InputError.
#pragma once

#include "solver/input/tables/table.hpp"

namespace wvc::input {

// It throws InputError for a square block of numbers that could as well be an edge list.
bool is_matrix(const Table& table);
// Whether it is a triangle of the entries below the diagonal, which shows only in the name that PLINK gives the file.
bool lacks_diagonal(const Table& table);
Reading read_matrix(const Table& table);

// Whether the comments that NetworkX puts above its adjacency lists are there.
bool announces_adjacency_lists(const Source& source);
// Whether the lists show by their syntax, as in "a: b, c"; and whether they show only by how the rows fit together.
bool is_marked_adjacency_list(const Table& table);
bool is_adjacency_list(const Table& table);
Reading read_adjacency_list(const Table& table);

bool is_sif(const Table& table);
Reading read_sif(const Table& table);

// Two rows, with an edge in each column. No evidence tells them from two rows of a wider table.
Reading read_edge_index(const Table& table);

// Whether KONECT's first line is there.
bool announces_edge_list(const Source& source);
// Whether the first rows count the vertices and edges, and the count of edges is right.
bool is_counted_edge_list(const Table& table);
// It weighs its own evidence, since that depends on the columns, and refuses a table that lacks it.
Reading read_edge_list(const Table& table);

}  // namespace wvc::input
