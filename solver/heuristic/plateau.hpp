#pragma once

#include <array>
#include <vector>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/random.hpp"
#include "solver/graph/run.hpp"

namespace wvc::solver {

// Local search for a large independent set, whatever the weights. It adds and swaps vertices at random, and drops one
// now and then: ever more seldom in the course of a cooling. It keeps lists of the possible moves, so it rejects none,
// and crosses the wide plateaus of codes and lattices far faster than the annealer.
class PlateauSearch {
 public:
  PlateauSearch(const Adjacency& graph, Run& run);

  // Returns true as soon as it has a better set than before.
  bool advance(Work until);
  const std::vector<Vertex>& best() const { return best_; }

 private:
  // The first two are outside the set, by their number of neighbours in it.
  enum List : std::uint8_t { kFree, kTight, kInside };
  struct Blockers {
    Vertex count = 0;
    Vertex sum = 0;  // It names the blocker if there is one.
  };

  void cool();
  void move();
  void add(Vertex v);
  void drop(Vertex v);
  void enter(List list, Vertex v);
  void leave(List list, Vertex v);

  const Adjacency& graph_;
  Run& run_;
  Random random_{run_.settings.seed};
  std::vector<Blockers> blockers_;
  std::array<std::vector<Vertex>, 3> lists_;
  std::vector<Vertex> places_;  // In those lists.
  std::vector<Vertex> best_;
  double drop_rate_ = 0;  // Of each member, where every other move has the rate 1.
  double decay_ = 1;
  std::uint64_t moves_left_ = 0;
  std::uint64_t coolings_ = 0;
};

}  // namespace wvc::solver
