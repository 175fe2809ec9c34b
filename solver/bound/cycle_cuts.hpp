// Finds violated odd cycles, by shortest paths.
#pragma once

#include "solver/bound/separation.hpp"

namespace wvc::solver {

class CycleCuts {
 public:
  CycleCuts(Run& run, Random& random) : run_(run), settings_(run.settings), random_(random) {}

  // `reach` is the number of vertices that one search may visit.
  void separate(const Separation& round, std::uint32_t reach);

 private:
  static constexpr int kTicks = 100;  // In a length of 1.
  static constexpr std::uint32_t kFar = ~std::uint32_t{0};
  struct Label {
    std::uint32_t distance = kFar;
    Vertex parent = kNoVertex;
    std::uint32_t depth = 0;
    bool settled = false;
  };

  void search(const Separation& round, Vertex root, std::uint32_t reach);
  bool add_cycle(const Separation& round, Vertex u, Vertex v);

  Run& run_;
  const Settings& settings_;
  Random& random_;
  std::vector<Label> labels_;
  std::vector<std::uint8_t> covered_;
  std::vector<int> ticks_;  // x, rounded.
  std::vector<std::vector<Vertex>> buckets_;
  std::vector<Vertex> reached_, members_, others_;
};

}  // namespace wvc::solver
