// Spells the rows of one `pack` statement, by the rules of docs/pack.md.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc {

class Packer {
 public:
  // The numbers of the format.
  static constexpr char kZero = '0';
  static constexpr int kDigitBits = 5;
  static constexpr std::uint64_t kBase = 1 << kDigitBits;
  static constexpr int kMostDigits = 12;
  static constexpr std::size_t kMostUnitDigits = 40;
  static constexpr std::size_t kPartners = 16;

  static constexpr std::int64_t kMostMultiple = (std::int64_t{1} << (kDigitBits * kMostDigits - 1)) - 1;
  // More might not fit in a token.
  static constexpr std::size_t kMostMembers = 100'000;

  // Needs at least one member, and both limits to hold.
  void add(std::int64_t multiple, bool cycle, Vertices members);
  // A reader may hold a whole line in memory.
  bool full() const { return text_.size() >= 1 << 16; }
  // Each row with a space before it.
  const std::string& text() const { return text_; }
  void clear() {
    text_.clear();
    lists_.clear();
  }

 private:
  struct Partners {
    Vertex owner;
    std::uint32_t count = 0;
    std::array<Vertex, kPartners> first = {};
  };

  void put(std::uint64_t code);
  Partners& partners(Vertex v);
  void introduce(Vertex owner, Vertex partner);

  std::string text_;
  std::vector<Partners> lists_;
  std::vector<std::uint32_t> places_;  // By vertex, in lists_. One that leads to another owner is out of date.
};

}  // namespace wvc
