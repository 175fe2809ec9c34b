#pragma once

#include "solver/input/common/source.hpp"

namespace wvc::input {

// Gives every vertex of the graph its weight from the source, or throws InputError. An edge list cannot show isolated
// vertices, so it gains those that only the weights name.
void apply_weights(const Source& source, Reading& graph);

}  // namespace wvc::input
