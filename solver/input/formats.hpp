// One reader for each format. They throw InputError.
#pragma once

#include "solver/input/scanner.hpp"
#include "solver/input/source.hpp"

namespace wvc::input {

inline constexpr const char* kSecondGraph = "there is a second graph, but a file may hold only one";

// These two start at the header line.
Reading read_dimacs(const Source& source, Scanner in);
Reading read_metis(const Source& source, Scanner in);

// Recognises the format, unless the options give it. Formats with names may need `storage` for their text in UTF-8.
Reading read_any_format(Source& source, std::string& storage);

Reading read_edge_list(const Source& source);
Reading read_matrix_market(const Source& source);
Reading read_graph6(const Source& source);
Reading read_graphml(const Source& source);
Reading read_gml(const Source& source);

// Whether the text starts as the format does.
bool is_matrix_market(const Source& source);
bool is_graph6(const Source& source);
bool is_xml(const Source& source);
bool is_gml(const Source& source);

// Whether a line starts as the header of the format does.
bool is_dimacs_header(Scanner in);
bool is_metis_header(Scanner in);

// Whether nearly all lines from here on have as many tokens as this one, as in an edge list.
bool is_rectangular(Scanner in);

// For numbers under a METIS header that are not valid METIS: whether they are better taken for a damaged METIS file
// than for an edge list.
bool resembles_metis(const Source& source, Scanner in);

}  // namespace wvc::input
