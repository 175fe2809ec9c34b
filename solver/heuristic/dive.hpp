#pragma once

#include <vector>

#include "solver/bound/separator.hpp"
#include "solver/graph/run.hpp"

namespace wvc::core {

// Drives a solved relaxation to an integral point, by moving each weight further the way that its vertex leans. On
// meshes this finds far better sets than local search, as the relaxation sees whole domains at once. Each call takes
// another path.
class Diver {
 public:
  explicit Diver(const Run& run) : run_(run) {}
  std::vector<double> dive(const Adjacency& graph, const Relaxation& start);

 private:
  const Run& run_;
  Separator separator_{run_};
  Ascent ascent_{run_};
  Random random_;
  int dives_ = 0;
};

}  // namespace wvc::core
