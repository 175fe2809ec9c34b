// The formats that have a syntax of their own. Each `is_` function looks for the evidence that a text is in the format,
// and each `read_` function throws InputError.
#pragma once

#include "solver/input/common/scanner.hpp"
#include "solver/input/common/source.hpp"

namespace wvc::input {

inline constexpr const char* kSecondGraph = "there is a second graph, but a file may hold only one";

// These start at the header line.
bool is_dimacs_header(Scanner in);
Reading read_dimacs(const Source& source, Scanner in);
// The names in comments such as 'c name 2 Bo Li'. None unless they name every vertex, in order.
std::vector<std::string> names_in_comments(std::string_view text, std::size_t vertices);
bool is_metis_header(Scanner in);
Reading read_metis(const Source& source, Scanner in);

// Whether nearly all lines from here on have as many tokens as this one, as in an edge list.
bool is_rectangular(Scanner in);

// For numbers under a METIS header that are not valid METIS: whether they are better taken for a damaged METIS file
// than for an edge list.
bool resembles_metis(const Source& source, Scanner in);

bool is_binary_dimacs(const Source& source);
Reading read_binary_dimacs(const Source& source);

bool is_matrix_market(const Source& source);
Reading read_matrix_market(const Source& source);

bool is_graph6(const Source& source);
Reading read_graph6(const Source& source);

// Any XML but GEXF is left to the reader of GraphML, which names what it is not.
bool is_xml(const Source& source);
Reading read_graphml(const Source& source);

bool is_gexf(const Source& source);
Reading read_gexf(const Source& source);

bool is_gml(const Source& source);
Reading read_gml(const Source& source);

bool is_json(const Source& source);
Reading read_json(const Source& source);
// A JSON string, or the strings of the solution in what --json writes. None for any other text.
std::optional<std::vector<std::string>> json_names(std::string_view text);

bool is_pajek(const Source& source);
Reading read_pajek(const Source& source);

bool is_lad(const Source& source);
Reading read_lad(const Source& source);

bool is_lgl(const Source& source);
Reading read_lgl(const Source& source);

bool is_tgf(const Source& source);
Reading read_tgf(const Source& source);

// Throws InputError for a known text format that wvc does not read, with its name and the way to convert it.
void refuse_foreign_formats(const Source& source);

}  // namespace wvc::input
