#include "solver/bound/relaxation.hpp"

#include <algorithm>

#include "solver/tune.hpp"

namespace wvc::core {
namespace {

inline double clamp01(double value) {
  value = value > 0.0 ? value : 0.0;
  return value < 1.0 ? value : 1.0;
}

}  // namespace

// point = x + step * (weight - load), where a vertex's load is the sum of the multipliers of its rows. Clamped to
// [0, 1], it maximises the Lagrangian less the distance to x.
double Ascent::run(Relaxation& lp, int passes, double step) {
  const std::size_t n = lp.x.size();
  point_.resize(n);
  double* point = point_.data();
  double* x = lp.x.data();
  for (std::size_t v = 0; v < n; ++v) point[v] = x[v] + step * lp.weights[v];
  for (Rows::Row& row : lp.rows) {
    row.multiplier *= step;
    if (row.multiplier == 0) continue;
    for (const Vertex v : lp.rows.members(row)) point[v] -= row.multiplier;
  }
  const double omega = TUNE(OMEGA, 1.0);
  for (int pass = 0; pass < passes; ++pass) {
    for (std::size_t v = 0; v < n; ++v) {
      const double moved = clamp01(point[v]);
      point[v] += moved - x[v];
      x[v] = moved;
    }
    for (Rows::Row& row : lp.rows) {
      const Vertices members = lp.rows.members(row);
      double excess = -static_cast<double>(row.limit);
      for (const Vertex v : members) excess += clamp01(point[v]);
      const double change = std::max(-row.multiplier, excess * (omega / static_cast<double>(members.size())));
      if (change == 0) continue;
      row.multiplier += change;
      for (const Vertex v : members) point[v] -= change;
    }
  }
  double bound = 0;
  for (std::size_t v = 0; v < n; ++v) bound += std::max(0.0, point[v] - x[v]);
  for (Rows::Row& row : lp.rows) {
    bound += row.multiplier * row.limit;
    row.multiplier /= step;
  }
  return bound / step;
}

}  // namespace wvc::core
