// A graph whose sets of vertices are rows of bits. The order of its vertices decides how well it is searched.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/graph/subgraph.hpp"

namespace wvc::solver::dense {

using Word = std::uint64_t;
using Set = std::vector<Word>;

// The limit of a `search` block.
inline constexpr Vertex kMaxSize = 16384;
inline constexpr std::size_t kMaxWords = kMaxSize / 64;

constexpr Word bit(std::size_t i) { return Word{1} << i % 64; }
inline bool has(const Word* set, Vertex v) { return (set[v / 64] & bit(v)) != 0; }
inline void add(Word* set, Vertex v) { set[v / 64] |= bit(v); }
inline void remove(Word* set, Vertex v) { set[v / 64] &= ~bit(v); }

template <class Visit>
void for_bits(Word word, Visit visit) {
  for (; word != 0; word &= word - 1) visit(std::countr_zero(word));
}

template <class Visit>
void for_members(std::span<const Word> set, Visit visit) {
  for (std::size_t i = 0; i < set.size(); ++i) for_bits(set[i], [&](int b) { visit(static_cast<Vertex>(64 * i + b)); });
}

// kNoVertex for an empty set.
inline Vertex last_member(std::span<const Word> set) {
  for (std::size_t i = set.size(); i > 0; --i) {
    if (set[i - 1] != 0) return 64 * i - 1 - std::countl_zero(set[i - 1]);
  }
  return kNoVertex;
}

Vertex count(std::span<const Word> set);
void list_members(std::span<const Word> set, std::vector<Vertex>& members);

// Short rows come in the few lengths that the bound is compiled for.
constexpr std::size_t words_for(std::size_t size) {
  const std::size_t words = (size + 63) / 64;
  return words <= 4 ? std::max<std::size_t>(words, 1) : words + words % 2;
}

// The edges alone.
class BitMatrix {
 public:
  Vertex size() const { return size_; }
  std::size_t words() const { return words_; }
  const Word* row(Vertex v) const { return rows_.data() + v * words_; }
  std::span<const Word> neighbours(Vertex v) const { return {row(v), words_}; }
  void fill(Set& all) const;

  void assign(const Adjacency& graph);
  // Vertex i is `kept[i]` of the other matrix.
  void assign(const BitMatrix& other, Vertices kept);

 private:
  void resize(Vertex size);

  Vertex size_ = 0;
  std::size_t words_ = 1;
  std::vector<Word> rows_;
};

template <class W>
struct BitGraph : BitMatrix {
  std::vector<W> weights;   // Positive, but in a graph that only serves as a source.
  std::vector<Vertex> ids;  // In the frame.
  bool equal_weights = false;

  BitGraph() = default;
  explicit BitGraph(const Subgraph<W>& graph) : weights(graph.weights), ids(graph.size()) {
    assign(graph.adjacency);
    for (Vertex v = 0; v < size(); ++v) ids[v] = v;
  }

  void induce(const BitGraph& other, Vertices kept) {
    assign(other, kept);
    weights.resize(size());
    ids.resize(size());
    equal_weights = size() > 0;
    for (Vertex v = 0; v < size(); ++v) {
      weights[v] = other.weights[kept[v]];
      ids[v] = other.ids[kept[v]];
      equal_weights &= weights[v] == weights[0];
    }
  }
};

}  // namespace wvc::solver::dense
