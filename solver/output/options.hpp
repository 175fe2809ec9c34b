#pragma once

#include "solver/strategy/options.hpp"

namespace wvc::output {

// The solver's options, as a table for a person or as a JSON list.
std::string options_text(const std::vector<solver::Option>& options, bool json);

}  // namespace wvc::output
