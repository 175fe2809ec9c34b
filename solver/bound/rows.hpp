#pragma once

#include <cstdint>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::solver {

// Valid inequalities: a set holds at most `limit` of a row's members, each counted as often as it is listed. A row is a
// clique, with the limit 1; or an odd cycle; or half the sum of an odd number of cliques, rounded down.
class Rows {
 public:
  struct Row {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t cliques_end;
    std::uint16_t limit;
    std::uint16_t idle;  // For how many rounds the multiplier has been 0.
    double multiplier;

    bool is_half() const { return cliques_end != end; }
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
  // For half a sum: its cliques, which hold only members, each followed by kNoVertex.
  Vertices cliques(const Row& row) const { return {members_.data() + row.end, row.cliques_end - row.end}; }

  Row& add(Vertices members, std::uint32_t limit, Vertices cliques = {}) {
    const auto begin = static_cast<std::uint32_t>(members_.size());
    members_.insert(members_.end(), members.begin(), members.end());
    const auto end = static_cast<std::uint32_t>(members_.size());
    members_.insert(members_.end(), cliques.begin(), cliques.end());
    return rows_.emplace_back(
        Row{begin, end, static_cast<std::uint32_t>(members_.size()), static_cast<std::uint16_t>(limit), 0, 0});
  }
  // Copies a row with each vertex v as `place(v)`, or without it if that is kNoVertex. A cycle must lose none.
  template <class Place>
  void add_mapped(const Rows& from, const Row& row, Place place) {
    const auto copy = [&](Vertices vertices) {
      std::size_t end = members_.size();
      members_.resize(end + vertices.size());
      for (const Vertex v : vertices)
        end += (members_[end] = v == kNoVertex ? v : place(v)) != kNoVertex || v == kNoVertex;
      members_.resize(end);
      return static_cast<std::uint32_t>(end);
    };
    Row mapped = row;
    mapped.begin = members_.size();
    mapped.end = copy(from.members(row));
    if (mapped.end - mapped.begin <= row.limit) return members_.resize(mapped.begin);
    mapped.cliques_end = row.is_half() ? copy(from.cliques(row)) : mapped.end;
    rows_.push_back(mapped);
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
