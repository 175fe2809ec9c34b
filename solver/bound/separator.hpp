#pragma once

#include <vector>

#include "solver/bound/relaxation.hpp"
#include "solver/graph/adjacency.hpp"
#include "solver/graph/marks.hpp"
#include "solver/graph/random.hpp"

namespace wvc::core {

// Keeps the rows of a relaxation useful: drops idle ones, and finds cliques and odd cycles that x violates.
class Separator {
 public:
  explicit Separator(const Run& run) : run_(run), settings_(run.settings), random_(settings_.seed) {}

  // `reach` is the number of vertices that one search for cycles may visit.
  void refresh(const Adjacency& graph, Relaxation& lp, std::uint32_t reach);

 private:
  static constexpr std::uint32_t kFar = ~std::uint32_t{0};
  struct Label {
    std::uint32_t distance = kFar;
    Vertex parent = kNoVertex;
    std::uint32_t depth = 0;
    bool settled = false;
  };

  void retire_idle(Relaxation& lp);
  bool remember(Vertices members);
  void add_cliques(const Adjacency& graph, Relaxation& lp);
  void keep_neighbours_of(const Adjacency& graph, Vertex u);
  void add_clique_around(const Adjacency& graph, Relaxation& lp);
  void add_cycles(const Adjacency& graph, Relaxation& lp, std::uint32_t reach);
  void search_cycles(const Adjacency& graph, Relaxation& lp, Vertex root, std::uint32_t reach);
  bool add_cycle(Relaxation& lp, Vertex u, Vertex v);

  const Run& run_;
  const Settings& settings_;
  std::vector<std::uint64_t> known_;  // An open hash table of the rows' fingerprints.
  std::size_t known_count_ = 0;
  Rows spare_;
  Marks marks_;
  std::vector<Label> labels_;
  std::vector<std::uint8_t> covered_;
  std::vector<int> ticks_;  // x, rounded.
  std::vector<std::vector<Vertex>> buckets_;
  std::vector<Vertex> reached_;
  std::vector<Vertex> members_, others_;
  Random random_;
};

}  // namespace wvc::core
