#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::solver {

// Turns an independent set of a reduced graph into one of the original. Records are replayed last to first.
class Lifting {
 public:
  // v joins the set if none of `rivals` is in it.
  void choose_unless(Vertex v, Vertices rivals) { record(v, rivals, kUnless); }
  // If the fresh vertex is in the set, `members` join it.
  void stands_for(Vertex fresh, Vertices members) { record(fresh, members, kStandsFor); }

  // Reserved pages cost nothing until they are used, whereas growing holds the log twice.
  void reserve(Vertex vertices) { log_.reserve(std::min<std::size_t>(std::size_t{24} * vertices, 1 << 25)); }
  std::size_t mark() const { return log_.size(); }
  void rewind(std::size_t mark) { log_.resize(mark); }
  // Each record is its other vertices, its vertex, then twice the number of others, plus 1 for `stands_for`.
  const std::vector<std::uint32_t>& log() const { return log_; }

  // The reduced graph has `size` ids, of which the first `start_size` are the original's.
  std::vector<Vertex> lift(Vertices set, Vertex size, Vertex start_size) const {
    std::vector<std::uint8_t> chosen(size);
    for (const Vertex v : set) chosen[v] = 1;
    for (std::size_t end = log_.size(); end > 0;) {
      const Vertex v = log_[end - 2];
      const std::uint32_t kind = log_[end - 1] & 1;
      const std::uint32_t count = log_[end - 1] >> 1;
      end -= count + 2;
      std::uint8_t blocked = 0;
      for (const Vertex u : Vertices(log_.data() + end, count)) {
        if (kind == kStandsFor) chosen[u] |= chosen[v];
        blocked |= chosen[u];
      }
      if (kind == kUnless) chosen[v] = !blocked;
    }
    std::vector<Vertex> lifted;
    for (Vertex v = 0; v < start_size; ++v) {
      if (chosen[v] != 0) lifted.push_back(v);
    }
    return lifted;
  }

 private:
  static constexpr std::uint32_t kUnless = 0;
  static constexpr std::uint32_t kStandsFor = 1;

  void record(Vertex v, Vertices others, std::uint32_t kind) {
    for (const Vertex u : others) log_.push_back(u);
    log_.push_back(v);
    log_.push_back(static_cast<std::uint32_t>(others.size()) << 1 | kind);
  }

  std::vector<std::uint32_t> log_;
};

}  // namespace wvc::solver
