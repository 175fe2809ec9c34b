#pragma once

#include <cstdint>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::core {

// Clique and odd-cycle inequalities: a set holds at most `limit` of a row's members. The limit of a clique is 1.
class Rows {
 public:
  struct Row {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t limit;
    std::uint32_t idle;  // For how many rounds the multiplier has been 0.
    double multiplier;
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

  void add(Vertices members, std::uint32_t limit, double multiplier = 0, std::uint32_t idle = 0) {
    const auto begin = static_cast<std::uint32_t>(members_.size());
    members_.insert(members_.end(), members.begin(), members.end());
    rows_.push_back({begin, static_cast<std::uint32_t>(members_.size()), limit, idle, multiplier});
  }
  void clear() {
    rows_.clear();
    members_.clear();
  }

 private:
  std::vector<Row> rows_;
  std::vector<Vertex> members_;
};

}  // namespace wvc::core
