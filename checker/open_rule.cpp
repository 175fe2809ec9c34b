#include "open_rule.hpp"

#include <algorithm>
#include <array>
#include <bit>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace wvc_check {
namespace {

constexpr Word bit(std::size_t i) { return Word{1} << i % 64; }

template <class Visit>
void for_bits(Word word, Visit visit) {
  for (; word != 0; word &= word - 1) visit(std::countr_zero(word));
}

constexpr std::size_t kKept = 64;
using Cliques = Word;  // A set of kept cliques, with the first as its lowest bit.
// The same word of every kept clique.
using Slice = std::array<Word, kKept>;

// The cliques that have no member in a set, and those that have exactly one.
struct Sparse {
  Cliques none = 0;
  Cliques one = 0;
};

template <std::size_t Words>
Sparse find_sparse(const Slice* slices, Cliques among, const Word* set) {
  Sparse found;
  for_bits(among, [&](int c) {
    int count = 0;
    for (std::size_t i = 0; i < Words; ++i) count += std::popcount(slices[i][c] & set[i]);
    found.none |= Cliques{count == 0} << c;
    found.one |= Cliques{count == 1} << c;
  });
  return found;
}

#ifdef __x86_64__
#define WVC_CHECK_VECTORS gnu::target("popcnt,bmi,bmi2,avx512f,avx512dq,avx512vl,avx512vpopcntdq")

// The same, for eight cliques at a time.
template <std::size_t Words>
[[WVC_CHECK_VECTORS]] Sparse find_sparse_in_vectors(const Slice* slices, Cliques among, const Word* set) {
  Sparse found;
  for (std::size_t c = 0; c < kKept && among >> c != 0; c += 8) {
    const auto lanes = static_cast<__mmask8>(among >> c);
    __m512i counts = {};
    for (std::size_t i = 0; i < Words; ++i) {
      counts += _mm512_popcnt_epi64(_mm512_loadu_si512(&slices[i][c]) & static_cast<long long>(set[i]));
    }
    found.none |= Cliques{_mm512_mask_cmpeq_epi64_mask(lanes, counts, _mm512_set1_epi64(0))} << c;
    found.one |= Cliques{_mm512_mask_cmpeq_epi64_mask(lanes, counts, _mm512_set1_epi64(1))} << c;
  }
  return found;
}
#endif

template <std::size_t Words, Processor kProcessor>
class Rule {
  using Set = std::array<Word, Words>;

 public:
  Rule(const BitGraph& graph, const Word* candidates) : graph_(graph), rows_(graph.rows.data()) {
    std::copy_n(candidates, Words, candidates_.begin());
    open_ = candidates_;
  }

