#pragma once

#include <map>
#include <string>

#include "solver/input/common/source.hpp"

namespace wvc::input {

// The names that --format takes, and the usual one of a format.
const std::map<std::string, Format>& format_names();
std::string format_name(Format format);

// Reads the text in the format that the options give, or else in the first for which there is evidence, and sets
// `format` to that. Formats with names may need `storage` for their text in UTF-8.
Reading read_any_format(Source& source, std::string& storage, Format& format);

}  // namespace wvc::input
