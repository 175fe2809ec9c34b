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

}  // namespace

void HalfCuts::list_tight_cliques(const Relaxation& lp) {
  tight_.clear();
  used_.clear();
  for (std::uint32_t i = 0; i < lp.rows.size(); ++i) {
    if (!lp.rows[i].is_clique()) continue;
    const auto begin = static_cast<std::uint32_t>(used_.size());
    double slack = 1;
    for (const Vertex v : lp.rows.members(lp.rows[i])) {
      if (lp.x[v] < run_.settings.fractional) continue;
      slack -= lp.x[v];
      used_.push_back(v);
    }
    if (slack > run_.settings.half_slack || used_.size() < begin + 2) {
      used_.resize(begin);
    } else {
      tight_.push_back({i, begin, static_cast<std::uint32_t>(used_.size()), static_cast<float>(std::max(slack, 0.0))});
    }
  }
  starts_.assign(lp.x.size() + 1, 0);
  for (const Vertex v : used_) ++starts_[v];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  cliques_at_.resize(used_.size());
  for (std::uint32_t i = 0; i < tight_.size(); ++i) {
    for (std::uint32_t j = tight_[i].begin; j < tight_[i].end; ++j) cliques_at_[--starts_[used_[j]]] = i;
  }
  run_.work += lp.rows.entries() + 10 * used_.size();
}

// Breadth first. Members for which there is no more room count as slack.
void HalfCuts::gather(const Relaxation& lp, Vertex root) {
  const std::size_t width = std::min<std::size_t>(kWidth, run_.settings.half_width);
  places_.reset(lp.x.size());
  seen_.reset(tight_.size());
  columns_.assign(1, root);
  places_.set(root);
  near_.clear();
  for (std::size_t head = 0; head < columns_.size() && near_.size() < width; ++head) {
    const Vertex v = columns_[head];
    covered_[v] |= 4 * head < width;
    for (std::uint32_t i = starts_[v]; i < starts_[v + 1] && near_.size() < width; ++i) {
      if (seen_.has(cliques_at_[i])) continue;
      seen_.set(cliques_at_[i]);
      Tight clique = tight_[cliques_at_[i]];
      for (std::uint32_t j = clique.begin; j < clique.end; ++j) {
        const Vertex u = used_[j];
        if (places_.has(u)) continue;
        if (columns_.size() == width) {
          clique.slack += static_cast<float>(lp.x[u]);
          continue;
        }
        places_.set(u);
        columns_.push_back(u);
      }
      if (clique.slack <= run_.settings.half_slack) near_.push_back(clique);
    }
  }
  std::ranges::stable_sort(columns_, std::greater(), [&](Vertex v) { return lp.x[v]; });
  std::ranges::stable_sort(near_, {}, &Tight::slack);
  values_.clear();
  for (const Vertex v : columns_) {
    places_.set(v, values_.size());
    values_.push_back(static_cast<float>(lp.x[v]));
  }
  sums_.clear();
  for (const Tight& clique : near_) {
    Bits odd = 0;
    for (std::uint32_t j = clique.begin; j < clique.end; ++j)
      odd |= places_.has(used_[j]) ? Bits{1} << places_[used_[j]] : 0;
    sums_.push_back({odd, Bits{1} << sums_.size()});
  }
  run_.work += 100 * (columns_.size() + near_.size());
}

float HalfCuts::loss_of(const Sum& sum) const {
  float loss = 0;
  for (Bits rest = sum.odd; rest != 0 && loss < 1; rest &= rest - 1) loss += values_[lowest(rest)];
  for (Bits rest = sum.cliques; rest != 0 && loss < 1; rest &= rest - 1) loss += near_[lowest(rest)].slack;
  return loss;
}

void HalfCuts::eliminate() {
  found_.clear();
  Bits pivots = 0;
  const auto least = static_cast<float>(2 * run_.settings.cycle_violation);
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const Bits bit = Bits{1} << column;
    std::size_t pivot = 0;
    while (pivot < sums_.size() && ((sums_[pivot].odd & bit) == 0 || (pivots >> pivot & 1) != 0)) ++pivot;
    if (pivot == sums_.size()) continue;
    pivots |= Bits{1} << pivot;
    for (Sum& sum : sums_) {
      if ((sum.odd & bit) == 0 || &sum == &sums_[pivot]) continue;
      sum = {sum.odd ^ sums_[pivot].odd, sum.cliques ^ sums_[pivot].cliques};
      run_.work += 25;
      if (__builtin_parityll(static_cast<std::uint64_t>(sum.cliques ^ sum.cliques >> 64)) == 0) continue;
      const float depth = 1 - loss_of(sum);
      if (depth <= least) continue;
      const int size = count(sum.cliques);
      if (size <= static_cast<int>(run_.settings.half_cliques))
        found_.emplace_back(-depth / std::sqrt(static_cast<float>(size)), sum.cliques);
    }
    run_.work += 2 * sums_.size();
  }
  std::sort(found_.begin(), found_.end());
  found_.erase(std::unique(found_.begin(), found_.end()), found_.end());
  found_.resize(std::min<std::size_t>(found_.size(), run_.settings.halves_per_root));
}

void HalfCuts::add_cut(Relaxation& lp, Bits cliques, const std::function<bool(Vertices)>& is_new) {
  places_.reset(lp.x.size());
  members_.clear();
  lists_.clear();
  for (Bits rest = cliques; rest != 0; rest &= rest - 1) {
    for (const Vertex v : lp.rows.members(lp.rows[near_[lowest(rest)].row])) {
      places_.set(v, places_.has(v) ? places_[v] + 1 : 1);
      if (places_[v] % 2 == 0) members_.push_back(v);
      lists_.push_back(v);
    }
    lists_.push_back(kNoVertex);
  }
  run_.work += 8 * lists_.size();
  if (!is_new(members_)) return;
  std::erase_if(lists_, [&](Vertex v) { return v != kNoVertex && places_[v] < 2; });
  lp.rows.add(members_, count(cliques) / 2, lists_);
}

void HalfCuts::separate(Relaxation& lp, const std::function<bool(Vertices)>& is_new) {
  list_tight_cliques(lp);
  if (used_.empty()) return;
  covered_.assign(lp.x.size(), 0);
  for (std::size_t tries = used_.size() / 8 + 1; tries > 0 && !run_.stopped(); --tries) {
    const Vertex root = used_[random_.below(used_.size())];
    if (covered_[root] != 0) continue;
    gather(lp, root);
    eliminate();
    for (const auto& [score, cliques] : found_) add_cut(lp, cliques, is_new);
  }
}

}  // namespace wvc::solver
