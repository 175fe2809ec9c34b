#pragma once

#include <span>
#include <vector>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/random.hpp"
#include "solver/graph/run.hpp"

namespace wvc::core {

// Local search for a heavy independent set: simulated annealing whose one move puts a vertex in and its neighbours
// out. It works on approximate weights, so the caller weighs the result exactly.
class Annealer {
 public:
  // The weights are relative to their mean.
  Annealer(const Adjacency& graph, std::span<const double> weights, Run& run);

  // Starts a cooling from an independent set, with `heat` for the first temperature.
  void begin(Vertices set, std::uint64_t sweeps, double heat);
  // Returns true once the cooling is over.
  bool advance(Work until = kEndless);
  // Ends the cooling, over or not, and returns the set after some sweeps without heat.
  std::vector<Vertex> quench();

 private:
  void insert(Vertex v);
  void erase(Vertex v);
  void sweep(float temperature);

  const Adjacency& graph_;
  Run& run_;
  std::vector<std::int64_t> weights_;
  std::vector<std::int64_t> cost_;  // For a vertex outside the set, what putting it in would lose.
  std::vector<std::uint8_t> in_;
  Random random_{run_.settings.seed};
  std::uint64_t sweeps_ = 0;
  std::uint64_t sweeps_left_ = 0;
  double heat_ = 0;
};

}  // namespace wvc::core
