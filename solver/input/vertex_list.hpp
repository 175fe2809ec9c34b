// Vertices that the user names: to force them, or as a guide or a starting solution.
#pragma once

#include <string>
#include <vector>

#include "solver/input/common/name_index.hpp"
#include "solver/input/common/source.hpp"

namespace wvc::input {

class VertexNames {
 public:
  explicit VertexNames(const Instance& instance);

  // kNoVertex if the graph has no such vertex.
  Vertex find(std::string_view name) const;
  // Reads one name a line, or any other form in which a solution is written. Of several solutions it takes the
  // first. Throws InputError.
  std::vector<Vertex> read_list(const Source& source) const;

 private:
  Vertex require(const Source& source, const char* place, std::string_view name) const;
  std::vector<Vertex> read_csv(const Source& source, bool numbered) const;
  std::optional<std::vector<Vertex>> read_weighed(std::string_view line) const;
  std::optional<std::vector<Vertex>> read_flags(const std::vector<std::string_view>& lines) const;

  const Instance& instance_;
  NameIndex index_;
};

}  // namespace wvc::input
