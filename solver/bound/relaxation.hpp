// The linear relaxation over cliques and odd cycles, solved approximately by coordinate ascent on an augmented
// Lagrangian. Any multipliers give a bound, a pass costs one read of the rows, and a branch restarts it warm. Its
// floating point only suggests multipliers: Packing makes them exact.
#pragma once

#include <span>
#include <vector>

#include "solver/bound/rows.hpp"
#include "solver/graph/run.hpp"

namespace wvc::solver {

struct Relaxation {
  std::vector<double> weights;  // Near 1 on average.
  std::vector<double> x;        // The fractional solution.
  Rows rows;
  bool halves = false;              // Whether {0, 1/2}-cuts are worth seeking.
  std::vector<float> leaning = {};  // If known: x before it was clamped, so negative for a vertex that is far from use.
};

class Ascent {
 public:
  // Makes fewer passes once the run is stopped.
  explicit Ascent(Run& run) : run_(run) {}

  // Makes some passes over the rows, and returns the bound that the multipliers then give. A large `step` moves x
  // fast, and a small one the multipliers. One over the mean weight balances them.
  double run(Relaxation& lp, int passes, double step, bool scaled = false);

 private:
  void schedule(const Rows& rows);
  double run_scaled(Relaxation& lp, int passes, double step);

  Run& run_;
  std::vector<double> point_, limits_, multipliers_;
  std::vector<std::uint32_t> counts_, next_, order_;
  std::vector<Vertex> members_;
  struct Column {
    double point;
    double step;
  };
  std::vector<Column> columns_;
  std::vector<double> loads_;
  std::vector<Vertex> places_, ids_;
};

}  // namespace wvc::solver
