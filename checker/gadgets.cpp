#include "gadgets.hpp"

#include <algorithm>
#include <stdexcept>

namespace wvc_check {
namespace {

constexpr std::size_t kMaxStructionDegree = 1024;
constexpr std::size_t kMaxStructionFresh = 1024;
// The fresh vertices form a clique, and are joined to those of neighbouring structions. So where many pile up, a few
// bytes ask for millions of edges.
constexpr Vertex kMaxOrdinaryFresh = 256;
constexpr int kMaxLargeStructions = 4;
constexpr std::size_t kMaxSubsets = 65536;
constexpr std::size_t kMaxSubsetSize = 16;  // A larger set has too many subsets itself. This bounds the recursion.
constexpr std::size_t kMaxReplaced = 8;

// The members of `set` that are adjacent to v, as bits.
unsigned adjacent_bits(const Frame& frame, Vertex v, const std::vector<Vertex>& set) {
  unsigned bits = 0;
  for (std::size_t i = 0; i < set.size(); ++i) bits |= frame.adjacent(v, set[i]) ? 1U << i : 0;
  return bits;
}

}  // namespace

Number Gadgets::struction(Frame& frame, Vertex centre) {
  candidates_.clear();
  frame.for_neighbours(centre, [&](Vertex u) {
    if (frame.live(u)) candidates_.push_back({u, frame.weight(u)});
  });
  require(candidates_.size() <= kMaxStructionDegree, "the vertex has more than 1024 neighbours");
  std::sort(candidates_.begin(), candidates_.end(), [](const Term& a, const Term& b) { return a.vertex < b.vertex; });

  const Vertex old_surplus = frame.surplus();
  // With these deleted first, every live neighbour of a subset is an outside vertex.
  Number banked = frame.weight(centre);
  frame.remove(centre);
  for (const Term& candidate : candidates_) frame.remove(candidate.vertex);

  subset_.clear();
  subset_count_ = 0;
  first_fresh_ = frame.size();
  extend_subset(frame, 0, 0 - banked);
  const bool large =
      frame.size() - first_fresh_ > kMaxOrdinaryFresh || frame.surplus() > std::max(old_surplus, kMaxOrdinaryFresh);
  if (large && ++large_structions_ > kMaxLargeStructions) {
    throw std::length_error("past the limit on work: more than 4 structions make or pile up over 256 fresh vertices");
  }
  return banked;
}

// Visits the independent extensions of subset_ in lexicographic order. `gain` is w(subset_) - w(centre).
void Gadgets::extend_subset(Frame& frame, std::size_t first_candidate, const Number& gain) {
  const std::size_t end = candidates_.size();
  for (std::size_t i = first_candidate; i < end; ++i) {
    const Vertex v = candidates_[i].vertex;
    subset_.push_back(v);
    require(++subset_count_ <= kMaxSubsets && subset_.size() <= kMaxSubsetSize,
            "the neighbours have more than 65536 independent subsets");
    const Number new_gain = gain + candidates_[i].weight;
    if (new_gain.positive()) add_subset_vertex(frame, new_gain);
    for (std::size_t j = i + 1; j < end; ++j) {
      if (!frame.adjacent(v, candidates_[j].vertex)) candidates_.push_back(candidates_[j]);
    }
    extend_subset(frame, end, new_gain);
    candidates_.resize(end);
    subset_.pop_back();
  }
}

void Gadgets::add_subset_vertex(Frame& frame, const Number& gain) {
  require(frame.size() - first_fresh_ < kMaxStructionFresh, "the step makes more than 1024 fresh vertices");
  neighbours_.clear();
  for (const Vertex v : subset_) {
    frame.for_neighbours(v, [&](Vertex u) {
      if (frame.live(u)) neighbours_.push_back(u);
    });
  }
  std::sort(neighbours_.begin(), neighbours_.end());
  neighbours_.erase(std::unique(neighbours_.begin(), neighbours_.end()), neighbours_.end());
  for (Vertex fresh = first_fresh_; fresh < frame.size(); ++fresh) neighbours_.push_back(fresh);
  frame.add_vertex(gain, neighbours_);
}

// Subsets of X and of Y are bit masks. Each table doubles when a vertex joins its set.
Number Gadgets::replace(Frame& frame, Scanner& in) {
  // Reads the next token, unless the line or a group of its tokens ends here.
  Token token{};
  bool colon = false;
  const auto next_in_group = [&] {
    colon = false;
    if (!in.more()) return false;
    token = in.token();
    colon = token.text == ":";
    return !colon;
  };

  Number banked = in.token().number();
  subset_.clear();
  old_weight_.assign(1, 0);  // w(I) for an independent I, and otherwise -1.
  while (next_in_group()) {
    require(subset_.size() < kMaxReplaced, "the step replaces more than 8 vertices");
    const Vertex x = token.vertex(frame.size());
    frame.require_live(x);
    const unsigned conflicts = adjacent_bits(frame, x, subset_);
    for (unsigned set = 0; set < 1U << subset_.size(); ++set) {
      const bool independent = (set & conflicts) == 0 && old_weight_[set] >= 0;
      old_weight_.push_back(independent ? old_weight_[set] + frame.weight(x) : -1);
    }
    subset_.push_back(x);
    frame.remove(x);  // So it can be named neither twice, nor as an outside vertex.
  }
  require(!subset_.empty(), "the step replaces no vertex");

  const Vertex first_fresh = frame.size();
  usable_.assign(old_weight_.size(), 0);  // The fresh vertices whose outside neighbours are all adjacent to I.
  best_weight_.assign(1, 0);              // The weight of the heaviest independent subset.
  while (colon) {
    require(frame.size() - first_fresh < kMaxReplaced, "the step makes more than 8 fresh vertices");
    const unsigned bit = 1U << (frame.size() - first_fresh);
    Number weight = in.token().number();
    for (unsigned& fresh : usable_) fresh |= bit;
    unsigned conflicts = 0;
    neighbours_.clear();
    while (next_in_group()) {
      const Vertex u = token.vertex(frame.size());
      require(neighbours_.empty() || neighbours_.back() < u, "the neighbours are not in increasing order");
      neighbours_.push_back(u);
      if (u >= first_fresh) {
        conflicts |= 1U << (u - first_fresh);
        continue;
      }
      if (!frame.live(u)) fail(vertex_name(u) + " is not an outside vertex");
      const unsigned blockers = adjacent_bits(frame, u, subset_);
      for (unsigned set = 0; set < usable_.size(); ++set) usable_[set] &= (set & blockers) == 0 ? ~bit : ~0U;
    }
    for (unsigned set = 0; set < bit; ++set) {
      best_weight_.push_back(std::max(best_weight_[set], best_weight_[set & ~conflicts] + weight));
    }
    frame.add_vertex(std::move(weight), neighbours_);
  }

  for (unsigned set = 0; set < usable_.size(); ++set) {
    require(old_weight_[set] <= banked + best_weight_[usable_[set]],
            "an independent subset of the replaced vertices has no match among the fresh ones");
  }
  return banked;
}

}  // namespace wvc_check
