#include "search.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

#include "scanner.hpp"

namespace wvc_check {
namespace {

// Shorter rows are faster, and change nothing else. A node pays for a graph of its own if it has this many open
// vertices, or their rows have this many words.
constexpr std::size_t kManyOpen = 12;
constexpr std::size_t kManyOpenWords = 64;
// With unequal weights, the rule makes about a clique for each candidate. From this many on, it pays for such a graph
// by itself, if the rows get this many times shorter.
constexpr std::size_t kManyCandidates = 56;
constexpr std::size_t kFarShorter = 4;

std::size_t words_for(std::size_t size) {
  std::size_t words = 1;
  while (64 * words < size) words = BitGraph::next_width(words);
  return words;
}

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
  all.assign(graph.weights.size() / 64, ~Word{0});
  all.push_back((Word{1} << graph.weights.size() % 64) - 1);
  all.resize(graph.words);
}

// The words are 64 lines of equal length, and each column of them is a square of bits. Transposes every square, by
// swapping two quarters of it, then two quarters of each quarter, and so on.
void transpose(std::vector<Word>& squares) {
  Word low_halves = ~Word{0};
  for (std::size_t half = 32; half > 0; half /= 2) {
    low_halves ^= low_halves << half;
    const std::size_t run = half * squares.size() / 64;
    for (Word* upper = squares.data(); upper != squares.data() + squares.size(); upper += 2 * run) {
      Word* lower = upper + run;
      for (std::size_t i = 0; i < run; ++i) {
        const Word change = (upper[i] >> half ^ lower[i]) & low_halves;
        upper[i] ^= change << half;
        lower[i] ^= change;
      }
    }
  }
}

}  // namespace

Search::Search(const Frame& frame) : nodes_(1) {
  require(frame.total() < kWeightLimit, "the weights add up to 2^62 or more");
  Node& root = top();
  BitGraph& graph = root.own;
  root.graph = &graph;
  std::vector<Vertex> places;  // Among the live vertices.
  for (Vertex v = 0; v < frame.size(); ++v) {
    require(frame.weight(v).is_integer(), "a weight is no integer");
    places.push_back(graph.weights.size());
    if (frame.live(v)) graph.weights.push_back(frame.weight(v).to_int64());
  }
  shape(graph, root.candidates);
  root.open = root.candidates;  // A budget of 0 settles nothing.
  for (Vertex v = 0; v < frame.size(); ++v) {
    if (!frame.live(v)) continue;
    Word* row = &graph.rows[places[v] * graph.words];
    for (const Vertex u : frame.first_neighbours(v)) {
      if (frame.live(u)) add(row, places[u]);
    }
  }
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
  catch_up(node);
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

bool Search::apply_rule(Node& node, std::int64_t budget) {
  if (!node.graph->equal_weights && node.graph->words >= kFarShorter) {
    const std::size_t size = count(node.candidates);
    if (size >= kManyCandidates && kFarShorter * words_for(size) <= node.graph->words) {
      list_candidates(node);
      renumber(node);
    }
  }
  node.open.resize(node.graph->words);
  return find_open(*node.graph, node.candidates.data(), budget, node.open.data());
}

void Search::require_leaf(Node& child) {
  require(child.taken <= bar_, "a leaf has taken more than the bar");
  require(!apply_rule(child, bar_ - child.taken), "a leaf has an open vertex");
}

void Search::settle_top() {
  while (Node* child = next_child()) require_leaf(*child);
  require(top().taken <= bar_, "the node has taken more than the bar");
}

void Search::catch_up(Node& node) {
  if (!node.budget) return;
  apply_rule(node, *node.budget);
  node.budget.reset();
  const std::size_t words = node.graph->words;
  if (words == 1) return;
  const std::size_t children = count(node.open);
  if ((children < kManyOpen && children * words < kManyOpenWords) || words_for(size()) == words) return;
  list_candidates(node);
  renumber(node);
  const std::vector<Word> open = std::exchange(node.open, std::vector<Word>(node.graph->words));
  for (std::size_t i = 0; i < listed_.size(); ++i) {
    node.open[i / 64] |= (open[listed_[i] / 64] >> listed_[i] % 64 & 1) << i % 64;
  }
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
  const std::size_t size = listed_.size();
  spare_.weights.resize(size);
  for (std::size_t i = 0; i < size; ++i) spare_.weights[i] = old.weights[listed_[i]];
  shape(spare_, node.candidates);
  // The listed rows are also the listed columns. So once they are transposed, each row has its bits in the new order.
  const std::size_t width = (old.weights.size() + 63) / 64;
  const std::size_t height = (size + 63) / 64;
  const auto line = [&](std::size_t i) { return squares_.data() + i % 64 * height * width; };
  squares_.assign(64 * height * width, 0);
  for (std::size_t k = 0; k < width; ++k) {
    for (std::size_t i = 0; i < size; ++i) line(i)[i / 64 * width + k] = old.row(listed_[i])[k];
  }
  transpose(squares_);
  for (std::size_t k = 0, words = spare_.words; k < height; ++k) {
    for (std::size_t i = 0; i < size; ++i) spare_.rows[i * words + k] = line(listed_[i])[k * width + listed_[i] / 64];
  }
  std::swap(node.own, spare_);
  node.graph = &node.own;
}

}  // namespace wvc_check
