// What the searches for violated rows share.
#pragma once

#include <atomic>
#include <bit>

#include "solver/bound/relaxation.hpp"
#include "solver/graph/adjacency.hpp"
#include "solver/graph/marks.hpp"
#include "solver/graph/random.hpp"

namespace wvc::solver {

// An open hash table of the fingerprints of rows. Several threads may use it at once; at worst a row then comes twice.
class KnownRows {
 public:
  void reset(std::size_t rows, Vertex vertices) {
    slots_.assign(std::bit_ceil(2 * (rows + 4 * std::size_t{vertices})), 0);
    while (keys_.size() < vertices) keys_.push_back(scramble(keys_.size() + 1));
  }
  // Returns whether the row is new, and false if the table is too full. A `salt` keeps other sets apart from rows.
  bool insert(Vertices members, std::uint64_t salt = 0) {
    constexpr std::size_t kMaxProbes = 32;
    std::uint64_t fingerprint = salt;
    for (const Vertex v : members) fingerprint += keys_[v];
    for (std::size_t probe = 0; probe < kMaxProbes; ++probe) {
      const std::atomic_ref slot(slots_[(fingerprint + probe) & (slots_.size() - 1)]);
      const std::uint64_t present = slot.load(std::memory_order_relaxed);
      if (present == 0) slot.store(fingerprint, std::memory_order_relaxed);
      if (present == 0 || present == fingerprint) return present == 0;
    }
    return false;
  }

 private:
  std::vector<std::uint64_t> slots_;
  std::vector<std::uint64_t> keys_;  // A fingerprint is the sum of those of the members.
};

// One thread's part of a round: it looks for rows that x violates, starting from a range of the vertices.
struct Separation {
  const Adjacency& graph;
  const Adjacency& support;  // The edges between vertices that are in use, or all of them in a very sparse graph.
  const Relaxation& lp;
  Vertex first, last;
  KnownRows& known;
  Rows& found;             // These may be the relaxation's own.
  bool continued = false;  // The search has had another range of this round, and is prepared.
};

}  // namespace wvc::solver
