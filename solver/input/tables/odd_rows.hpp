#pragma once

#include <string>
#include <vector>

#include "solver/input/common/named_graph.hpp"
#include "solver/input/tables/edge_layout.hpp"

namespace wvc::input {

// The rows of an edge list that are not plainly edges. What most of them are shows only once all names are known.
class OddRows {
 public:
  OddRows(const Table& table, const EdgeLayout& layout, NamedGraph& graph)
      : table_(table), source_(table.source()), layout_(layout), graph_(graph) {}

  // Whether a row that starts as a comment does is an edge for certain. If it may be one, it is kept.
  bool is_marked_edge(const Row& row);
  void add_repeated_header(const Row& row) { repeated_headers_.add(row.place); }
  void add_lone_vertex(const Row& row, std::string_view name);
  // For an edge whose names are both new: it may be the header of another table.
  void add_fresh_edge(const Row& row);

  // Adds to the graph what belongs to it, and tells of the rest. Returns how many edges it added.
  std::size_t settle();

 private:
  struct Pair {
    const char* place;
    std::string from;
    std::string to;
  };

  Pair pair_of(const Row& row) const;
  bool is_edge(const Pair& marked) const;
  void settle_marked_rows();
  void settle_lone_vertices();
  void refuse_second_table() const;

  const Table& table_;
  const Source& source_;
  const EdgeLayout& layout_;
  NamedGraph& graph_;
  std::vector<Pair> marked_;
  std::vector<Pair> lone_;
  std::optional<Pair> fresh_headings_;
  Tally repeated_headers_;
};

// Whether no edge but one has either of these two vertices.
bool is_isolated_edge(const NamedGraph& graph, std::string_view from, std::string_view to);

}  // namespace wvc::input
