#pragma once

#include <memory>
#include <optional>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/run.hpp"

namespace wvc::solver {

// A variable, or its negation if it is negative.
using Literal = int;
inline Literal in_set(Vertex v) { return static_cast<Literal>(v) + 1; }

struct Cost {
  Literal literal;
  std::uint32_t amount;  // If it is true.
};

// Seeks an independent set that meets given demands, with CaDiCaL. Its refutations come with no proof.
class SatSolver {
 public:
  SatSolver(const Adjacency& graph, Run& run);
  ~SatSolver();

  void demand_one_of(Vertices vertices);
  void forbid(Vertex v);
  // Each of these gives a new literal that can be true only if its condition holds.
  Literal any_of(Vertices vertices);
  Literal at_most(std::span<const Cost> costs, std::uint32_t limit);
  // For the next `solve` alone.
  void assume(Literal literal);
  // Goes on for this many conflicts, or until the run is stopped. Returns whether there is a set, if it now knows.
  std::optional<bool> solve(int conflicts);
  // After `solve` has returned true.
  std::vector<Vertex> set();
  // After it has returned false: whether the refutation has used an assumed literal.
  bool failed(Literal literal);

 private:
  struct Library;

  void add(std::initializer_list<Literal> clause);

  const Adjacency& graph_;
  Run& run_;
  std::unique_ptr<Library> library_;
  Literal last_ = static_cast<Literal>(graph_.size());
};

}  // namespace wvc::solver
