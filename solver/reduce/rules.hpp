// The local reductions. Each looks at a live vertex of a graph that it cannot change, and proposes a step or nothing.
// A proposal returned by pointer lives in the Scratch until the next call.
#pragma once

#include <optional>

#include "solver/graph/marks.hpp"
#include "solver/reduce/surroundings.hpp"

namespace wvc::core {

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

// v has two neighbours, which are not adjacent, and outweighs each but not both: the three become one vertex.
template <class W>
const Struction<W>* find_fold(const Graph<W>& graph, Vertex v, Scratch<W>& scratch);

// The struction at the centre, if it makes at most `max_fresh` vertices.
template <class W>
const Struction<W>* find_struction(const Graph<W>& graph, const Surroundings<W>& near, std::size_t max_fresh,
                                   Scratch<W>& scratch);

// A neighbour that the centre can stand in for in any independent set. The second form is for high degrees.
template <class W>
const Chain* find_dominated(const Graph<W>& graph, const Surroundings<W>& near, Scratch<W>& scratch);
template <class W>
const Chain* find_dominated(const Graph<W>& graph, Vertex v, Scratch<W>& scratch);

// Grows the confining set of v. If the chain `excludes()`, v is unconfined.
template <class W>
const Chain& confine(const Graph<W>& graph, Vertex v, Scratch<W>& scratch);

template <class W>
std::optional<MergeTwins> find_twin(const Graph<W>& graph, Vertex v);

}  // namespace wvc::core
