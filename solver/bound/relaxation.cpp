#include "solver/bound/relaxation.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "solver/system/instructions.hpp"

namespace wvc::solver {
namespace {

// The passes are in fixed point: a row often waits for the one before it, and integers keep that wait short.
using Fixed = std::int64_t;
constexpr Fixed kOne = 1 << 24;
constexpr double kRange = 0x1p28;  // Of the sum of all multipliers, so that those of all passes can be added up.
constexpr int kRateBits = 16;

Fixed to_fixed(double value, double most) { return static_cast<Fixed>(std::clamp(value, -most, most) * kOne); }

// One step for each of some rows of the same length, which is a constant unless Length is 0.
template <std::size_t Length>
void update(std::size_t length, std::span<Ascent::Line> lines, Fixed* values, Fixed rate) {
  if constexpr (Length != 0) length = Length;
  for (auto& [members, limit, multiplier, sum] : lines) {
    Fixed excess = -limit;
#pragma GCC unroll 32
    for (std::size_t i = 0; i < length; ++i) excess += values[members[i]];
    const Fixed change = std::max(excess * rate >> kRateBits, -multiplier);
    sum += multiplier += change;
#pragma GCC unroll 32
    for (std::size_t i = 0; i < length; ++i) values[members[i]] -= change;
  }
}

template <std::size_t... Length>
constexpr auto updates(std::index_sequence<Length...> /*lengths*/) {
  return std::array{update<(Length % 2 == 1 || Length <= 4 ? Length : 0)>...};
}
constexpr auto kUpdates = updates(std::make_index_sequence<32>());

// A vertex's point, its centre + step * (weight - load), is its value in [0, 1] plus what is
// over. The centre follows the value.
[[gnu::always_inline]] inline void recentre(std::size_t n, Fixed* __restrict values, Fixed* __restrict overs,
                                            Fixed* __restrict centres, Fixed* __restrict gain_sums,
                                            Fixed* __restrict value_sums) {
  for (std::size_t v = 0; v < n; ++v) {
    Fixed point = values[v] + overs[v];
    const Fixed value = std::min(std::max(point, Fixed{0}), kOne);
    gain_sums[v] += point - centres[v];
    value_sums[v] += value;
    const Fixed shift = (value - centres[v]) * kOvershootInQuarters >> 2;
    centres[v] += shift;
    point += shift;
    values[v] = std::min(std::max(point, Fixed{0}), kOne);
    overs[v] = point - values[v];
  }
}

// The arrays start n entries apart.
void recentre_portably(std::size_t count, Fixed* all, std::size_t n) {
  recentre(count, all, all + n, all + 2 * n, all + 3 * n, all + 4 * n);
}
[[WVC_BIT_COUNTS]] void recentre_by_four(std::size_t count, Fixed* all, std::size_t n) {
  recentre(count, all, all + n, all + 2 * n, all + 3 * n, all + 4 * n);
}
[[WVC_VECTORS]] void recentre_by_eight(std::size_t count, Fixed* all, std::size_t n) {
  recentre(count, all, all + n, all + 2 * n, all + 3 * n, all + 4 * n);
}
constexpr std::array kRecentre{recentre_portably, recentre_by_four, recentre_by_eight};

}  // namespace

void Ascent::load(Relaxation& lp, double step) {
  const std::size_t n = lp.x.size();
  lp.rows.sort_by_length();
  blocks_.assign(lp.rows, n);
  lines_.resize(blocks_.size());
  vertices_.resize(5 * n);
  const double most = kRange / static_cast<double>(lp.rows.size() + 1);
  blocks_.for_each([&](const RowBlocks::Block& block, std::size_t index) {
    Fixed* values = vertices_.data();
    for (Vertex v = block.first; v < block.last; ++v) {
      values[v] = (values[2 * n + v] = to_fixed(lp.x[v], 1)) + to_fixed(step * lp.weights[v], kRange);
      values[n + v] = values[3 * n + v] = values[4 * n + v] = 0;
    }
    Lines& lines = lines_[index];
    lines.all.resize(block.rows.size());
    lines.groups.clear();
    for (std::uint32_t i = 0; i < block.rows.size(); ++i) {
      const Vertices members = lp.rows.members(*block.rows[i]);
      const Fixed multiplier = to_fixed(block.rows[i]->multiplier * step, most);
      lines.all[i] = {members.data(), block.rows[i]->limit * kOne, multiplier, 0};
      for (const Vertex v : members) values[v] -= multiplier;
      if (i == 0 || lines.groups.back().first != members.size()) lines.groups.emplace_back(members.size(), 0);
      lines.groups.back().second = i + 1;
    }
  });
}

double Ascent::run(Relaxation& lp, int passes, double step) {
  const Settings& settings = run_.settings;
  const std::size_t n = lp.x.size();
  run_.work += (lp.rows.entries() + 3 * lp.rows.size() + 2 * n) * (6 + passes) / 3;
  load(lp, step);
  Fixed* values = vertices_.data();
  const auto recentre_some =
      kRecentre[static_cast<std::size_t>(usable_instructions(Instructions{settings.instructions}))];
  const auto rate = static_cast<std::uint32_t>(settings.row_step * (1 << kRateBits));
  int summed = 0;
  for (int pass = 0; pass < passes && (pass == 0 || !run_.stopped()); ++pass, ++summed) {
    if (pass == static_cast<int>(settings.unsummed * passes)) summed = 0;
    blocks_.for_each([&](const RowBlocks::Block& block, std::size_t index) {
      recentre_some(block.last - block.first, values + block.first, n);
      Lines& lines = lines_[index];
      if (summed == 0) {
        for (Vertex v = block.first; v < block.last; ++v) values[3 * n + v] = values[4 * n + v] = 0;
        for (Line& line : lines.all) line.sum = 0;
      }
      for (std::uint32_t first = 0; const auto& [length, end] : lines.groups) {
        const auto group = std::span(lines.all).first(end).subspan(std::exchange(first, end));
        kUpdates[length < kUpdates.size() ? length : 0](length, group, values, rate / length);
      }
    });
  }
  recentre_some(n, values, n);

  const auto sum_of_ones = static_cast<double>(kOne * summed);
  const double unit = 1 / (sum_of_ones * step);
  double bound = 0;
  for (std::size_t v = 0; v < n; ++v) {
    bound += unit * static_cast<double>(std::max(Fixed{0}, values[3 * n + v]));
    lp.x[v] = static_cast<double>(values[4 * n + v]) / sum_of_ones;
  }
  blocks_.for_each([&](const RowBlocks::Block& block, std::size_t index) {
    const Line* line = lines_[index].all.data();
    for (Rows::Row* row : block.rows) row->multiplier = unit * static_cast<double>(line++->sum);
  });
  lp.leaning.clear();
  return bound + lp.rows.packed();
}

}  // namespace wvc::solver
