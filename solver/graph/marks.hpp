#pragma once

#include <algorithm>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::solver {

// A map from vertices to small numbers that is emptied in constant time.
class Marks {
 public:
  // Empties the map, and makes room for the vertices below `size`.
  void reset(std::size_t size) {
    if (slots_.size() < size) slots_.resize(size + size / 8);
    if (++round_ == 0) {
      std::fill(slots_.begin(), slots_.end(), Slot{});
      round_ = 1;
    }
  }
  void set(Vertex v, std::uint32_t value = 0) { slots_[v] = {round_, value}; }
  bool has(Vertex v) const { return slots_[v].round == round_; }
  std::uint32_t operator[](Vertex v) const { return slots_[v].value; }

 private:
  struct Slot {
    std::uint32_t round = 0;
    std::uint32_t value = 0;
  };
  std::vector<Slot> slots_;
  std::uint32_t round_ = 0;
};

}  // namespace wvc::solver
