#include "solver/search/dense/bit_graph.hpp"

#include <array>

namespace wvc::solver::dense {
namespace {

using Block = std::array<Word, 64>;

// Swaps the two off-diagonal quarters of each square of side 2 * Half, and then of the smaller squares.
template <int Half>
void transpose(Block& block) {
  constexpr Word kLow = ~Word{0} / ((Word{1} << Half) + 1);
  for (int first = 0; first < 64; first += 2 * Half) {
    for (int i = first; i < first + Half; ++i) {
      const Word differing = (block[i] >> Half ^ block[i + Half]) & kLow;
      block[i] ^= differing << Half;
      block[i + Half] ^= differing;
    }
  }
  if constexpr (Half > 1) transpose<Half / 2>(block);
}

}  // namespace

// The portable build has no instruction for it, and the library's function costs a call.
Vertex count(std::span<const Word> set) {
  Vertex sum = 0;
  for (Word word : set) {
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    sum += ((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
  }
  return sum;
}

void list_members(std::span<const Word> set, std::vector<Vertex>& members) {
  members.resize(count(set));
  Vertex* next = members.data();
  for_members(set, [&](Vertex v) { *next++ = v; });
}

void BitMatrix::fill(Set& all) const {
  all.assign(words_, 0);
  std::fill_n(all.begin(), size_ / 64, ~Word{0});
  if (size_ % 64 != 0) all[size_ / 64] = bit(size_) - 1;
}

void BitMatrix::resize(Vertex size) {
  size_ = size;
  words_ = words_for(size);
  rows_.assign(size * words_, 0);
}

void BitMatrix::assign(const Adjacency& graph) {
  resize(graph.size());
  for (Vertex v = 0; v < size_; ++v) {
    Word word = 0;
    std::size_t at = 0;
    for (const Vertex u : graph[v]) {
      word = (u / 64 == at ? word : 0) | bit(u);
      at = u / 64;
      rows_[v * words_ + at] = word;
    }
  }
}

// The matrix is symmetric, so the kept rows, once transposed, are all rows with the kept columns in their new order.
void BitMatrix::assign(const BitMatrix& other, Vertices kept) {
  resize(kept.size());
  std::array<Word, kMaxSize> column;
  for (std::size_t word = 0; 64 * word < size_; ++word) {
    const Vertices some = kept.subspan(64 * word, std::min<std::size_t>(64, size_ - 64 * word));
    for (std::size_t i = 0; 64 * i < other.size_; ++i) {
      Block block;
      for (std::size_t j = 0; j < some.size(); ++j) block[j] = other.row(some[j])[i];
      std::fill(block.begin() + some.size(), block.end(), 0);
      transpose<32>(block);
      std::ranges::copy(block, column.begin() + 64 * i);
    }
    for (Vertex v = 0; v < size_; ++v) rows_[v * words_ + word] = column[kept[v]];
  }
}

}  // namespace wvc::solver::dense
