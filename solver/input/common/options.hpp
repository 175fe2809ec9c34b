// How the user wants a file to be read.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certify/rational.hpp"

namespace wvc::input {

enum class Format {
  kAuto,
  kDimacs,
  kMetis,
  kEdges,
  kMatrixMarket,
  kGraph6,
  kGraphml,
  kGml,
  kGexf,
  kJson,
  kPajek,
  kMatrix,
  kAdjacencyList,
  kCountedEdges,
  kEdgeIndex,
  kLad,
  kLgl,
  kSif,
  kTgf,
  kTriangle,
};

// A test such as "kinship>0.1", which a row of a table or an entry of a matrix must pass to give an edge.
struct Condition {
  std::string column;
  bool if_less = false;
  bool if_equal = false;
  bool if_greater = false;
  std::string value;
  std::optional<Rational> number = {};  // None if the value is text, which can only be equal or not.
};

// Whose words a message uses when it names an option.
enum class Caller { kCommandLine, kPython, kCpp };

// The members stand for the flags of the same names. One that is left empty is worked out from the content.
struct Options {
  Format format = Format::kAuto;
  std::string weights = {};               // The path of a file of vertex weights.
  std::string weight_key = {};            // The node attribute, column or METIS weight to use.
  std::string name_key = {};              // The node attribute or column that names the vertices.
  std::vector<std::string> columns = {};  // The two columns of an edge list that hold the ends.
  std::optional<bool> header = {};        // Whether the first row of a table names the columns.
  std::optional<char> delimiter = {};     // A space stands for any run of spaces and tabs.
  std::optional<char> decimal = {};       // '.' or ','
  std::string encoding = {};
  std::vector<Condition> where = {};
  bool ignore_loops = false;
  std::uint64_t memory = 0;  // Input that cannot fit this many bytes is refused. 0 for the machine's memory.
  Caller caller = Caller::kCommandLine;
  bool caller_has_weights = false;  // So there is no need to tell that the file has none.
  bool comment_names = false;       // Whether the names that `wvc convert` writes in comments replace the numbers.
  // Told each count of vertices that the file declares, before memory is taken for them. It may throw InputError.
  std::function<void(std::uint64_t)> on_vertex_count = {};
};

// Receives what the user should know about how a file was read. It may be empty.
using Notify = std::function<void(const std::string&)>;

const std::map<std::string, char>& delimiter_names();
const std::map<std::string, char>& decimal_names();

// Reads 'COLUMN>VALUE', or the same with <, <=, >=, = or !=. Throws InputError.
Condition parse_condition(std::string_view text, Caller caller);

// An option as the caller would write it. Its name and value are given as on the command line, without the dashes.
std::string spelled_option(Caller caller, std::string_view name, std::string_view value = "");

std::uint64_t memory_budget(const Options& options);

}  // namespace wvc::input
