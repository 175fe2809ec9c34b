// Finds the header of DIMACS and METIS. A file that is valid by docs/core-graph-files.md never gets another meaning.
#pragma once

#include <optional>

#include "solver/input/common/source.hpp"

namespace wvc::input {

bool is_dimacs(const Source& source);
Reading read_dimacs(const Source& source);
Reading read_metis(const Source& source);

// METIS has no mark, so the evidence for it is that the whole file is valid.
std::optional<Reading> try_metis(const Source& source);

// An edge list of numbers starts as METIS does. It must not be refused, and nor may damaged METIS pass for one.
void refuse_damaged_metis(const Source& source);

}  // namespace wvc::input
