#pragma once

#include <string_view>
#include <vector>

#include "solver/input/common/name_index.hpp"
#include "solver/input/common/source.hpp"

namespace wvc::input {

// A graph whose vertices are whatever names the file mentions.
class NamedGraph {
 public:
  explicit NamedGraph(const Source& source) : source_(source), index_(source.text.size()) {}

  Vertex add_vertex(std::string_view name) { return index_.find_or_add(name); }
  void add_edge(Vertex from, std::string_view to) { edges_.push_back({from, add_vertex(to)}); }
  void add_edge(std::string_view from, std::string_view to) { add_edge(add_vertex(from), to); }

  bool has(std::string_view name) const { return index_.find(name) != kNoVertex; }
  const NameIndex& index() const { return index_; }
  const std::vector<Edge>& edges() const { return edges_; }

  // The vertices are in the order in which they were added, or in numeric order if all are whole numbers.
  Reading finish() &&;

 private:
  void warn_of_near_names() const;

  const Source& source_;
  NameIndex index_;
  std::vector<Edge> edges_;
};

// The graph on the vertices 0 to n - 1, which is how nauty, Sage and NetworkX count.
Reading numbered_from_zero(Vertex n, std::vector<Edge> edges);

}  // namespace wvc::input
