// Nearly any table has two columns, so their being there shows nothing. These are the signs that they are no edges.
#pragma once

#include "solver/input/tables/headings.hpp"
#include "solver/input/tables/table.hpp"

namespace wvc::input {

// Throws InputError with the sign and the options that settle it. `header` may be null.
void require_evidence_of_edges(const Table& table, const Row* header, Rows rows, Ends ends);

// Whether two columns hold whole numbers, and no loop and no pair twice.
bool lists_distinct_pairs(Rows rows, Ends ends);
// Whether each row joins its first number to a smaller one, as in a tree, or to the next one, as in a path.
bool is_forest_by_rows(Rows rows);
bool is_arrow(std::string_view field);

// The option that chooses these columns.
std::string columns_option(const Source& source, Ends ends);

}  // namespace wvc::input
