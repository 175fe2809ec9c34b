// The fixed rule open(P, budget) of a `search` block, on bit sets. The names are those of docs/search.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace wvc_check {

using Word = std::uint64_t;

// A graph whose vertices are numbered in the order of a list of candidates. A set of them is `words` words of bits.
struct BitGraph {
  static constexpr std::size_t kMaxWords = 256;

  std::size_t words = 0;              // A power of two.
  std::vector<std::int64_t> weights;  // Positive, with a sum below 2^62.
  std::vector<Word> rows;             // The neighbours of each vertex in turn.
  bool equal_weights = false;

  const Word* row(std::size_t v) const { return &rows[v * words]; }
};

// Sets `open` to the candidates that the rule leaves open, and returns whether there are any.
bool find_open(const BitGraph& graph, const Word* candidates, std::int64_t budget, Word* open);

}  // namespace wvc_check
