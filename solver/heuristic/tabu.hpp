#pragma once

#include <span>
#include <vector>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/random.hpp"
#include "solver/graph/run.hpp"

namespace wvc::solver {

// Tabu search for a heavy independent set of a dense graph. Each move puts in the vertex that gains most and takes out
// its neighbours, which must then stay out for a while. It works on approximate weights, so the caller weighs the
// result.
class TabuSearch {
 public:
  // The weights are relative to their mean.
  TabuSearch(const Adjacency& graph, std::span<const double> weights, Run& run);

  // Returns true as soon as it has a better set than before.
  bool advance(Work until);
  const std::vector<Vertex>& best() const { return best_; }

 private:
  void restart();
  Vertex choose();
  void push(Vertex v);
  void spread(Vertex v, std::int64_t weight);

  const Adjacency& graph_;
  Run& run_;
  Adjacency complement_;  // Empty unless it is the smaller.
  Random random_{run_.settings.seed};
  std::vector<std::int64_t> weights_;
  std::vector<std::int64_t> aims_;   // The weights that this start goes by.
  std::vector<std::int64_t> gains_;  // Of putting each vertex in, up to a constant. Far lower while it is barred.
  std::vector<std::uint32_t> visits_;
  std::vector<std::vector<Vertex>> releases_;  // By the move, in a ring.
  std::vector<Vertex> set_, best_;
  std::int64_t penalty_ = 0;  // What a vertex loses of its gain each time it is used.
  std::int64_t weight_ = 0;
  std::int64_t best_weight_ = 0;
  std::uint64_t moves_ = 0;
  std::uint64_t next_start_ = 0;
  std::uint64_t starts_ = 0;
};

}  // namespace wvc::solver
