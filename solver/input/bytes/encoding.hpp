// Turns text, as editors and spreadsheets save it, into UTF-8. Both functions leave the source's text as it is where
// they can, and otherwise point it into `storage`, which may be what it pointed into before.
#pragma once

#include <string>
#include <string_view>

#include "solver/input/common/source.hpp"

namespace wvc::input {

// Applies the encoding that a byte-order mark, the options or an XML declaration gives, and detects UTF-16. It looks
// only at the first bytes of plain text. Returns whether the text had to be converted.
bool decode_marked(Source& source, std::string& storage);

// For files that hold names: takes text that is not UTF-8 for Windows-1252, and refuses binary data.
void ensure_utf8(Source& source, std::string& storage);

}  // namespace wvc::input
