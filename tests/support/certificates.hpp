// Runs the checker inside the test's own process.
#pragma once

#include <string>

#include "checker/check.hpp"
#include "solver/model/instance.hpp"

namespace wvc::test {

using wvc_check::Status;
using wvc_check::Verdict;

std::string to_dimacs(const Instance& instance);

// Throws wvc_check::BadGraph if the checker cannot read the graph file.
Verdict check(const std::string& graph_file, const std::string& certificate);
Verdict check(const Instance& instance, const std::string& certificate);

// Whether brute force agrees with the verdict. A rejection says nothing, and so is true. With forced vertices or
// a list, it tries every subset of at most 20 vertices.
bool is_true(const Instance& instance, const Verdict& verdict);

}  // namespace wvc::test
