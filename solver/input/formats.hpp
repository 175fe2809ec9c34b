// One reader for each format. They throw InputError.
#pragma once

#include "solver/input/scanner.hpp"
#include "solver/input/source.hpp"

namespace wvc::input {

// These two start at the header line.
Reading read_dimacs(const Source& source, Scanner in);
Reading read_metis(const Source& source, Scanner in);

Reading read_edge_list(const Source& source);
Reading read_matrix_market(const Source& source);
Reading read_graph6(const Source& source);
Reading read_graphml(const Source& source);
Reading read_gml(const Source& source);

// Whether a line starts as the header of the format does.
bool is_dimacs_header(Scanner in);
bool is_metis_header(Scanner in);

// For numbers under a METIS header that are not valid METIS: whether they are better taken for a damaged METIS file
// than for an edge list.
bool resembles_metis(const Source& source, Scanner in);

}  // namespace wvc::input
