#pragma once

#include <span>
#include <vector>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/run.hpp"
#include "solver/heuristic/random.hpp"

namespace wvc::core {

// Local search for a heavy independent set: simulated annealing whose one move puts a vertex in and its neighbours
// out. It works on approximate weights, so the caller weighs the result exactly.
class Annealer {
 public:
  // The weights are relative to their mean.
  Annealer(const Adjacency& graph, std::span<const double> weights, const Run& run);

  // Cools over the given number of sweeps, from the best set so far. Calls differ in their first temperature.
  void anneal(std::uint64_t sweeps);
  // Builds a set greedily, by descending preference from 1 to 0, and improves on it.
  void round(std::span<const double> preference, std::uint64_t sweeps);
  // Tries the best set with `set` in place of its part in `region`.
  void patch(Vertices region, Vertices set);
  std::vector<Vertex> best() const;

 private:
  void insert(Vertex v);
  void erase(Vertex v);
  void load(const std::vector<std::uint8_t>& set);
  void cool(std::uint64_t sweeps, double heat);
  void descend();
  void merge_into_best();

  const Adjacency& graph_;
  const Run& run_;
  std::vector<std::int64_t> weights_;
  std::vector<std::int64_t> cost_;  // For a vertex outside the set, what putting it in would lose.
  std::vector<std::uint8_t> in_, best_;
  Random random_;
  std::size_t anneals_ = 0;
};

}  // namespace wvc::core
