// The stack of nodes of a `search` block. Each method fails if its statement breaks a rule.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "frame.hpp"
#include "open_rule.hpp"

namespace wvc_check {

class Search {
 public:
  static constexpr std::size_t kMaxSize = 64 * BitGraph::kMaxWords;
  static constexpr std::int64_t kWeightLimit = std::int64_t{1} << 62;

  // The root's candidates are the live vertices. Needs at most kMaxSize vertices, none of them fresh.
  explicit Search(const Frame& frame);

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
    // Set if the node was entered, and `open` is still to be found. An `order` often follows, and makes that needless.
    std::optional<std::int64_t> budget;
  };

  Node& top() { return nodes_[depth_]; }
  // Makes it the node above the top, without pushing it. Null if no vertex is open.
  Node* next_child();
  // Sets the node's open vertices, and returns whether there are any. It may renumber the node.
  bool apply_rule(Node& node, std::int64_t budget);
  void require_leaf(Node& child);
  void settle_top();
  void enter(Node& node) const { node.budget = bar_ - node.taken; }
  void catch_up(Node& node);
  void list_candidates(const Node& node);
  // Gives the node a graph of its own, on the listed vertices in their order.
  void renumber(Node& node);

  std::deque<Node> nodes_;  // Those above the top are kept for their memory.
  std::size_t depth_ = 0;
  std::int64_t bar_ = 0;
  std::int64_t highest_bar_ = 0;
  std::vector<std::uint32_t> listed_;
  BitGraph spare_;
  std::vector<Word> squares_;
};

}  // namespace wvc_check
