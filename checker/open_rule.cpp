#include "open_rule.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace wvc_check {
namespace {

constexpr Word bit(std::size_t i) { return Word{1} << i % 64; }

template <class Visit>
void for_bits(Word word, Visit visit) {
  for (; word != 0; word &= word - 1) visit(std::countr_zero(word));
}

template <std::size_t Words>
class Rule {
  using Set = std::array<Word, Words>;
  using Cliques = Word;  // A set of kept cliques, with the first as its lowest bit.
  static constexpr std::size_t kKept = 64;

 public:
  Rule(const BitGraph& graph, const Word* candidates) : graph_(graph) {
    std::copy_n(candidates, Words, candidates_.begin());
    open_ = candidates_;
  }

  bool apply(std::int64_t budget, Word* open) {
    pack(budget);
    for (std::size_t i = 0; i < Words; ++i) {
      for_bits(open_[i], [&](int b) { absorb(64 * i + b); });
    }
    std::ranges::copy(open_, open);
    return any(open_);
  }

 private:
  static bool any(const Set& set) { return meet(set, set); }
  static bool meet(const Set& a, const Set& b) {
    Word both = 0;
    for (std::size_t i = 0; i < Words; ++i) both |= a[i] & b[i];
    return both != 0;
  }
  const Word* row(std::size_t v) const { return graph_.rows.data() + v * Words; }

  void pack(std::int64_t budget) {
    // With equal weights, a clique that the budget covers uses up all its members, and so they need no rest.
    const bool whole = graph_.equal_weights && any(open_) && budget % graph_.weights[0] == 0;
    if (!whole) reset_rests();
    std::size_t made = 0;
    for (; budget > 0 && any(open_); ++made) {
      Set clique{};
      Set common = open_;
      std::int64_t amount = whole ? graph_.weights[0] : budget;
      for (std::size_t i = 0; i < Words; ++i) {
        while (common[i] != 0) {
          const std::size_t v = 64 * i + std::countr_zero(common[i]);
          clique[i] |= bit(v);
          for (std::size_t j = i; j < Words; ++j) common[j] &= row(v)[j];
          if (!whole) amount = std::min(amount, rests_[v]);
        }
      }
      for (std::size_t i = 0; i < Words; ++i) {
        Word used_up = whole ? clique[i] : 0;
        if (!whole) for_bits(clique[i], [&](int b) { used_up |= Word{(rests_[64 * i + b] -= amount) == 0} << b; });
        open_[i] &= ~used_up;
      }
      budget -= amount;
      cliques_[made % kKept] = clique;
      amounts_[made % kKept] = amount;
    }
    if (whole) reset_rests();
    if (made > kKept && any(open_)) {
      std::rotate(cliques_.begin(), cliques_.begin() + made % kKept, cliques_.end());
      std::rotate(amounts_.begin(), amounts_.begin() + made % kKept, amounts_.end());
    }
    positive_ = made >= kKept ? ~Cliques{0} : bit(made) - 1;
    disjoint_ = whole;
  }

  void reset_rests() {
    for (std::size_t i = 0; i < Words; ++i) {
      for_bits(open_[i], [&](int b) { rests_[64 * i + b] = graph_.weights[64 * i + b]; });
    }
  }

  void absorb(std::size_t v) {
    Cliques own = 0;
    if (!disjoint_) for_bits(positive_, [&](int c) { own |= (cliques_[c][v / 64] >> v % 64 & 1) << c; });
    while (rests_[v] > 0) {
      const Cliques found = conflict(v, positive_ & ~own);
      if (found == 0) return;
      std::int64_t d = rests_[v];
      for_bits(found, [&](int c) { d = std::min(d, amounts_[c]); });
      for_bits(found, [&](int c) { positive_ &= ~(Cliques{(amounts_[c] -= d) == 0} << c); });
      rests_[v] -= d;
    }
    open_[v / 64] &= ~bit(v);
  }

  // Some of the free cliques, of which a set that holds v misses one. Empty if propagation finds none.
  Cliques conflict(std::size_t v, Cliques free) {
    Set alive;
    for (std::size_t i = 0; i < Words; ++i) alive[i] = candidates_[i] & ~row(v)[i];
    for (std::size_t length = 0;;) {
      Cliques none = 0;
      Cliques one = 0;
      for_bits(free, [&](int c) {
        int count = 0;
        for (std::size_t i = 0; i < Words; ++i) count += std::popcount(cliques_[c][i] & alive[i]);
        none |= Cliques{count == 0} << c;
        one |= Cliques{count == 1} << c;
      });
      if (none != 0) return causes(std::countr_zero(none), length);
      if (one == 0) return 0;
      for (free &= ~one; one != 0; one &= one - 1, ++length) {
        const int c = std::countr_zero(one);
        if (!meet(cliques_[c], alive)) return causes(c, length);
        std::size_t u = 0;
        for (std::size_t i = 0; i < Words; ++i) {
          const Word word = cliques_[c][i] & alive[i];
          u += (64 * i + std::countr_zero(word)) * (word != 0);
        }
        trail_[length] = c;
        for (std::size_t i = 0; i < Words; ++i) {
          killed_[length][i] = alive[i] & row(u)[i];
          alive[i] &= ~row(u)[i];
        }
      }
    }
  }

  Cliques causes(int empty, std::size_t length) const {
    Cliques found = bit(empty);
    Set members = cliques_[empty];
    while (length-- > 0) {
      const Word joins = meet(killed_[length], members) ? ~Word{0} : 0;
      found |= bit(trail_[length]) & joins;
      for (std::size_t i = 0; i < Words; ++i) members[i] |= cliques_[trail_[length]][i] & joins;
    }
    return found;
  }

  const BitGraph& graph_;
  Set candidates_;
  Set open_;  // The vertices of positive rest.
  std::array<std::int64_t, 64 * Words> rests_;
  std::array<Set, kKept> cliques_;
  std::array<std::int64_t, kKept> amounts_;
  Cliques positive_ = 0;   // Those of positive amount.
  bool disjoint_ = false;  // No clique holds an open vertex.
  std::array<int, kKept> trail_;
  std::array<Set, kKept> killed_;
};

template <std::size_t Words>
[[gnu::flatten]] bool apply(const BitGraph& graph, const Word* candidates, std::int64_t budget, Word* open) {
  return Rule<Words>(graph, candidates).apply(budget, open);
}

#ifdef __x86_64__
// The same code, compiled for processors that count and find bits in one instruction.
template <std::size_t Words>
[[gnu::flatten, gnu::target("popcnt,bmi,bmi2")]] bool apply_with_bmi(const BitGraph& graph, const Word* candidates,
                                                                     std::int64_t budget, Word* open) {
  return Rule<Words>(graph, candidates).apply(budget, open);
}
#endif

template <std::size_t Words>
bool apply_at_width(const BitGraph& graph, const Word* candidates, std::int64_t budget, Word* open) {
  if constexpr (Words < BitGraph::kMaxWords) {
    if (graph.words > Words) return apply_at_width<2 * Words>(graph, candidates, budget, open);
  }
#ifdef __x86_64__
  if (__builtin_cpu_supports("bmi2")) return apply_with_bmi<Words>(graph, candidates, budget, open);
#endif
  return apply<Words>(graph, candidates, budget, open);
}

}  // namespace

bool find_open(const BitGraph& graph, const Word* candidates, std::int64_t budget, Word* open) {
  return apply_at_width<1>(graph, candidates, budget, open);
}

}  // namespace wvc_check
