// Vertex names come from the user's file, and may hold anything. These keep them plain text wherever they are written.
#pragma once

#include <string>
#include <string_view>

namespace wvc::output {

// A JSON string. Controls that a terminal or an editor would act on are escaped too.
std::string json_string(std::string_view text);

// The name as it is, or as a JSON string if it would not read back as one line, or as one word.
std::string as_line(std::string_view name);
std::string as_word(std::string_view name);

// A CSV field. A name that a spreadsheet would run as a formula gets an apostrophe before it.
std::string csv_field(std::string_view name);

}  // namespace wvc::output
