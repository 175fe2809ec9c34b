#pragma once

#include "solver/input/common/source.hpp"

namespace wvc::input {

// Throws InputError for an archive or another known binary file, with its name and the way to convert it.
void refuse_binary_formats(const Source& source);

}  // namespace wvc::input
