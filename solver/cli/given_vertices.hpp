#pragma once

#include "solver/cli/commands.hpp"

namespace wvc::cli {

// The files that the command reads vertices from.
std::vector<std::string> vertex_files(const SolveCommand& command);

// Puts the forced vertices, the starting solution and the guide into the request. Throws InputError.
void add_given_vertices(const SolveCommand& command, const Instance& instance, solver::Request& request);

}  // namespace wvc::cli
