#pragma once

#include <memory>
#include <optional>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/run.hpp"

namespace wvc::solver {

// Seeks an independent set that meets given demands, with CaDiCaL. Its refutations come with no proof.
class SatSolver {
 public:
  SatSolver(const Adjacency& graph, Run& run);
  ~SatSolver();

  void demand_one_of(Vertices vertices);
  void forbid(Vertex v);
  // Goes on for this many conflicts, or until the run is stopped. Returns whether there is a set, if it now knows.
  std::optional<bool> solve(int conflicts);
  // After `solve` has returned true.
  std::vector<Vertex> set();

 private:
  struct Library;

  const Adjacency& graph_;
  Run& run_;
  std::unique_ptr<Library> library_;
};

}  // namespace wvc::solver
