#pragma once

#include <optional>

#include "solver/input/common/named_graph.hpp"
#include "solver/input/tables/table.hpp"

namespace wvc::input {

// What an edge list says of its own size, in comments or in its first rows. Nothing else shows that the file was cut
// short, or that some vertices have no edge.
class DeclaredSize {
 public:
  DeclaredSize(const Table& table, Rows counts);

  // KONECT numbers each side of such a graph from 1.
  bool has_two_sides() const { return has_two_sides_; }

  // Holds the graph, which was read from so many rows, against the counts. Returns the vertices that it lacks.
  std::vector<std::string> settle(const NamedGraph& graph, std::size_t rows);

 private:
  void read_comment(std::string_view line);
  void read_konect();
  void assign_single_count(const NamedGraph& graph, std::size_t rows);
  void require_edges(std::size_t rows) const;
  std::vector<std::string> missing_vertices(const NamedGraph& graph) const;
  std::vector<std::string> missing_sides(const NamedGraph& graph) const;
  std::string way_out() const;

  const Source& source_;
  Rows counts_;
  const char* place_ = nullptr;
  std::optional<std::uint64_t> vertices_;
  std::optional<std::uint64_t> edges_;
  std::uint64_t right_side_ = 0;
  bool has_two_sides_ = false;
};

// Whether the first line is like "% sym unweighted", with the kind of weights too.
bool is_from_konect(const Source& source);

// Throws InputError if the first row, which was read as an edge, fits the rest of the graph as its counts.
void refuse_counts_as_edge(const Source& source, const Row& first, const NamedGraph& graph);

}  // namespace wvc::input
