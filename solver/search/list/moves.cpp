#include "solver/search/list/moves.hpp"

namespace wvc::solver {
namespace {

// The least sums of subsets of some numbers. Past a fixed memory, sums are rounded up.
class SubsetSums {
 public:
  explicit SubsetSums(std::uint64_t wanted) : wanted_(wanted) {}

  // The highest of the wanted sums, once there are enough.
  std::optional<Rational> last() const { return enough_ ? std::optional(sums_.back().first) : std::nullopt; }

  void add(const Rational& number) {
    const std::size_t old = sums_.size();
    for (std::size_t i = 0; i < old; ++i) sums_.push_back({sums_[i].first + number, sums_[i].second});
    std::inplace_merge(sums_.begin(), sums_.begin() + old, sums_.end(),
                       [](const Sum& a, const Sum& b) { return a.first < b.first; });
    const bool coarse = old > kMostSums;
    std::vector<Sum> kept;
    std::uint64_t missing = wanted_;
    for (std::size_t i = 0; i < sums_.size() && missing > 0; ++i) {
      const std::uint64_t count = std::min(sums_[i].second, missing);
      missing -= count;
      if (i == 0 || (sums_[i].first != kept.back().first && !(coarse && i % 4 != 0))) kept.emplace_back();
      kept.back() = {sums_[i].first, kept.back().second + count};
    }
    sums_ = std::move(kept);
    enough_ = missing == 0;
  }

 private:
  using Sum = std::pair<Rational, std::uint64_t>;  // With how many subsets have it.
  static constexpr std::size_t kMostSums = 2048;

  std::uint64_t wanted_;
  std::vector<Sum> sums_{{0, 1}};
  bool enough_ = wanted_ == 1;
};

}  // namespace

void Moves::price(Vertices set) {
  for (const Vertex v : cell_.free()) losses_[v].own = -cell_.weight(v);
  for (const Vertex v : set) {
    losses_[v] = {cell_.weight(v), cell_.weight(v)};
    cell_.for_each_conflict(v, [&](Vertex u) { losses_[u].own += cell_.weight(v); });
  }
  for (const Vertex v : set) {
    cell_.for_each_conflict(v, [&](Vertex u) { losses_[v].hold = std::min(losses_[v].hold, losses_[u].own); });
  }
}

// Moves at vertices without conflicts go together: each subset gives another solution, and loses at most their sum.
std::optional<Plenty> Moves::find_plenty(Vertices set, std::uint64_t count) {
  std::vector<Vertex> order(cell_.free().begin(), cell_.free().end());
  std::ranges::stable_sort(order, [&](Vertex u, Vertex v) { return losses_[u].own < losses_[v].own; });
  const Cell::State before = cell_.state();
  SubsetSums sums(count);
  for (const Vertex v : order) {
    if (const std::optional<Rational> last = sums.last(); last && losses_[v].own >= *last) break;
    if (!cell_.is_free(v)) continue;
    cell_.take(v);
    sums.add(losses_[v].own);
  }
  std::vector<Vertex> dropped;
  std::ranges::copy_if(set, std::back_inserter(dropped), [&](Vertex v) { return !cell_.is_free(v); });
  std::ranges::sort(dropped);
  cell_.restore(before);
  const std::optional<Rational> loss = sums.last();
  return loss ? std::optional(Plenty{std::max(*loss, Rational()), std::move(dropped)}) : std::nullopt;
}

}  // namespace wvc::solver
