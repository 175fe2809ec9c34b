// Reads a graph from any of the files that docs/input.md describes.
#pragma once

#include <string>
#include <string_view>

#include "solver/input/common/options.hpp"
#include "solver/input/format_table.hpp"
#include "solver/model/instance.hpp"

namespace wvc::input {

// Sets an option that takes text, by the name of its flag. A mark may be given by its name or as itself. Throws
// InputError for a value that the option does not take.
void set_option(Options& options, std::string_view name, const std::string& value);

struct GraphFile {
  Instance instance;
  bool checkers_read_it = false;  // A checker that opens the same path gets this very instance.
  std::string format = {};
  std::string weights_from = {};  // The name of the file that gave the weights. Empty if none did.
};

// Both throw InputError. The path "-" is standard input. `name` stands for the bytes in messages.
GraphFile read_graph(const std::string& path, const Options& options = {}, const Notify& notify = {});
GraphFile parse_graph(std::string_view bytes, const std::string& name, const Options& options = {},
                      const Notify& notify = {});

class VertexNames;
// Reads a file that lists vertices. Throws InputError.
std::vector<Vertex> read_vertices(const std::string& path, const VertexNames& names, const Options& options,
                                  const Notify& notify);

}  // namespace wvc::input
