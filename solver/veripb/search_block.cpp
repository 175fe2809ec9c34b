#include "solver/veripb/search_block.hpp"

#include <algorithm>

namespace wvc::veripb {
namespace {

namespace dense = solver::dense;

std::int64_t small_integer(const Rational& number) {
  replay::expect(number.is_int64() && number < std::int64_t{1} << 62);
  return number.to_int64();
}

}  // namespace

SearchBlock::SearchBlock(replay::Frame root, replay::FrameObserver& observer)
    : replay_(0, &observer), writer_(this, 1), tree_(writer_), bound_(Instructions::kVectors) {
  replay::expect(root.size() <= dense::kMaxSize);
  small_integer(root.total());
  solver::Subgraph<std::int64_t> graph;
  for (Vertex v = 0; v < root.size(); ++v) {
    graph.weights.push_back(small_integer(root.weight(v)));
    for (const Vertex u : root.neighbours(v)) graph.adjacency.push_neighbour(u);
    graph.adjacency.finish_vertex();
  }
  replay_.start(std::move(root));
  Node& node = nodes_.emplace_back(Node{std::make_shared<Graph>(graph), {}});
  node.graph->fill(node.candidates);
  enter();
}

// The writer sends whole lines.
void SearchBlock::write(std::string_view steps) {
  while (!steps.empty()) {
    replay::Line line(steps.substr(0, steps.find('\n')));
    replay_.apply(line);
    steps.remove_prefix(steps.find('\n') + 1);
  }
}

void SearchBlock::read(std::string_view word, replay::Line line) {
  if (word == "bar") {
    bar_ = small_integer(line.number());
  } else if (word == "order") {
    order(line);
  } else if (word == "end") {
    replay::expect(nodes_.size() == 1);
    settle();
    writer_.flush();
  }
  while (word == "go" && line.more()) {
    const std::string_view token = line.word();
    if (token == ".") {
      replay::expect(nodes_.size() > 1);
      settle();
      continue;
    }
    for (std::int64_t leaves = small_integer(replay::Line(token).number()); leaves > 0; --leaves)
      replay::expect(leaf());
    replay::expect(push_child());
  }
}

void SearchBlock::order(replay::Line& line) {
  Node& node = nodes_.back();
  if (line.more()) {
    std::vector<Vertex> before, after;
    dense::list_members(node.candidates, before);
    while (line.more()) after.push_back(std::exchange(before[line.index(before.size())], kNoVertex));
    replay::expect(after.size() == before.size() && std::ranges::find(after, kNoVertex) == after.end());
    const auto graph = std::make_shared<Graph>();
    graph->induce(*node.graph, after);
    graph->fill(node.candidates);
    node.graph = graph;
  }
  enter();
}

void SearchBlock::enter() {
  Node& node = nodes_.back();
  solver::Work work = 0;
  bound_.find_open(*node.graph, node.candidates, bar_ - node.taken, node.open, work, &node.reasons);
  for (Vertex& v : node.reasons.vertices) v = node.graph->ids[v];
  for (auto& link : node.reasons.links) link.taken = node.graph->ids[link.taken];
}

// Enters the next child of the top node, if it has one.
bool SearchBlock::push_child() {
  Node& node = nodes_.back();
  const Vertex v = dense::last_member(node.open);
  if (v == kNoVertex) return false;
  dense::remove(node.open.data(), v);
  dense::remove(node.candidates.data(), v);
  Node& child = nodes_.emplace_back(Node{node.graph, node.candidates, node.taken + node.graph->weights[v]});
  for (std::size_t i = 0; i < child.candidates.size(); ++i) child.candidates[i] &= ~node.graph->row(v)[i];
  tree_.enter(node.graph->ids[v]);
  enter();
  return true;
}

bool SearchBlock::leaf() {
  if (!push_child()) return false;
  pop();
  return true;
}

void SearchBlock::pop() {
  tree_.close(nodes_.back().reasons, 0, nodes_.size() == 1);
  nodes_.pop_back();
}

void SearchBlock::settle() {
  while (leaf()) continue;
  pop();
}

}  // namespace wvc::veripb
