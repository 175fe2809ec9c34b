// Reads the rows of a `pack` statement, by the rules of docs/pack.md.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "graph.hpp"

namespace wvc_check {

class PackedRows {
 public:
  // For a new statement.
  void forget_partners() { lists_.clear(); }
  // Returns the row's first code. The text must last until the row is read.
  std::int64_t start_row(std::string_view text);

  // The row's vertices, as a Scanner gives those of a line.
  bool more() const { return !rest_.empty(); }
  Vertex vertex(Vertex count);

 private:
  static constexpr std::int64_t kPartners = 16;
  static constexpr Vertex kNone = UINT32_MAX;

  struct Partners {
    Vertex owner;
    std::uint32_t count = 0;
    std::array<Vertex, kPartners> first = {};
  };

  std::int64_t code();
  Partners& partners(Vertex v);
  void introduce(Vertex owner, Vertex partner);

  std::string_view rest_;
  Vertex last_ = kNone;  // Of this row.
  std::vector<Partners> lists_;
  std::vector<std::uint32_t> places_;  // By vertex, in lists_. One that leads to another owner is out of date.
};

}  // namespace wvc_check
