#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::solver {

// Memory for adjacency lists. Lists never move, and all that came after a mark is freed at once.
class Arena {
 public:
  struct Mark {
    std::size_t block = 0;
    std::size_t used = 0;
  };

  Vertex* allocate(std::size_t count) {
    while (top_.block < blocks_.size() && top_.used + count > blocks_[top_.block].size) top_ = {top_.block + 1, 0};
    if (top_.block == blocks_.size()) {
      const std::size_t size = std::max({count, kFirstBlock, total_ / 2});
      blocks_.push_back({std::make_unique_for_overwrite<Vertex[]>(size), size});
      total_ += size;
      if (total_ > kWorthReusing) spare_.resize(kLongestSpare);
    }
    top_.used += count;
    return blocks_[top_.block].data.get() + top_.used - count;
  }
  // A list that is given back serves a later `reuse` of the same size. Neither may be called under a mark.
  void give_back(Vertex* list, std::size_t count) {
    if (count > 0 && count < spare_.size()) spare_[count].push_back(list);
  }
  Vertex* reuse(std::size_t count) {
    if (count >= spare_.size() || spare_[count].empty()) return allocate(count);
    Vertex* list = spare_[count].back();
    spare_[count].pop_back();
    return list;
  }
  Mark mark() const { return top_; }
  void rewind(Mark mark) { top_ = mark; }

 private:
  static constexpr std::size_t kFirstBlock = 256;
  static constexpr std::size_t kWorthReusing = 1 << 18;
  static constexpr std::size_t kLongestSpare = 64;
  struct Block {
    std::unique_ptr<Vertex[]> data;
    std::size_t size;
  };

  std::vector<Block> blocks_;
  std::vector<std::vector<Vertex*>> spare_;
  std::size_t total_ = 0;
  Mark top_;
};

}  // namespace wvc::solver
