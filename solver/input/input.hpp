// Reads a graph from any of the files that docs/input.md describes.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solver/model/instance.hpp"

namespace wvc::input {

enum class Format { kAuto, kDimacs, kMetis, kEdges, kMatrixMarket, kGraph6, kGraphml, kGml };

// The names that --format takes.
const std::map<std::string, Format>& format_names();

// The members stand for the flags of the same names. One that is left empty is worked out from the content.
struct Options {
  Format format = Format::kAuto;
  std::string weights = {};               // The path of a file of vertex weights.
  std::string weight_key = {};            // The node attribute, column or METIS weight to use.
  std::string name_key = {};              // The node attribute or column that names the vertices.
  std::vector<std::string> columns = {};  // The two columns of an edge list that hold the ends.
  std::optional<bool> header = {};        // Whether the first row of an edge list names the columns.
  std::optional<char> delimiter = {};     // A space stands for any run of spaces and tabs.
  std::optional<char> decimal = {};       // '.' or ','
  std::string encoding = {};
  std::uint64_t memory = 0;  // Input that cannot fit this many bytes is refused. 0 for the machine's memory.
};

// Receives what the user should know about how a file was read. It may be empty.
using Notify = std::function<void(const std::string&)>;

struct GraphFile {
  Instance instance;
  bool checkers_read_it = false;  // A checker that opens the same path gets this very instance.
};

// Both throw InputError. The path "-" is standard input. `name` stands for the bytes in messages.
GraphFile read_graph(const std::string& path, const Options& options = {}, const Notify& notify = {});
GraphFile parse_graph(std::string_view bytes, const std::string& name, const Options& options = {},
                      const Notify& notify = {});

}  // namespace wvc::input
