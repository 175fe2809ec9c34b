// Sets of vertices that the user gives or gets, tested against the instance's own edges. All are seen as the vertices
// that go together: an independent set, a clique, or what a cover leaves.
#pragma once

#include <optional>
#include <span>

#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::solver {

// Returns two flagged vertices that the problem does not allow together: the ends of an edge or loop, or for a clique,
// two that no edge joins.
std::optional<Edge> conflict_in(const Instance& instance, Problem problem, std::span<const std::uint8_t> flags);

// What the request's `include`, `exclude` and `start` come to.
struct Given {
  // Throws InputError, with the names of the vertices, if these contradict each other or the edges.
  Given(const Instance& instance, const Request& request);

  bool forces() const { return !include.empty() || !exclude.empty(); }

  std::vector<Vertex> include, exclude;  // In increasing order, without repeats.
  std::vector<Vertex> taken;             // Those of them that must be in the set.
  Rational taken_weight;
  std::vector<Vertex> decided;  // They, and those that must stay out of it, possibly with repeats.
  std::vector<Vertex> start;
};

}  // namespace wvc::solver
