#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::solver {

// Valid inequalities: a set holds at most `limit` of a row's members, each counted as often as it is listed. A row is a
// clique, with the limit 1; or an odd cycle; or half the sum of some of those, rounded down.
class Rows {
 public:
  static constexpr Vertex kCycleEnd = kNoVertex - 2, kCliqueEnd = kNoVertex - 1;

  struct Row {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t terms_end;
    std::uint16_t limit;
    std::uint16_t idle;  // For how many rounds the multiplier has been 0.
    double multiplier;

    bool is_half() const { return terms_end != end; }
    bool is_clique() const { return limit == 1 && !is_half(); }
    bool is_cycle() const { return limit > 1 && !is_half(); }
  };

  std::size_t size() const { return rows_.size(); }
  std::size_t entries() const { return members_.size(); }
  auto begin() { return rows_.begin(); }
  auto end() { return rows_.end(); }
  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }
  Row& operator[](std::size_t i) { return rows_[i]; }
  const Row& operator[](std::size_t i) const { return rows_[i]; }
  Vertices members(const Row& row) const { return {members_.data() + row.begin, row.end - row.begin}; }
  // For half a sum: its terms, which hold only members, each followed by kCliqueEnd or kCycleEnd.
  Vertices terms(const Row& row) const { return {members_.data() + row.end, row.terms_end - row.end}; }

  Row& add(Vertices members, std::uint32_t limit, Vertices terms = {}) {
    const auto begin = static_cast<std::uint32_t>(members_.size());
    members_.insert(members_.end(), members.begin(), members.end());
    const auto end = static_cast<std::uint32_t>(members_.size());
    members_.insert(members_.end(), terms.begin(), terms.end());
    return rows_.emplace_back(
        Row{begin, end, static_cast<std::uint32_t>(members_.size()), static_cast<std::uint16_t>(limit), 0, 0});
  }
  // Copies a row with each vertex v as `place(v)`, or without it if that is kNoVertex. A cycle must lose none, and a
  // sum is left out if one of its cycles would.
  template <class Place>
  void add_mapped(const Rows& from, const Row& row, Place place) {
    Row mapped = row;
    std::size_t end = mapped.begin = members_.size();
    members_.resize(end + row.terms_end - row.begin);
    for (const Vertex v : from.members(row)) end += (members_[end] = place(v)) != kNoVertex;
    mapped.end = end;
    bool valid = mapped.end - mapped.begin > row.limit;
    bool lost = false;
    for (const Vertex v : from.terms(row)) {
      if (v >= kCycleEnd && std::exchange(lost, false) && v == kCycleEnd) valid = false;
      members_[end] = v >= kCycleEnd ? v : place(v);
      lost = lost || members_[end] == kNoVertex;
      end += members_[end] != kNoVertex;
    }
    mapped.terms_end = end;
    members_.resize(valid ? end : mapped.begin);
    if (valid) rows_.push_back(mapped);
  }
  // Appends all of them.
  void add(const Rows& others) {
    for (const Row& row : others) add(others.members(row), row.limit, others.terms(row));
  }
  // With the rows in this order, no loop over the members of one has its end mispredicted.
  void sort_by_length() {
    std::vector<std::uint32_t> starts(64);
    for (const Row& row : rows_) {
      if (starts.size() <= row.end - row.begin) starts.resize(row.end - row.begin + 1);
      ++starts[row.end - row.begin];
    }
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), std::uint32_t{0});
    std::vector<Row> sorted(size());
    for (const Row& row : rows_) sorted[starts[row.end - row.begin]++] = row;
    rows_ = std::move(sorted);
  }
  // The sum of the limits, each times its multiplier.
  double packed() const {
    double sum = 0;
    for (const Row& row : rows_) sum += row.multiplier * row.limit;
    return sum;
  }
  void clear() {
    rows_.clear();
    members_.clear();
  }

 private:
  std::vector<Row> rows_;
  std::vector<Vertex> members_;
};

}  // namespace wvc::solver
