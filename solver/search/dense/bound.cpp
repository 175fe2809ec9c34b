#include "solver/search/dense/bound.hpp"

#include <algorithm>
#include <array>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace wvc::solver::dense {
namespace {

// Propagation sees only this many cliques, the last ones. They are the smallest, and so the likeliest to conflict.
constexpr std::size_t kKept = 64;
// A set of kept cliques, with the oldest as its lowest bit.
using Cliques = Word;
// One word of each kept clique.
struct alignas(64) Column : std::array<Word, kKept> {};

// The cliques with no member in a set, and those with one.
struct Census {
  Cliques none = 0;
  Cliques one = 0;
};

struct OneByOne {
  static Census census(const Column* columns, Cliques asked, const Word* set, std::size_t words) {
    Census result;
    for_bits(asked, [&](int c) {
      int members = 0;
      for (std::size_t i = 0; i < words; ++i) members += std::popcount(columns[i][c] & set[i]);
      result.none |= Cliques{members == 0} << c;
      result.one |= Cliques{members == 1} << c;
    });
    return result;
  }
};

#ifdef __x86_64__
struct EightAtOnce {
  // Lanes past the last clique hold anything, and are masked out.
  [[WVC_VECTORS]] static Census census(const Column* columns, Cliques asked, const Word* set, std::size_t words) {
    Census result;
    for (int c = 0, end = std::bit_width(asked); c < end; c += 8) {
      __m512i members = _mm512_setzero_si512();
      for (std::size_t i = 0; i < words; ++i) {
        members += _mm512_popcnt_epi64(_mm512_load_si512(&columns[i][c]) & _mm512_set1_epi64(set[i]));
      }
      result.none |= Cliques{_mm512_testn_epi64_mask(members, members)} << c;
      result.one |= Cliques{_mm512_cmpeq_epi64_mask(members, _mm512_set1_epi64(1))} << c;
    }
    return {result.none & asked, result.one & asked};
  }
};
#endif

template <class W>
struct Question {
  const BitGraph<W>& graph;
  const Word* candidates;
  const W& budget;
  Word* open;
  W* rests;
  Work& work;
  Reasons<W>* reasons;
};

// `Words` is the length of a row, or 0 for any.
template <class W, std::size_t Words, class Counter, bool Explains>
class Packer {  // NOLINT(clang-analyzer-optin.performance.Padding): there is one at a time, on the stack.
  static constexpr std::size_t kRoom = Words == 0 ? kMaxWords : Words;
  using Bits = std::array<Word, kRoom>;

 public:
  explicit Packer(const Question<W>& question)
      : question_(question), rows_(question.graph.row(0)), words_(question.graph.words()), rests_(question.rests) {}

  bool answer() {
    std::copy_n(question_.candidates, words(), open_.begin());
    // With equal weights, a clique that the budget covers uses up all its members.
    const BitGraph<W>& graph = question_.graph;
    disjoint_ = graph.equal_weights && round_down(question_.budget, graph.weights[0]) == question_.budget;
    disjoint_ ? pack<true>() : pack<false>();
    for (std::size_t i = 0; i < words(); ++i) for_bits(open_[i], [&](int b) { absorb(64 * i + b); });
    std::copy_n(open_.begin(), words(), question_.open);
    question_.work += work_;
    return any_open();
  }

 private:
  // In nanoseconds, as if the rows were short. Long ones are rare.
  static constexpr Work kCallWork = 60, kWholeCliqueWork = 10, kCliqueWork = 16, kMemberWork = 2, kCensusWork = 30;

  std::size_t words() const { return Words == 0 ? words_ : Words; }
  const Word* row(Vertex v) const { return rows_ + v * words(); }
  bool any_open() const {
    Word all = 0;
    for (std::size_t i = 0; i < words(); ++i) all |= open_[i];
    return all != 0;
  }

