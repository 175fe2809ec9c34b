#pragma once

#include <bit>
#include <cstdint>

namespace wvc::solver {

// SplitMix64. Unlike the standard distributions it gives the same numbers everywhere, so runs can be reproduced.
inline std::uint64_t scramble(std::uint64_t z) {
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return z ^ z >> 31;
}

// The lengths of runs between restarts, 1 1 2 1 1 2 4 ...: as much time goes to each length.
inline std::uint64_t luby(std::uint64_t i) {
  while (!std::has_single_bit(i + 1)) i -= std::bit_floor(i) - 1;
  return (i + 1) / 2;
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed)) {}

  std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15); }
  std::uint32_t below(std::uint32_t limit) { return static_cast<std::uint32_t>((next() >> 32) * limit >> 32); }
  double fraction() { return static_cast<double>(next() >> 32) * 0x1p-32; }
  // The i-th of `count` draws below `limit`, each from its own slice. What they lead to is then read in order.
  std::uint32_t in_slice(std::uint64_t i, std::uint64_t count, std::uint32_t limit) {
    return static_cast<std::uint32_t>((i * limit + below(limit)) / count);
  }

 private:
  std::uint64_t state_;
};

}  // namespace wvc::solver
