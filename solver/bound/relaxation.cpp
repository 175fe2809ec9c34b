#include "solver/bound/relaxation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace wvc::solver {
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
double Ascent::run(Relaxation& lp, int passes, double step, bool scaled) {
  if (scaled) return run_scaled(lp, passes, step);
  lp.leaning.clear();
  run_.work += (4 + passes) * (3 * lp.rows.entries() / 2 + lp.x.size());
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

// For long rows and uneven weights. Each vertex has a step to suit its weight, a row's step counts only the members
// that it moves, and vertices that are far from use sit the passes out.
double Ascent::run_scaled(Relaxation& lp, int passes, double step) {
  const std::size_t n = lp.x.size();
  const auto count_loads = [&] {
    loads_.assign(n, 0);
    for (const Rows::Row& row : lp.rows) {
      if (row.multiplier == 0) continue;
      for (const Vertex v : lp.rows.members(row)) loads_[v] += row.multiplier;
    }
  };
  const auto step_of = [&](Vertex v) {
    return run_.settings.scaled_step / (lp.weights[v] + run_.settings.step_floor / step);
  };
  count_loads();
  places_.resize(n);
  columns_.clear();
  ids_.clear();
  point_.clear();
  for (Vertex v = 0; v < n; ++v) {
    const double own = step_of(v);
    const double point = lp.x[v] + own * (lp.weights[v] - loads_[v]);
    const bool idle = point < -run_.settings.screening;
    places_[v] = idle ? kNoVertex : columns_.size();
    if (idle) {
      lp.x[v] = 0;
      continue;
    }
    columns_.push_back({point, own});
    point_.push_back(lp.x[v]);
    ids_.push_back(v);
  }
  members_.resize(lp.rows.entries() + 1);
  counts_.assign(1, 0);
  for (std::size_t kept = 0; const Rows::Row& row : lp.rows) {
    for (const Vertex v : lp.rows.members(row)) kept += (members_[kept] = places_[v]) != kNoVertex;
    counts_.push_back(kept);
  }

  Column* columns = columns_.data();
  for (int pass = 0; pass < passes && !run_.stopped(); ++pass) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const double moved = clamp01(columns[i].point);
      columns[i].point += moved - std::exchange(point_[i], moved);
    }
    for (std::size_t r = 0; r < lp.rows.size(); ++r) {
      Rows::Row& row = lp.rows[r];
      const Vertices members(members_.data() + counts_[r], members_.data() + counts_[r + 1]);
      double excess = -static_cast<double>(row.limit);
      double slope = 1e-12;
      for (const Vertex i : members) {
        excess += clamp01(columns[i].point);
        slope += columns[i].point > 0 ? columns[i].step : 0;
      }
      double change = std::max(excess / slope, -row.multiplier);
      if (change == 0) continue;
      if (change < 0) {
        // Lowering the multiplier may wake more members.
        slope = 1e-12;
        for (const Vertex i : members) slope += columns[i].point > change * columns[i].step ? columns[i].step : 0;
        change = std::max(excess / slope, -row.multiplier);
      }
      row.multiplier += change;
      for (const Vertex i : members) columns[i].point -= change * columns[i].step;
    }
  }
  run_.work += 4 * lp.rows.entries() + 10 * n + passes * (2 * Work{counts_.back()} + 15 * lp.rows.size() + ids_.size());

  for (std::size_t i = 0; i < ids_.size(); ++i) lp.x[ids_[i]] = point_[i];
  count_loads();
  lp.leaning.resize(n);
  double bound = 0;
  for (Vertex v = 0; v < n; ++v) {
    bound += std::max(0.0, lp.weights[v] - loads_[v]);
    lp.leaning[v] = static_cast<float>(lp.x[v] + step_of(v) * (lp.weights[v] - loads_[v]));
  }
  for (const Rows::Row& row : lp.rows) bound += row.multiplier * row.limit;
  return bound;
}

}  // namespace wvc::solver