  template <bool Whole>
  void pack() {
    const W* weights = question_.graph.weights.data();
    if (!Whole) for_members({open_.data(), words()}, [&](Vertex v) { rests_[v] = weights[v]; });
    Work entries = 0;
    for (W budget = question_.budget; budget > 0 && any_open(); ++made_) {
      Bits common, clique;
      std::copy_n(open_.begin(), words(), common.begin());
      W amount = Whole ? weights[0] : budget;
      const std::size_t end = words();
#pragma GCC unroll 8
      for (std::size_t i = 0; i < end; ++i) {
        for (clique[i] = 0; common[i] != 0; ++entries) {
          const Vertex v = 64 * i + std::countr_zero(common[i]);
          clique[i] |= common[i] & -common[i];
          for (std::size_t j = i; j < words(); ++j) common[j] &= row(v)[j];
          if (!Whole) amount = std::min(amount, rests_[v]);
        }
      }
      for (std::size_t i = 0; i < words(); ++i) {
        Word used_up = Whole ? clique[i] : 0;
        if (!Whole) for_bits(clique[i], [&](int b) { used_up |= Word{(rests_[64 * i + b] -= amount) == 0} << b; });
        open_[i] ^= used_up;
        columns_[i][made_ % kKept] = clique[i];
      }
      budget -= amount;
      amounts_[made_ % kKept] = amount;
      if constexpr (Explains) {
        const auto [first, last] = note(clique);
        question_.reasons->cliques.push_back({amount, first, last});
      }
    }
    work_ += made_ * (Whole ? kWholeCliqueWork : kCliqueWork) + entries * (kMemberWork + made_ / kKept);
    unspent_ = made_ >= kKept ? ~Cliques{0} : bit(made_) - 1;
    oldest_ = made_ > kKept ? made_ % kKept : 0;
  }

  // The cliques lie in a ring.
  std::size_t slot(int c) const { return (c + oldest_) % kKept; }
  Census census(Cliques asked, const Bits& set) {
    work_ += kCensusWork;
    const Census found = Counter::census(columns_.data(), std::rotl(asked, oldest_), set.data(), words());
    return {std::rotr(found.none, oldest_), std::rotr(found.one, oldest_)};
  }

  void absorb(Vertex v) {
    Cliques own = 0;
    if (!disjoint_) {
      const Word member = bit(v);
      own = std::rotr(Counter::census(&columns_[v / 64], std::rotl(unspent_, oldest_), &member, 1).one, oldest_);
    }
    for (W rest = disjoint_ ? question_.graph.weights[0] : rests_[v]; rest > 0;) {
      const Cliques found = conflict(v, unspent_ & ~own);
      if (found == 0) return;
      W amount = rest;
      if (disjoint_) {
        unspent_ ^= found;
      } else {
        for_bits(found, [&](int c) { amount = std::min(amount, amounts_[slot(c)]); });
        for_bits(found, [&](int c) { unspent_ ^= Cliques{(amounts_[slot(c)] -= amount) == 0} << c; });
      }
      rest -= amount;
      if constexpr (Explains) explain(v, found, amount);
    }
    remove(open_.data(), v);
  }

  // Some of the free cliques, of which a set that holds v misses one. Empty if propagation finds none.
  Cliques conflict(Vertex v, Cliques free) {
    Bits alive;
    for (std::size_t i = 0; i < words(); ++i) alive[i] = question_.candidates[i] & ~row(v)[i];
    for (length_ = 0;;) {
      auto [none, one] = census(free, alive);
      if (none != 0) return causes(std::countr_zero(none));
      if (one == 0) return 0;
      for (free ^= one; one != 0; one &= one - 1, ++length_) {
        const int c = std::countr_zero(one);
        Vertex after = 0;  // The member, plus 1.
        for (std::size_t i = 0; i < words(); ++i) {
          const Word word = columns_[i][slot(c)] & alive[i];
          after |= (64 * i + 1 + std::countr_zero(word)) & -Vertex{word != 0};
        }
        if (after == 0) return causes(c);
        trail_[length_] = c;
        if constexpr (Explains) forced_[length_] = after - 1;
        for (std::size_t i = 0; i < words(); ++i) {
          killed_[length_ * words() + i] = alive[i] & row(after - 1)[i];
          alive[i] &= ~row(after - 1)[i];
        }
      }
    }
  }

  // The empty clique, and those on the trail that helped to empty it.
  Cliques causes(int empty) {
    trail_[length_] = empty;
    Cliques found = bit(empty);
    Bits members;
    for (std::size_t i = 0; i < words(); ++i) members[i] = columns_[i][slot(empty)];
    for (std::size_t step = length_; step-- > 0;) {
      Word met = 0;
      for (std::size_t i = 0; i < words(); ++i) met |= killed_[step * words() + i] & members[i];
      const Word joins = -Word{met != 0};
      found |= bit(trail_[step]) & joins;
      for (std::size_t i = 0; i < words(); ++i) members[i] |= columns_[i][slot(trail_[step])] & joins;
    }
    return found;
  }

  std::pair<std::size_t, std::size_t> note(const Bits& set) {
    std::vector<Vertex>& vertices = question_.reasons->vertices;
    const std::size_t first = vertices.size();
    for_members({set.data(), words()}, [&](Vertex v) { vertices.push_back(v); });
    return {first, vertices.size()};
  }

