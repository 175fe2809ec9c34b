// A verdict in the exact forms of docs/checker.md.
#pragma once

#include <string>

#include "check.hpp"

namespace wvc_check {

std::string json_line(const Verdict& verdict);
// Empty for a rejection.
std::string plain_line(const Verdict& verdict);

}  // namespace wvc_check
