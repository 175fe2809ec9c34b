#pragma once

#include <string>
#include <string_view>

namespace wvc::cli {

// Has Graphviz's `dot` turn DOT text into a format such as "svg". Throws OutputError if it is missing or fails.
std::string render(std::string_view dot, const std::string& format);

}  // namespace wvc::cli
