#pragma once

#include <string>

#include "solver/input/common/source.hpp"

namespace wvc::input {

// If the source's text is gzip, bzip2, xz or zstd, unpacks it into `storage`, points the text there and returns true.
// Joined streams are all read. One that is cut short or fails its checksum is an error.
bool decompress(Source& source, std::string& storage);

}  // namespace wvc::input
