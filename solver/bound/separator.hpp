#pragma once

#include <vector>

#include "solver/bound/half_cuts.hpp"
#include "solver/graph/adjacency.hpp"
#include "solver/graph/marks.hpp"
#include "solver/graph/random.hpp"

namespace wvc::solver {

// Keeps the rows of a relaxation useful: drops idle ones, and finds cliques, odd cycles and other cuts that x violates.
class Separator {
 public:
  explicit Separator(Run& run) : run_(run), settings_(run.settings), random_(settings_.seed) {}

  // `reach` is the number of vertices that one search for cycles may visit.
  void refresh(const Adjacency& graph, Relaxation& lp, std::uint32_t reach, bool cliques_only = false);

 private:
  static constexpr std::uint32_t kFar = ~std::uint32_t{0};
  struct Label {
    std::uint32_t distance = kFar;
    Vertex parent = kNoVertex;
    std::uint32_t depth = 0;
    bool settled = false;
  };

  void retire_idle(Relaxation& lp, bool cliques_only);
  // Returns whether the row is new. A `salt` keeps other sets of vertices apart from rows.
  bool remember(Vertices members, std::uint64_t salt = 0);
  void add_cliques(const Adjacency& graph, Relaxation& lp);
  void join(const Adjacency& graph, Vertex u);
  void add_clique_around(const Adjacency& graph, Relaxation& lp, Vertex v, Vertex u);
  void add_cycles(const Adjacency& graph, Relaxation& lp, std::uint32_t reach);
  void search_cycles(const Adjacency& graph, Relaxation& lp, Vertex root, std::uint32_t reach);
  bool add_cycle(Relaxation& lp, Vertex u, Vertex v);

  Run& run_;
  const Settings& settings_;
  std::vector<std::uint64_t> known_;  // An open hash table of the rows' fingerprints.
  std::vector<std::uint64_t> keys_;   // A fingerprint is the sum of those of the members.
  std::size_t known_count_ = 0;
  std::size_t cliques_ = 0, clique_entries_ = 0;  // Of the rows that have stayed.
  HalfCuts half_cuts_{run_};
  Rows spare_;
  Marks marks_;
  std::vector<Label> labels_;
  std::vector<std::uint8_t> covered_;
  std::vector<int> ticks_;  // x, rounded.
  std::vector<std::vector<Vertex>> buckets_;
  std::vector<Vertex> reached_;
  std::vector<Vertex> members_, others_, seed_;
  Adjacency support_;  // The edges between vertices that are in use.
  Random random_;
};

}  // namespace wvc::solver
