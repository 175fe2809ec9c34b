// Closes the gap of a large graph piece by piece. Most of its relaxation is tight, and the gap sits in a few regions.
// With the rows that leave a region packed, what weight is left inside can be solved exactly, as a lemma. The gains of
// regions add up, where one search would multiply their trees. A region that still has a gap is grown and solved again.
#pragma once

#include "solver/bound/packing.hpp"
#include "solver/search/engine.hpp"
#include "solver/search/tree_search.hpp"

namespace wvc::solver {

template <class W>
class Regions final : public Engine {
 public:
  // Makes the search of a region, which has these ids in the whole graph.
  using Searcher = SearchPointer (*)(const Subproblem<W>&, Vertices ids, const Subgraph<W>&, const Relaxation&,
                                     Incumbent<W>&, Run&);

  Regions(Subproblem<W>& problem, Searcher search);

  // Each round grows and solves the regions that keep the bound above the incumbent, up to twice the size of the last.
  void run(Work until) override;
  bool exhausted() const override { return seeds_.empty() && 2 * max_size_ >= graph_.size(); }
  void wind_up() override { patch(); }

 private:
  // At first every vertex is a region of its own, with no lemma. A region has the id of one of its vertices.
  struct Region {
    std::vector<Vertex> members;  // Empty for a single vertex.
    W bound = 0;
    std::optional<Lemma> lemma = std::nullopt;
    bool open = false;
    bool claimed = false;  // By a piece of this round.
  };
  struct Piece {
    std::vector<Vertex> members;
    std::vector<std::uint32_t> rows;  // Those that lie inside.
    std::vector<W> rest;
    Subgraph<W> graph;
    Relaxation lp;
    W old_bound = 0;
    W slack = 0;
    W tolerance = 0;
    Outcome<W> outcome;  // At first the incumbent's share.
    Lemma lemma{};
    bool improved = false;
    bool complete = false;
  };

  std::size_t size_of(Vertex region) const { return std::max<std::size_t>(1, regions_[region].members.size()); }
  void find_open();
  std::vector<Vertex> grow(Vertex seed);
  Piece prepare(std::vector<Vertex> members);
  void solve(Piece& piece, Run& run) const;
  void book(const Piece& piece);
  void patch();
  void write();

  Subproblem<W>& problem_;
  Searcher search_;
  const Subgraph<W>& graph_ = problem_.graph;
  Run& run_ = problem_.run;
  const Relaxation lp_ = problem_.lp;
  std::size_t max_size_ = run_.settings.region_size / 2;
  std::vector<Vertex> seeds_;  // Those that are left in this round, the next last.
  // The better sets that regions have found. Patches that touch are judged as one, so they are tried in a few batches.
  struct Patch {
    std::vector<Vertex> area, set;
  };
  std::array<Patch, 4> patches_;
  std::size_t patch_count_ = 0;
  Packing<W> packing_;  // Of the rows that lie in no one region.
  W bound_;
  std::vector<W> rest_;                                // Each weight less those rows' multipliers.
  std::vector<std::vector<std::uint32_t>> rows_from_;  // The rows that start with each vertex.
  std::vector<Region> regions_;
  std::vector<Vertex> region_of_;
  std::vector<std::uint8_t> chosen_;  // The incumbent.
  Marks marks_;
};

}  // namespace wvc::solver
