#include "solver/bound/relaxation.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace wvc::core {
namespace {

// In this form it compiles to two instructions and no branch.
inline double clamp01(double value) {
  value = value > 0.0 ? value : 0.0;
  return value < 1.0 ? value : 1.0;
}

// One step for each of `count` rows of the same length, which is a constant unless Length is 0.
template <std::size_t Length>
void update(std::size_t length, std::size_t count, const Vertex* members, const double* limits, double* multipliers,
            double* point) {
  if constexpr (Length != 0) length = Length;
  const double rate = 1 / static_cast<double>(length);
  for (std::size_t row = 0; row < count; ++row, members += length) {
    double excess = -limits[row];
    for (std::size_t i = 0; i < length; ++i) excess += clamp01(point[members[i]]);
    const double wish = excess * rate;
    const double least = -multipliers[row];
    const double change = wish > least ? wish : least;
    multipliers[row] += change;
    for (std::size_t i = 0; i < length; ++i) point[members[i]] -= change;
  }
}

constexpr std::array kUpdates{update<0>, update<0>, update<2>, update<3>, update<4>, update<5>,
                              update<0>, update<7>, update<0>, update<9>, update<0>, update<11>};

}  // namespace

// Groups the rows by length, so that no loop's end is mispredicted. Rows that were found together overlap, and each
// would wait for the one before, so they are dealt out far apart.
void Ascent::schedule(const Rows& rows) {
  constexpr std::size_t kStride = 7;
  counts_.clear();
  for (const Rows::Row& row : rows) {
    if (counts_.size() <= row.end - row.begin) counts_.resize(row.end - row.begin + 1);
    ++counts_[row.end - row.begin];
  }
  next_.resize(counts_.size());
  std::exclusive_scan(counts_.begin(), counts_.end(), next_.begin(), std::uint32_t{0});
  order_.resize(rows.size());
  for (std::size_t first = 0; first < kStride; ++first) {
    for (std::size_t i = first; i < rows.size(); i += kStride) order_[next_[rows[i].end - rows[i].begin]++] = i;
  }
  members_.resize(rows.entries());
  limits_.resize(rows.size());
  multipliers_.resize(rows.size());
}

// point = x + step * (weight - load), where a vertex's load is the sum of the multipliers of its rows. Clamped to
// [0, 1], it maximises the Lagrangian less the distance to x.
double Ascent::run(Relaxation& lp, int passes, double step) {
  const std::size_t n = lp.x.size();
  point_.resize(n);
  double* point = point_.data();
  double* x = lp.x.data();
  for (std::size_t v = 0; v < n; ++v) point[v] = x[v] + step * lp.weights[v];
  schedule(lp.rows);
  Vertex* next = members_.data();
  for (std::size_t i = 0; i < order_.size(); ++i) {
    const Rows::Row& row = lp.rows[order_[i]];
    const double multiplier = row.multiplier * step;
    limits_[i] = row.limit;
    multipliers_[i] = multiplier;
    for (const Vertex v : lp.rows.members(row)) point[*next++ = v] -= multiplier;
  }

  for (int pass = 0; pass < passes && !run_.stopped(); ++pass) {
    for (std::size_t v = 0; v < n; ++v) {
      const double moved = clamp01(point[v]);
      point[v] += moved - x[v];
      x[v] = moved;
    }
    for (std::size_t length = 0, row = 0, entry = 0; length < counts_.size(); ++length) {
      if (counts_[length] == 0) continue;
      kUpdates[length < kUpdates.size() ? length : 0](length, counts_[length], &members_[entry], &limits_[row],
                                                      &multipliers_[row], point);
      row += counts_[length];
      entry += counts_[length] * length;
    }
  }

  double bound = 0;
  for (std::size_t v = 0; v < n; ++v) bound += std::max(0.0, point[v] - x[v]);
  for (std::size_t i = 0; i < order_.size(); ++i) {
    bound += multipliers_[i] * limits_[i];
    lp.rows[order_[i]].multiplier = multipliers_[i] / step;
  }
  return bound / step;
}

}  // namespace wvc::core