  void explain(Vertex taken, Cliques found, const W& amount) {
    Reasons<W>& reasons = *question_.reasons;
    Bits members, killed;
    for (std::size_t i = 0; i < words(); ++i) {
      members[i] = 0;
      for_bits(found, [&](int c) { members[i] |= columns_[i][slot(c)]; });
    }
    const std::size_t first_link = reasons.links.size();
    for (std::size_t step = 0; step <= length_; ++step) {
      if ((found & bit(trail_[step])) == 0) continue;
      for (std::size_t i = 0; i < words(); ++i) {
        killed[i] = members[i] & row(taken)[i];
        members[i] ^= killed[i];
      }
      const auto [first, last] = note(killed);
      const std::size_t clique = made_ - std::min(made_, kKept) + trail_[step];
      reasons.links.push_back({taken, first, last, clique});
      reasons.cliques[clique].amount -= amount;
      if (step < length_) taken = forced_[step];
    }
    reasons.conflicts.push_back({amount, first_link, reasons.links.size()});
  }

  const Question<W>& question_;
  const Word* rows_;
  std::size_t words_;
  W* rests_;
  Work work_ = kCallWork;
  bool disjoint_ = false;  // The cliques share no vertex, and hold no open one.
  Bits open_;

  std::array<Column, kRoom> columns_;
  std::array<W, kKept> amounts_;
  std::size_t made_ = 0;
  int oldest_ = 0;
  Cliques unspent_ = 0;

  // The cliques that propagation has met, in turn.
  std::size_t length_ = 0;
  std::array<int, kKept> trail_;
  std::array<Vertex, kKept> forced_;
  std::array<Word, kKept * kRoom> killed_;
};

template <class W, std::size_t Words, bool Explains = false>
[[gnu::flatten, gnu::noinline]] bool answer_portably(const Question<W>& question) {
  return Packer<W, Words, OneByOne, Explains>(question).answer();
}

#ifdef __x86_64__
template <std::size_t Words, bool Explains>
[[gnu::flatten, WVC_BIT_COUNTS]] bool answer_with_bit_counts(const Question<std::int64_t>& question) {
  return Packer<std::int64_t, Words, OneByOne, Explains>(question).answer();
}

template <std::size_t Words>
[[gnu::flatten, WVC_VECTORS]] bool answer_with_vectors(const Question<std::int64_t>& question) {
  return Packer<std::int64_t, Words, EightAtOnce, false>(question).answer();
}
#endif

// To keep the build short, the rarer processors and the costly explanations get fewer lengths of their own.
template <std::size_t Words>
bool answer(const Question<std::int64_t>& question, [[maybe_unused]] Instructions instructions) {
  constexpr std::size_t kFewer = Words <= 2 ? Words : 0;
#ifdef __x86_64__
  if (instructions >= Instructions::kBitCounts) {
    if (question.reasons != nullptr) return answer_with_bit_counts<kFewer, true>(question);
    if (instructions == Instructions::kVectors) return answer_with_vectors<Words>(question);
    return answer_with_bit_counts < Words <= 4 ? Words : 0, false > (question);
  }
#endif
  if (question.reasons != nullptr) return answer_portably<std::int64_t, 0, true>(question);
  return answer_portably<std::int64_t, kFewer>(question);
}

}  // namespace

template <class W>
bool Bound<W>::find_open(const BitGraph<W>& graph, const Set& candidates, const W& budget, Set& open, Work& work,
                         Reasons<W>* reasons) {
  if (rests_.size() < graph.size()) rests_.resize(graph.size());
  open.resize(graph.words());
  if (reasons != nullptr) reasons->clear();
  const Question<W> question{graph, candidates.data(), budget, open.data(), rests_.data(), work, reasons};
  if constexpr (std::is_same_v<W, std::int64_t>) {
    switch (graph.words()) {
      case 1: return answer<1>(question, instructions_);
      case 2: return answer<2>(question, instructions_);
      case 3: return answer<3>(question, instructions_);
      case 4: return answer<4>(question, instructions_);
      case 6: return answer<6>(question, instructions_);
      case 8: return answer<8>(question, instructions_);
      default: return answer<0>(question, instructions_);
    }
  } else {
    return reasons != nullptr ? answer_portably<W, 0, true>(question) : answer_portably<W, 0>(question);
  }
}

WVC_INSTANTIATE_CLASS(Bound)

}  // namespace wvc::solver::dense
