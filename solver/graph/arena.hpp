#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::core {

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
    }
    top_.used += count;
    return blocks_[top_.block].data.get() + top_.used - count;
  }
  Mark mark() const { return top_; }
  void rewind(Mark mark) { top_ = mark; }

 private:
  static constexpr std::size_t kFirstBlock = 256;
  struct Block {
    std::unique_ptr<Vertex[]> data;
    std::size_t size;
  };

  std::vector<Block> blocks_;
  std::size_t total_ = 0;
  Mark top_;
};

}  // namespace wvc::core
