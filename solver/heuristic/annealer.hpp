#pragma once

#include <span>
#include <vector>

#include "solver/graph/adjacency.hpp"
#include "solver/graph/random.hpp"
#include "solver/graph/run.hpp"

namespace wvc::solver {

// Local search for a heavy independent set, by simulated annealing. A move forces one vertex in and its neighbours out,
// and then greedily takes whatever gains from that. It is judged as a whole, so it can cross the ridge that a single
// swap could cross only in a heat that melts the rest. It works on approximate weights, so the caller weighs the
// result.
class Annealer {
 public:
  // The weights are relative to their mean.
  Annealer(const Adjacency& graph, std::span<const double> weights, Run& run);

  // Starts a cooling from an independent set, with `heat` for the first temperature. `plain` moves are single swaps,
  // which are far cheaper, and enough where most of them cost nothing.
  void begin(Vertices set, Work length, double heat, bool plain = false);
  // Returns true once the cooling is over.
  bool advance(Work until = kEndless);
  // Ends the cooling, over or not, and returns the set after a pass of single swaps that gain.
  std::vector<Vertex> quench();

 private:
  using Cost = std::int32_t;

  void flip(Vertex v, Cost weight);
  void insert(Vertex v, Cost weight);
  void repair();
  void move(Vertex v, float allowance);

  const Adjacency& graph_;
  Run& run_;
  std::vector<Cost> weights_;
  std::vector<Cost> cost_;     // What putting a vertex in would lose. It is huge for one that is in.
  std::vector<float> scales_;  // Each vertex has a temperature to suit its weight.
  std::vector<Vertex> flipped_, evicted_, gaining_;
  std::size_t gaining_count_ = 0;
  std::int64_t gain_ = 0;  // Of the move so far.
  Random random_{run_.settings.seed};
  Vertex next_ = 0;
  Work length_ = 0;
  Work spent_ = 0;
  double heat_ = 0;
  bool plain_ = false;
};

}  // namespace wvc::solver
