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
  // The rule is compiled for each of the widths 1, 2, 3, 4, 6, 8, 16 and so on.
  static constexpr std::size_t next_width(std::size_t words) { return words + (words < 4 ? 1 : words < 8 ? 2 : words); }

  std::size_t words = 0;              // One of those widths.
  std::vector<std::int64_t> weights;  // Positive, with a sum below 2^62.
  std::vector<Word> rows;             // The neighbours of each vertex in turn.
  bool equal_weights = false;

  const Word* row(std::size_t v) const { return &rows[v * words]; }
};

// What the processor can do, in rising order. It changes the speed of the rule, and nothing else.
enum class Processor { kAny, kCountsBits, kCountsInVectors };
Processor this_processor();

// Sets `open` to the candidates that the rule leaves open, and returns whether there are any.
bool find_open(const BitGraph& graph, const Word* candidates, std::int64_t budget, Word* open,
               Processor processor = this_processor());

}  // namespace wvc_check
