// The linear relaxation over cliques and odd cycles, solved approximately by coordinate ascent on an augmented
// Lagrangian. Any multipliers give a bound, a pass costs one read of the rows, and a branch restarts it warm. Its
// floating point only suggests multipliers: Packing makes them exact.
#pragma once

#include <span>
#include <vector>

#include "solver/bound/row_blocks.hpp"

namespace wvc::solver {

// The {0, 1/2}-cuts that are worth seeking: sums of large cliques, or also of small ones and odd cycles.
enum class Halves { kNone, kOfCliques, kOfCycles };

struct Relaxation {
  std::vector<double> weights;  // Near 1 on average.
  std::vector<double> x;        // The fractional solution.
  Rows rows;
  Halves halves = Halves::kNone;
  std::vector<float> leaning = {};  // If known: x before it was clamped, so negative for a vertex that is far from use.
};

// Both kinds of ascent make some passes over the rows, fewer once the run is stopped, and return the bound that the
// multipliers then give. The passes circle around the solution, so the result is the mean of the later ones. A large
// `step` moves x fast, and a small one the multipliers. One over the mean weight balances them.

// How far the centre of a vertex moves, relative to the way to its value. From twice the way, the passes would diverge.
inline constexpr int kOvershootInQuarters = 7;

// For short rows.
class Ascent {
 public:
  explicit Ascent(Run& run) : run_(run), blocks_(run) {}

  double run(Relaxation& lp, int passes, double step);

  // A row in fixed point. `sum` adds up its multipliers of the later passes.
  struct Line {
    const Vertex* members;
    std::int64_t limit, multiplier, sum;
  };

 private:
  struct alignas(64) Lines {
    std::vector<Line> all;
    std::vector<std::pair<std::uint32_t, std::uint32_t>>
        groups;  // The length of some that follow each other, and their end.
  };

  void load(Relaxation& lp, double step);

  Run& run_;
  RowBlocks blocks_;
  std::vector<Lines> lines_;  // By block.
  std::vector<std::int64_t> vertices_;
};

// For long rows and uneven weights. Each vertex has a step to suit its weight, a row's step counts only the members
// that it moves, and vertices that are far from use sit the passes out.
class ScaledAscent {
 public:
  explicit ScaledAscent(Run& run) : run_(run), blocks_(run) {}

  double run(Relaxation& lp, int passes, double step);

 private:
  struct Column {
    double point, step;
  };
  struct Line {
    std::uint32_t end, limit;
    double multiplier, sum;
  };
  struct alignas(64) Lines {
    std::vector<Line> all;
    std::vector<Vertex> members;  // By their columns.
  };

  void count_loads(const Relaxation& lp);
  void load(Relaxation& lp, double step);
  void update(Lines& lines, double counted);

  Run& run_;
  RowBlocks blocks_;
  std::vector<Lines> lines_;  // By block.
  std::vector<double> loads_;
  std::vector<Vertex> places_;  // The number of columns before each vertex. One that sits out has none.
  std::vector<Column> columns_;
  std::vector<double> centres_, value_sums_;
};

}  // namespace wvc::solver
