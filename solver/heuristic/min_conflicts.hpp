#pragma once

#include <span>
#include <vector>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/random.hpp"
#include "solver/graph/run.hpp"

namespace wvc::solver {

// Seeks an independent set with one vertex of each of some disjoint cliques. It always holds one of each, and a move
// mends a random edge between two of them by the change that leaves the fewest such edges, after Rosin's ULSA.
class MinConflicts {
 public:
  MinConflicts(const Adjacency& graph, std::span<const std::vector<Vertex>> groups, Run& run);

  // Returns true once it has such a set.
  bool advance(Work until);
  // One vertex of each group, with the fewest edges between them so far. It is empty at first.
  const std::vector<Vertex>& best() const { return best_; }

 private:
  struct Group {
    Vertex first, last;
    Vertex chosen;
    std::uint64_t changed = 0;  // The move that last did.
  };
  struct Change {
    Vertex vertex = kNoVertex;
    std::int32_t rise = INT32_MAX;  // In the number of conflicts.
    std::uint32_t ties = 0;
  };

  void consider(const Group& group, Change& best);
  void choose(Vertex v);
  void move();

  Run& run_;
  Random random_{run_.settings.seed};
  std::vector<Vertex> ids_;  // The members of the groups, in turn. All else speaks of their places here.
  std::vector<std::uint32_t> group_of_;
  Adjacency graph_;  // Without the edges inside a group.
  std::vector<Group> groups_;
  std::vector<std::int32_t> rivals_;  // The number of chosen neighbours, with a flag if the vertex is chosen.
  std::vector<Edge> clashes_;         // All edges between chosen vertices, and some that were.
  std::vector<Vertex> met_, best_;
  std::int64_t conflicts_ = 0;
  std::int64_t fewest_ = INT64_MAX;
  std::uint64_t moves_ = 1;
};

}  // namespace wvc::solver
