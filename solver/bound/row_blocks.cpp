#include "solver/bound/row_blocks.hpp"

#include <algorithm>

namespace wvc::solver {

void RowBlocks::assign(Rows& rows, Vertex vertices) {
  const std::size_t threads = threads_for(rows.entries(), run_);
  blocks_.resize(threads == 1 ? 1 : threads + 1);
  Block& rest = blocks_.back();
  rest.first = 0;
  rest.last = threads == 1 ? vertices : 0;
  rest.rows.clear();
  if (threads == 1) {
    for (Rows::Row& row : rows) rest.rows.push_back(&row);
    return;
  }

  // The ranges get equal shares of the entries, which count for the first vertex of their row.
  std::vector<std::size_t> entries(vertices + 1);
  for (const Rows::Row& row : rows) entries[rows.members(row).front() + 1] += rows.members(row).size();
  std::partial_sum(entries.begin(), entries.end(), entries.begin());
  const auto start = [&](std::size_t i) {
    return i == threads ? vertices : std::ranges::lower_bound(entries, entries.back() * i / threads) - entries.begin();
  };
  std::vector<std::vector<Rows::Row*>> leaving(threads);
  Forks(run_).for_each(threads, [&](std::size_t i) {
    Block& block = blocks_[i];
    block.first = start(i);
    block.last = start(i + 1);
    block.rows.clear();
    const auto within = [first = block.first, last = block.last](Vertex v) { return v >= first && v < last; };
    for (Rows::Row& row : rows) {
      if (!within(rows.members(row).front())) continue;
      (std::ranges::all_of(rows.members(row), within) ? block.rows : leaving[i]).push_back(&row);
    }
  });
  for (const std::vector<Rows::Row*>& some : leaving) rest.rows.insert(rest.rows.end(), some.begin(), some.end());
}

}  // namespace wvc::solver
