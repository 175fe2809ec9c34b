// The cover U that guides the paper's procedure, and the mapping f from the triangles of G[U] to edges of G[U].
#pragma once

#include <cstdint>
#include <vector>

#include "solver/graph/adjacency.hpp"

namespace wvc::solver::tsur {

// A flag for each vertex of a graph.
using VertexSet = std::vector<std::uint8_t>;

inline VertexSet as_set(Vertices vertices, Vertex size) {
  VertexSet set(size);
  for (const Vertex v : vertices) set[v] = 1;
  return set;
}

// The arguments U, f and q of WVCAlg.
struct Guidance {
  VertexSet cover;
  std::vector<Vertex> image;  // For each vertex of a triangle C of G[U], the lower vertex of f(C). Else kNoVertex.
  int state = 0;
};

// Turns a cover of the live vertices of a subcubic graph into one that is minimal, is no larger, and has an f.
Guidance map_triangles(const Adjacency& graph, const VertexSet& live, VertexSet cover);

}  // namespace wvc::solver::tsur
