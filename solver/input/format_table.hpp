#pragma once

#include <string>

#include "solver/input/common/source.hpp"

namespace wvc::input {

// Reads the text in the format that the options give, or else in the first for which there is evidence, and sets
// `format` to that. Formats with names may need `storage` for their text in UTF-8.
Reading read_any_format(Source& source, std::string& storage, Format& format);

}  // namespace wvc::input
