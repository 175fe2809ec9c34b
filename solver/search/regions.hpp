// Closes the gap of a large graph piece by piece. Most of its relaxation is tight, and the gap sits in a few regions.
// With the rows that leave a region packed, what weight is left inside can be solved exactly, as a lemma. The gains of
// regions add up, where one search would multiply their trees. A region that still has a gap is grown and solved again.
#pragma once

#include "solver/bound/packing.hpp"
#include "solver/bound/relaxation.hpp"
#include "solver/heuristic/annealer.hpp"
#include "solver/search/incumbent.hpp"

namespace wvc::core {

template <class W>
class Regions {
 public:
  // In `lp`, which must not change from now on, the weight 1 stands for `scale`. `lemmas` counts those of the frame.
  Regions(const Subgraph<W>& graph, const Relaxation& lp, const W& scale, Run& run, std::int64_t& lemmas);

  const W& bound() const { return bound_; }
  // Grows and solves the regions that keep the bound above the incumbent, up to about `max_size` vertices each. Their
  // solutions go through the annealer to the incumbent. Returns the number of vertices that it solved.
  std::size_t refine(Vertex max_size, Incumbent<W>& incumbent, Annealer& annealer);
  // Writes the steps that prove the bound. Nothing else may be called afterwards.
  void write();

 private:
  // At first every vertex is a region of its own, with no lemma. A region has the id of one of its vertices.
  struct Region {
    std::vector<Vertex> members;  // Empty for a single vertex.
    W bound = 0;
    std::int64_t lemma = 0;
    bool open = false;
    bool claimed = false;  // By a task of this round.
  };
  struct Task {
    std::vector<Vertex> members;
    std::vector<std::uint32_t> rows;  // Those that lie inside.
    std::vector<W> rest;
    Subgraph<W> graph;
    Relaxation lp;
    W old_bound = 0;
    W slack = 0;
    Outcome<W> outcome;  // At first the incumbent's share.
    bool improved = false;
    bool complete = false;
  };

  std::size_t size_of(Vertex region) const { return std::max<std::size_t>(1, regions_[region].members.size()); }
  void start();
  std::vector<Vertex> find_open(const Incumbent<W>& incumbent);
  std::vector<Vertex> grow(Vertex seed, Vertex max_size);
  Task prepare(std::vector<Vertex> members, const W& unit);
  void solve(Task& task, Run& run) const;
  void book(const Task& task);

  const Subgraph<W>& graph_;
  const Relaxation& lp_;
  W scale_;
  Run& run_;
  std::int64_t& lemmas_;
  Packing<W> packing_;  // Of the rows that lie in no one region.
  W bound_;
  std::vector<W> rest_;                                // Each weight less those rows' multipliers.
  std::vector<std::vector<std::uint32_t>> rows_from_;  // The rows that start with each vertex.
  std::vector<Region> regions_;
  std::vector<Vertex> region_of_;
  std::vector<std::uint8_t> chosen_;  // The incumbent.
  Marks marks_;
};

}  // namespace wvc::core
