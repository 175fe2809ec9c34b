// The local reductions. Each looks at a live vertex of a graph that it cannot change, and proposes a step or nothing.
// A proposal returned by pointer lives in the Scratch until the next call.
#pragma once

#include <optional>

#include "solver/graph/graph.hpp"
#include "solver/graph/marks.hpp"
#include "solver/graph/steps.hpp"

namespace wvc::core {

// Rules do not walk longer lists than this, which keeps them linear around hubs.
inline constexpr std::uint32_t kHubDegree = 2048;

template <class W>
struct Scratch {
  Marks marks;
  Struction<W> struction;
  TakeCrown<W> crown;
  Chain chain;
  std::vector<Vertex> border;
  std::vector<W> pressure;
};

// The neighbours form a clique. This covers degrees 0 and 1, and degree 2 in a triangle.
template <class W>
std::optional<PackSimplicial> find_simplicial(const Graph<W>& graph, Vertex v);

// v outweighs all of its neighbours together.
template <class W>
const TakeCrown<W>* find_heavy_vertex(const Graph<W>& graph, Vertex v, Scratch<W>& scratch);

// The struction at v, if it makes at most `max_fresh` vertices. Folding a vertex of degree 2 is its smallest case.
template <class W>
const Struction<W>* find_struction(const Graph<W>& graph, Vertex v, std::size_t max_fresh, Scratch<W>& scratch);

// A neighbour that v can stand in for in any independent set.
template <class W>
const Chain* find_dominated(const Graph<W>& graph, Vertex v, Scratch<W>& scratch);

// Grows the confining set of v. If the chain `excludes()`, v is unconfined.
template <class W>
const Chain& confine(const Graph<W>& graph, Vertex v, Scratch<W>& scratch);

template <class W>
std::optional<MergeTwins> find_twin(const Graph<W>& graph, Vertex v);

}  // namespace wvc::core
