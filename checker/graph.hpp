// The graph file, read by the rules of docs/core-graph-files.md.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "number.hpp"

namespace wvc_check {

// Vertices count from 0 in the code, and from 1 in files and messages.
using Vertex = std::uint32_t;

inline std::string vertex_name(Vertex v) { return "vertex " + std::to_string(v + 1); }

// A sorted list of vertices for each vertex, end to end in one array.
struct Rows {
  std::vector<std::size_t> starts = {0};
  std::vector<Vertex> entries;

  std::span<const Vertex> operator[](Vertex v) const {
    return {entries.data() + starts[v], entries.data() + starts[v + 1]};
  }
  // Makes a row of the entries that were added since the last one.
  void close_row() { starts.push_back(entries.size()); }
  void truncate(Vertex rows) {
    starts.resize(rows + 1);
    entries.resize(starts.back());
  }
};

struct Graph {
  Vertex size = 0;
  std::vector<Number> weights;
  Rows neighbours;            // Every edge but the loops, once from each end.
  std::vector<Vertex> loops;  // May repeat.

  // Gives weights and rows to the last vertices, which only the header mentions.
  void pad() {
    weights.resize(size, 1);
    neighbours.starts.resize(std::size_t{size} + 1, neighbours.entries.size());
  }
};

struct BadGraph : std::runtime_error {
  BadGraph(std::uint64_t line, const std::string& cause) : std::runtime_error(cause), line(line) {}
  std::uint64_t line;
};

// Throws BadGraph, or std::system_error if the stream cannot be read. Until a graph is padded, a header that
// claims many vertices costs nothing.
Graph read_graph(std::istream& stream, bool padded = true);

// The most vertices of a complement that is built.
constexpr std::size_t kMaxComplement = 20'000;

// The complement has no loops.
Rows complement(const Rows& graph);

}  // namespace wvc_check
