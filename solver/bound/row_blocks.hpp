// Shares the rows of a large relaxation between threads. A block is a range of vertices and the rows that lie within
// it, so no two blocks touch the same memory. One more block has no vertices, and the rows that are left.
#pragma once

#include "solver/bound/rows.hpp"
#include "solver/parallel/team.hpp"

namespace wvc::solver {

class RowBlocks {
 public:
  struct alignas(64) Block {
    Vertex first = 0, last = 0;
    std::vector<Rows::Row*> rows;  // In their order.
  };

  explicit RowBlocks(Run& run) : run_(run) {}

  // The blocks last until the rows change.
  void assign(Rows& rows, Vertex vertices);
  std::size_t size() const { return blocks_.size(); }
  // Calls `job(block, index)` for each block, on several threads if it can.
  template <class Job>
  void for_each(const Job& job) {
    if (size() > 1) Forks(run_).for_each(size() - 1, [&](std::size_t i) { job(blocks_[i], i); });
    job(blocks_.back(), size() - 1);
  }

 private:
  Run& run_;
  std::vector<Block> blocks_;
};

// The number of threads that work on a relaxation with so many entries.
inline std::size_t threads_for(std::size_t entries, Run& run) {
  const std::size_t wanted = entries / run.settings.shared_entries;
  return wanted < 2 ? 1 : std::min<std::size_t>(wanted, Forks(run).threads());
}

}  // namespace wvc::solver
