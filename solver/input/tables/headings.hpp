// What the headings of a table say about its columns.
#pragma once

#include <optional>
#include <string>

#include "solver/input/tables/rows.hpp"

namespace wvc::input {

// A heading in lower case, with its letters and digits alone: "From Node" gives "fromnode".
std::string simplified(std::string_view heading);

// The columns that hold the two ends of an edge.
struct Ends {
  std::size_t from;
  std::size_t to;
};
// By headings that can mean nothing else, such as Source and Target.
std::optional<Ends> named_ends(const Row& header);
// By headings such as IID1 and IID2, or gene_a and gene_b. Vertices may have such names too.
std::optional<Ends> paired_ends(const Row& header);
// By any of these, or as the only two columns that say nothing else about an edge.
std::optional<Ends> ends_by_headings(const Row& header, std::vector<std::size_t> columns);
// The columns of the ends' families: FID1 and FID2 as in PLINK, or KING's one FID for both.
std::optional<Ends> family_columns(const Row& header, Ends ends);
// Whether two headings differ only as x1 and x2 do; and whether they also speak of vertices, as u and v do.
bool are_twin_headings(std::string_view first, std::string_view second);
bool sound_like_ends(std::string_view first, std::string_view second);

// A word that heads a column far more often than it names a vertex.
bool is_common_heading(std::string_view heading);
bool describes_an_edge(std::string_view heading);
bool is_weight_heading(std::string_view heading);
bool is_name_heading(std::string_view heading);
bool is_list_heading(std::string_view heading);

// Whether the row is 0, 1, 2 and so on after any empty fields: what pandas writes for columns without names.
bool numbers_the_columns(const Row& row);

// Whether the row is like ",,0", which pandas puts above a matrix that was stacked into one column.
bool heads_two_indexes(const Row& row);

// The row with so many empty headings before its own. It points into the original.
Row as_header(const Row& row, std::size_t blanks = 0);

}  // namespace wvc::input
