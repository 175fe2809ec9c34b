// The stack of nodes of a `search` block. Each method fails if its statement breaks a rule.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "open_rule.hpp"

namespace wvc_check {

class Search {
 public:
  static constexpr std::size_t kMaxSize = 64 * BitGraph::kMaxWords;
  static constexpr std::int64_t kWeightLimit = std::int64_t{1} << 62;

  // The root's candidates, numbered from 0. Needs at most kMaxSize positive weights, with a sum below kWeightLimit.
  explicit Search(const std::vector<std::int64_t>& weights);
  // Gives the root an edge. Only for use before the statements.
  void join(std::size_t u, std::size_t v);

  // `bar B`, for 0 <= B < kWeightLimit.
  void set_bar(std::int64_t bar);
  // The number of candidates of the top node.
  std::size_t size() const;
  // `order`, with places from 0 and below size().
  void order(std::span<const std::uint32_t> places);
  // The tokens K and `.` of `go`.
  void branch(std::int64_t leaves);
  void close();
  // `end`. Returns the highest bar.
  std::int64_t finish();

 private:
  struct Node {
    const BitGraph* graph = nullptr;  // Its own, or that of a node below it.
    BitGraph own;
    std::vector<Word> candidates;
    std::vector<Word> open;
    std::int64_t taken = 0;
  };

  Node& top() { return nodes_[depth_]; }
  // Makes it the node above the top, without pushing it. Null if no vertex is open.
  Node* next_child();
  void require_leaf(Node& child) const;
  void settle_top();
  bool enter(Node& node) const;
  void list_candidates(const Node& node);
  // Gives the node a graph of its own, on the listed vertices in their order.
  void renumber(Node& node);

  std::deque<Node> nodes_;  // Those above the top are kept for their memory.
  std::size_t depth_ = 0;
  std::int64_t bar_ = 0;
  std::int64_t highest_bar_ = 0;
  std::vector<std::uint32_t> listed_;
  std::vector<std::uint32_t> places_;
  BitGraph spare_;
};

}  // namespace wvc_check