  bool apply(std::int64_t budget, Word* open) {
    // With equal weights, a clique that the budget covers uses up all its members, and a conflict all its cliques.
    // Then no rest or amount needs to be kept.
    const std::int64_t unit = graph_.equal_weights && any(open_) ? graph_.weights[0] : 0;
    if (unit == 1 || (unit > 1 && budget % unit == 0)) {
      pack<true>(budget);
      for_open([&](std::size_t v) { absorb_whole(v); });
    } else {
      for_open([&](std::size_t v) { rests_[v] = graph_.weights[v]; });
      pack<false>(budget);
      for_open([&](std::size_t v) { absorb(v); });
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
  const Word* row(std::size_t v) const { return rows_ + v * Words; }
  template <class Visit>
  void for_open(Visit visit) {
    for (std::size_t i = 0; i < Words; ++i) for_bits(open_[i], [&](int b) { visit(64 * i + b); });
  }
  template <std::size_t kCount>
  static Sparse sparse(const Slice* slices, Cliques among, const Word* set) {
#ifdef __x86_64__
    if constexpr (kProcessor == Processor::kCountsInVectors) return find_sparse_in_vectors<kCount>(slices, among, set);
#endif
    return find_sparse<kCount>(slices, among, set);
  }

  template <bool kWhole>
  void pack(std::int64_t budget) {
    std::size_t made = 0;
    Set open = open_;
    for (; budget > 0 && any(open); ++made) {
      Set clique{};
      Set common = open;
      std::int64_t amount = kWhole ? graph_.weights[0] : budget;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < Words; ++i) {
        while (common[i] != 0) {
          const std::size_t v = 64 * i + std::countr_zero(common[i]);
          clique[i] |= bit(v);
          for (std::size_t j = i; j < Words; ++j) common[j] &= row(v)[j];
          if (!kWhole) amount = std::min(amount, rests_[v]);
        }
      }
#pragma GCC unroll 8
      for (std::size_t i = 0; i < Words; ++i) {
        Word used_up = kWhole ? clique[i] : 0;
        if (!kWhole) for_bits(clique[i], [&](int b) { used_up |= Word{(rests_[64 * i + b] -= amount) == 0} << b; });
        open[i] &= ~used_up;
        slices_[i][made % kKept] = clique[i];
      }
      budget -= amount;
      if (!kWhole) amounts_[made % kKept] = amount;
    }
    open_ = open;
    if (made > kKept && any(open)) {
      for (Slice& slice : slices_) std::rotate(slice.begin(), slice.begin() + made % kKept, slice.end());
      if (!kWhole) std::rotate(amounts_.begin(), amounts_.begin() + made % kKept, amounts_.end());
    }
    positive_ = made >= kKept ? ~Cliques{0} : bit(made) - 1;
  }

  void absorb_whole(std::size_t v) {
    if (!conflict(v, positive_)) return;
    open_[v / 64] &= ~bit(v);
    if (any(open_)) positive_ &= ~causes();
  }

  void absorb(std::size_t v) {
    const Word alone = bit(v);
    const Cliques own = sparse<1>(&slices_[v / 64], positive_, &alone).one;
    for (std::int64_t rest = rests_[v]; rest > 0;) {
      if (!conflict(v, positive_ & ~own)) return;
      const Cliques found = causes();
      std::int64_t d = rest;
      for_bits(found, [&](int c) { d = std::min(d, amounts_[c]); });
      for_bits(found, [&](int c) { positive_ &= ~(Cliques{(amounts_[c] -= d) == 0} << c); });
      rest -= d;
    }
    open_[v / 64] &= ~bit(v);
  }

  // Whether propagation from v empties one of the unused cliques. If so, that one follows the trail.
  bool conflict(std::size_t v, Cliques unused) {
    Set alive;
    for (std::size_t i = 0; i < Words; ++i) alive[i] = candidates_[i] & ~row(v)[i];
    for (std::size_t length = 0;;) {
      const Sparse found = sparse<Words>(slices_.data(), unused, alive.data());
      Cliques next = found.none != 0 ? found.none : found.one;
      if (next == 0) return false;
      for (unused &= ~next; next != 0; next &= next - 1, ++length) {
        const int c = trail_[length] = std::countr_zero(next);
        Word members = 0;
        std::size_t u = 0;
        for (std::size_t i = 0; i < Words; ++i) {
          const Word word = slices_[i][c] & alive[i];
          members |= word;
          u |= (64 * i + std::countr_zero(word)) & -Word{word != 0};
        }
        if (members == 0) return length_ = length, true;
        for (std::size_t i = 0; i < Words; ++i) {
          killed_[length][i] = alive[i] & row(u)[i];
          alive[i] &= ~row(u)[i];
        }
      }
    }
  }

  // The set S of the last conflict.
  Cliques causes() const {
    Cliques found = 0;
    Set members{};
    Word joins = ~Word{0};
    for (std::size_t step = length_;; joins = -Word{meet(killed_[--step], members)}) {
      found |= bit(trail_[step]) & joins;
      if (step == 0) return found;
      for (std::size_t i = 0; i < Words; ++i) members[i] |= slices_[i][trail_[step]] & joins;
    }
  }

  alignas(64) std::array<Slice, Words> slices_;  // Places past the last clique hold anything.
  const BitGraph& graph_;
  const Word* rows_;
  Set candidates_;
  Set open_;  // The vertices of positive rest.
  std::array<std::int64_t, 64 * Words> rests_;
  std::array<std::int64_t, kKept> amounts_;
  Cliques positive_ = 0;  // Those of positive amount.
  std::size_t length_ = 0;
  std::array<int, kKept> trail_;
  std::array<Set, kKept> killed_;
};

// The same code is compiled for each kind of processor.
template <std::size_t Words>
[[gnu::flatten, gnu::noinline]] bool apply(const BitGraph& graph, const Word* candidates, std::int64_t budget,
                                           Word* open) {
  return Rule<Words, Processor::kAny>(graph, candidates).apply(budget, open);
}

#ifdef __x86_64__
template <std::size_t Words>
[[gnu::flatten, gnu::target("popcnt,bmi,bmi2")]] bool apply_with_bmi(const BitGraph& graph, const Word* candidates,
                                                                     std::int64_t budget, Word* open) {
  return Rule<Words, Processor::kAny>(graph, candidates).apply(budget, open);
}

template <std::size_t Words>
[[gnu::flatten, WVC_CHECK_VECTORS]] bool apply_in_vectors(const BitGraph& graph, const Word* candidates,
                                                          std::int64_t budget, Word* open) {
  return Rule<Words, Processor::kCountsInVectors>(graph, candidates).apply(budget, open);
}
#endif

template <std::size_t Words>
auto rule_for(std::size_t words, [[maybe_unused]] Processor processor) {
  if constexpr (Words < BitGraph::kMaxWords) {
    if (words > Words) return rule_for<BitGraph::next_width(Words)>(words, processor);
  }
#ifdef __x86_64__
  // Longer rows are rare, and not worth the time to compile.
  if constexpr (Words <= 16) {
    if (processor == Processor::kCountsInVectors) return &apply_in_vectors<Words>;
  }
  if (processor >= Processor::kCountsBits) return &apply_with_bmi<Words>;
#endif
  return &apply<Words>;
}

}  // namespace

Processor this_processor() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512vpopcntdq") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl")) {
    return Processor::kCountsInVectors;
  }
  if (__builtin_cpu_supports("bmi2")) return Processor::kCountsBits;
#endif
  return Processor::kAny;
}

bool find_open(const BitGraph& graph, const Word* candidates, std::int64_t budget, Word* open, Processor processor) {
  return rule_for<1>(graph.words, processor)(graph, candidates, budget, open);
}

}  // namespace wvc_check
