#include "search.hpp"

#include <algorithm>
#include <bit>
#include <functional>

#include "scanner.hpp"

namespace wvc_check {
namespace {

std::size_t words_for(std::size_t size) { return std::bit_ceil((size + 63) / 64); }

void add(Word* set, std::size_t v) { set[v / 64] |= Word{1} << v % 64; }

std::size_t count(const std::vector<Word>& set) {
  std::size_t sum = 0;
  for (const Word word : set) sum += std::popcount(word);
  return sum;
}

// Needs the weights. Leaves the graph without edges, and `all` with every vertex.
void shape(BitGraph& graph, std::vector<Word>& all) {
  graph.words = words_for(graph.weights.size());
  graph.rows.assign(graph.weights.size() * graph.words, 0);
  graph.equal_weights = std::ranges::adjacent_find(graph.weights, std::not_equal_to()) == graph.weights.end();
  all.assign(graph.words, 0);
  for (std::size_t v = 0; v < graph.weights.size(); ++v) add(all.data(), v);
}

}  // namespace

Search::Search(const std::vector<std::int64_t>& weights) : nodes_(1), places_(weights.size()) {
  Node& root = top();
  root.graph = &root.own;
  root.own.weights = weights;
  shape(root.own, root.candidates);
  root.open = root.candidates;  // A budget of 0 settles nothing.
}

void Search::join(std::size_t u, std::size_t v) {
  BitGraph& graph = nodes_.front().own;
  add(&graph.rows[u * graph.words], v);
  add(&graph.rows[v * graph.words], u);
}

void Search::set_bar(std::int64_t bar) {
  bar_ = bar;
  highest_bar_ = std::max(highest_bar_, bar);
}

std::size_t Search::size() const { return count(nodes_[depth_].candidates); }

void Search::order(std::span<const std::uint32_t> places) {
  if (!places.empty()) {
    list_candidates(top());
    require(places.size() == listed_.size(), "the order does not have one place for each candidate");
    const std::vector<std::uint32_t> before = listed_;
    std::vector<bool> seen(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      require(!seen[places[i]], "the order repeats a place");
      seen[places[i]] = true;
      listed_[i] = before[places[i]];
    }
    renumber(top());
  }
  enter(top());
}

void Search::branch(std::int64_t leaves) {
  Node* child = next_child();
  for (; child != nullptr && leaves > 0; --leaves, child = next_child()) require_leaf(*child);
  require(child != nullptr, "no vertex is open");
  ++depth_;
  // Shorter rows are faster, and change nothing else. Two words are short enough.
  if (child->graph->words > 2 && words_for(size()) < child->graph->words) {
    list_candidates(*child);
    renumber(*child);
  }
  enter(*child);
}

void Search::close() {
  require(depth_ > 0, "only `end` closes the root");
  settle_top();
  --depth_;
}

std::int64_t Search::finish() {
  require(depth_ == 0, "a node is still open");
  settle_top();
  return highest_bar_;
}

Search::Node* Search::next_child() {
  Node& node = top();
  std::size_t i = node.open.size();
  while (i > 0 && node.open[i - 1] == 0) --i;
  if (i == 0) return nullptr;
  const std::size_t v = 64 * i - 1 - std::countl_zero(node.open[i - 1]);
  node.open[v / 64] &= ~(Word{1} << v % 64);
  node.candidates[v / 64] &= ~(Word{1} << v % 64);

  Node& child = depth_ + 1 < nodes_.size() ? nodes_[depth_ + 1] : nodes_.emplace_back();
  child.graph = node.graph;
  child.taken = node.taken + node.graph->weights[v];
  child.candidates.resize(node.graph->words);
  for (i = 0; i < node.graph->words; ++i) child.candidates[i] = node.candidates[i] & ~node.graph->row(v)[i];
  return &child;
}

void Search::require_leaf(Node& child) const {
  require(child.taken <= bar_, "a leaf has taken more than the bar");
  require(!enter(child), "a leaf has an open vertex");
}

void Search::settle_top() {
  while (Node* child = next_child()) require_leaf(*child);
  require(top().taken <= bar_, "the node has taken more than the bar");
}

bool Search::enter(Node& node) const {
  node.open.resize(node.graph->words);
  return find_open(*node.graph, node.candidates.data(), bar_ - node.taken, node.open.data());
}

void Search::list_candidates(const Node& node) {
  listed_.clear();
  for (std::size_t i = 0; i < node.candidates.size(); ++i) {
    for (Word word = node.candidates[i]; word != 0; word &= word - 1)
      listed_.push_back(64 * i + std::countr_zero(word));
  }
}

void Search::renumber(Node& node) {
  const BitGraph& old = *node.graph;
  spare_.weights.clear();
  for (const std::uint32_t v : listed_) {
    places_[v] = spare_.weights.size();
    spare_.weights.push_back(old.weights[v]);
  }
  shape(spare_, node.open);
  for (const std::uint32_t v : listed_) {
    // Each edge is met once, from its later end.
    for (std::size_t i = 0; i <= v / 64; ++i) {
      const Word earlier = i < v / 64 ? ~Word{0} : (Word{1} << v % 64) - 1;
      for (Word word = old.row(v)[i] & node.candidates[i] & earlier; word != 0; word &= word - 1) {
        const std::size_t u = 64 * i + std::countr_zero(word);
        add(&spare_.rows[places_[v] * spare_.words], places_[u]);
        add(&spare_.rows[places_[u] * spare_.words], places_[v]);
      }
    }
  }
  std::swap(node.own, spare_);
  node.graph = &node.own;
  node.candidates = node.open;
}

}  // namespace wvc_check
