#include "solver/bound/half_cuts.hpp"

#include <bit>
#include <cmath>
#include <numeric>

namespace wvc::solver {
namespace {

using Bits = unsigned __int128;

int lowest(Bits bits) {
  const auto low = static_cast<std::uint64_t>(bits);
  return low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(static_cast<std::uint64_t>(bits >> 64));
}

int count(Bits bits) {
  return std::popcount(static_cast<std::uint64_t>(bits)) + std::popcount(static_cast<std::uint64_t>(bits >> 64));
}

bool is_odd(Bits bits) { return __builtin_parityll(static_cast<std::uint64_t>(bits ^ bits >> 64)) != 0; }

}  // namespace

void HalfCuts::list_tight_rows(const Relaxation& lp) {
  tight_.clear();
  used_.clear();
  for (std::uint32_t i = 0; i < lp.rows.size(); ++i) {
    const Rows::Row& row = lp.rows[i];
    if (!row.is_clique() &&
        !(with_cycles_ && row.is_cycle() && row.multiplier > 0 && 4U * row.limit < run_.settings.half_width))
      continue;
    const auto begin = static_cast<std::uint32_t>(used_.size());
    double slack = row.limit;
    for (const Vertex v : lp.rows.members(row)) {
      if (lp.x[v] < run_.settings.fractional) continue;
      slack -= lp.x[v];
      used_.push_back(v);
    }
    if (slack > run_.settings.half_slack || used_.size() < begin + (with_cycles_ ? 1 : 2)) {
      used_.resize(begin);
    } else {
      tight_.push_back(
          {i, begin, static_cast<std::uint32_t>(used_.size()), static_cast<float>(std::max(slack, 0.0)), row.limit});
    }
  }
  // A cycle is of use only where all of it lies within a neighbourhood, so it is listed at just one member.
  const auto listed = [&](const Tight& row) {
    return Vertices(used_).subspan(row.begin, row.limit == 1 ? row.end - row.begin : 1);
  };
  starts_.assign(lp.x.size() + 1, 0);
  for (const Tight& row : tight_) {
    for (const Vertex v : listed(row)) ++starts_[v];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  tight_at_.resize(starts_.back());
  for (std::uint32_t i = 0; i < tight_.size(); ++i) {
    for (const Vertex v : listed(tight_[i])) tight_at_[--starts_[v]] = i;
  }
  run_.work += lp.rows.entries() + 10 * used_.size();
}

// Members count as slack once there is no more `room` for columns.
void HalfCuts::consider(const Relaxation& lp, Tight row, std::size_t room) {
  for (std::uint32_t j = row.begin; j < row.end && row.slack <= run_.settings.half_slack; ++j) {
    const Vertex u = used_[j];
    if (places_.has(u)) continue;
    if (columns_.size() >= room) {
      row.slack += static_cast<float>(lp.x[u]);
      continue;
    }
    places_.set(u);
    columns_.push_back(u);
  }
  if (row.slack <= run_.settings.half_slack) near_.push_back(row);
}

// Breadth first along the rows, if they are large cliques. Cycles need a whole ball of the graph to close in.
void HalfCuts::gather(const Adjacency& graph, const Relaxation& lp, Vertex root) {
  const std::size_t width = std::min<std::size_t>(kWidth, run_.settings.half_width);
  const std::size_t ball = with_cycles_ ? width / 2 : 0;
  places_.reset(lp.x.size());
  seen_.reset(tight_.size());
  columns_.assign(1, root);
  places_.set(root);
  for (std::size_t head = 0; head < columns_.size() && columns_.size() < ball; ++head) {
    for (const Vertex u : graph[columns_[head]]) {
      if (places_.has(u) || columns_.size() == ball) continue;
      places_.set(u);
      columns_.push_back(u);
    }
  }
  near_.clear();
  for (std::size_t head = 0; head < columns_.size() && near_.size() < width; ++head) {
    const Vertex v = columns_[head];
    covered_[v] |= 4 * head < width;
    for (std::uint32_t i = starts_[v]; i < starts_[v + 1] && near_.size() < width; ++i) {
      if (seen_.has(tight_at_[i])) continue;
      seen_.set(tight_at_[i]);
      consider(lp, tight_[tight_at_[i]], with_cycles_ ? 0 : width);
    }
  }
  // Edges alone make only plain cycles.
  if (with_cycles_ &&
      std::ranges::all_of(near_, [](const Tight& row) { return row.limit == 1 && row.end <= row.begin + 2; }))
    near_.clear();
  std::erase_if(columns_, [&](Vertex v) { return lp.x[v] < run_.settings.fractional; });
  std::ranges::stable_sort(columns_, std::greater(), [&](Vertex v) { return lp.x[v]; });
  std::ranges::stable_sort(near_, {}, &Tight::slack);
  values_.clear();
  for (const Vertex v : columns_) {
    places_.set(v, values_.size());
    values_.push_back(static_cast<float>(lp.x[v]));
  }
  sums_.clear();
  odd_limits_ = 0;
  for (const Tight& row : near_) {
    Bits odd = 0;
    for (std::uint32_t j = row.begin; j < row.end; ++j) odd ^= places_.has(used_[j]) ? Bits{1} << places_[used_[j]] : 0;
    odd_limits_ |= Bits{row.limit % 2} << sums_.size();
    sums_.push_back({odd, Bits{1} << sums_.size()});
  }
  run_.work += 100 * (ball + columns_.size() + near_.size());
}

float HalfCuts::loss_of(const Sum& sum) const {
  float loss = 0;
  for (Bits rest = sum.odd; rest != 0 && loss < 1; rest &= rest - 1) loss += values_[lowest(rest)];
  for (Bits rest = sum.terms; rest != 0 && loss < 1; rest &= rest - 1) loss += near_[lowest(rest)].slack;
  return loss;
}

void HalfCuts::eliminate() {
  found_.clear();
  Bits pivots = 0;
  const auto most = static_cast<int>(with_cycles_ ? run_.settings.half_terms : run_.settings.half_cliques);
  const auto least = static_cast<float>(2 * run_.settings.cycle_violation);
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const Bits bit = Bits{1} << column;
    std::size_t pivot = 0;
    while (pivot < sums_.size() && ((sums_[pivot].odd & bit) == 0 || (pivots >> pivot & 1) != 0)) ++pivot;
    if (pivot == sums_.size()) continue;
    pivots |= Bits{1} << pivot;
    for (Sum& sum : sums_) {
      if ((sum.odd & bit) == 0 || &sum == &sums_[pivot]) continue;
      sum = {sum.odd ^ sums_[pivot].odd, sum.terms ^ sums_[pivot].terms};
      run_.work += 25;
      if (!is_odd(sum.terms & odd_limits_)) continue;
      const float depth = 1 - loss_of(sum);
      if (depth <= least) continue;
      const int size = count(sum.terms);
      if (size <= most) found_.emplace_back(-depth / std::sqrt(static_cast<float>(size)), sum.terms);
    }
    run_.work += 2 * sums_.size();
  }
  std::sort(found_.begin(), found_.end());
  found_.erase(std::unique(found_.begin(), found_.end()), found_.end());
  found_.resize(std::min<std::size_t>(found_.size(), run_.settings.halves_per_root));
}

void HalfCuts::add_cut(const Separation& round, Bits terms) {
  const Relaxation& lp = round.lp;
  places_.reset(lp.x.size());
  members_.clear();
  lists_.clear();
  std::uint32_t limits = 0;
  for (Bits rest = terms; rest != 0; rest &= rest - 1) {
    const Rows::Row& row = lp.rows[near_[lowest(rest)].row];
    limits += row.limit;
    for (const Vertex v : lp.rows.members(row)) {
      places_.set(v, places_.has(v) ? places_[v] + 1 : 1);
      if (places_[v] % 2 == 0) members_.push_back(v);
      lists_.push_back(v);
    }
    lists_.push_back(row.is_cycle() ? Rows::kCycleEnd : Rows::kCliqueEnd);
  }
  run_.work += 8 * lists_.size();
  if (limits > UINT16_MAX || !round.known.insert(members_)) return;
  // A vertex that is named just once is no member, and leaves the terms.
  cut_.clear();
  round.found.add_mapped(cut_, cut_.add(members_, limits / 2, lists_),
                         [&](Vertex v) { return places_[v] < 2 ? kNoVertex : v; });
}

void HalfCuts::separate(const Separation& round, bool with_cycles) {
  const Relaxation& lp = round.lp;
  if (!round.continued) {
    with_cycles_ = with_cycles;
    list_tight_rows(lp);
    covered_.assign(lp.x.size(), 0);
  }
  // A vertex is drawn in proportion to its tight rows.
  const std::uint32_t first = starts_[round.first], count = starts_[round.last] - first;
  const auto tries = static_cast<std::uint32_t>(std::ceil(count * run_.settings.half_roots));
  for (std::uint32_t i = 0; i < tries && !run_.stopped(); ++i) {
    const Vertex root =
        std::ranges::upper_bound(starts_, first + random_.in_slice(i, tries, count)) - starts_.begin() - 1;
    if (covered_[root] != 0 || lp.x[root] > 1 - run_.settings.fractional) continue;
    gather(round.graph, lp, root);
    eliminate();
    for (const auto& [score, terms] : found_) add_cut(round, terms);
  }
}

}  // namespace wvc::solver
