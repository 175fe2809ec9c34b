#include "solver/graph/graph.hpp"

namespace wvc::solver {

template <class W>
Graph<W>::Graph(const Adjacency& adjacency, std::span<const W> weights) {
  // Reserved pages cost nothing until they are used, whereas growing would copy every node.
  nodes_.reserve(adjacency.size() + std::min<std::size_t>(4 * std::size_t{adjacency.size()} + 16, 1 << 22));
  Vertex* next = arena_.allocate(2 * adjacency.edge_count());
  const bool all_live = std::ranges::all_of(weights, [](const W& weight) { return weight > 0; });
  for (Vertex v = 0; v < adjacency.size(); ++v) {
    Vertex* list = next;
    for (const Vertex u : adjacency[v]) {
      if (all_live || weights[u] > 0) *next++ = u;
    }
    const auto degree = static_cast<std::uint32_t>(next - list);
    nodes_.push_back({weights[v], list, degree, degree, degree, 0});
    live_count_ += weights[v] > 0;
  }
}

template <class W>
std::vector<Vertex> Graph<W>::live_vertices() const {
  std::vector<Vertex> vertices;
  vertices.reserve(live_count_);
  for (Vertex v = 0; vertices.size() < live_count_; ++v) {
    if (live(v)) vertices.push_back(v);
  }
  return vertices;
}

template <class W>
void Graph<W>::tidy(Vertex v, std::uint32_t room) const {
  Node& node = writable(v);
  const Vertices old(node.list, node.length);
  if (node.capacity < node.degree + room) {
    Vertex* list = allocate(node.degree + room);
    if (level_ == 0) arena_.give_back(node.list, node.capacity);
    node.capacity = node.degree + room;
    node.list = list;
  }
  node.length = 0;
  for (auto u = old.begin(); node.length < node.degree; ++u) {
    node.list[node.length] = *u;
    node.length += live(*u);
  }
}

template <class W>
Vertex Graph<W>::add(const W& weight, Vertices neighbours, std::uint32_t room) {
  assert(weight > 0 && std::ranges::is_sorted(neighbours));
  const Vertex fresh = size();
  const auto degree = static_cast<std::uint32_t>(neighbours.size());
  Vertex* list = allocate(degree + room);
  std::ranges::copy(neighbours, list);
  nodes_.push_back({weight, list, degree, degree, degree + room, level_});
  ++live_count_;
  for (const Vertex u : Vertices(list, degree)) {
    Node& node = writable(u);
    if (node.length >= node.capacity) tidy(u, 1 + node.degree / 4);
    node.list[node.length++] = fresh;
    ++node.degree;
  }
  return fresh;
}

template <class W>
void Graph<W>::checkpoint() {
  checkpoints_.push_back({trail_.size(), size(), live_count_, arena_.mark()});
  ++level_;
}

template <class W>
void Graph<W>::rollback() {
  const Checkpoint point = checkpoints_.back();
  checkpoints_.pop_back();
  --level_;
  for (; trail_.size() > point.trail; trail_.pop_back()) nodes_[trail_.back().vertex] = std::move(trail_.back().node);
  nodes_.resize(point.size);
  live_count_ = point.live_count;
  arena_.rewind(point.arena);
}

template <class W>
void Graph<W>::commit() {
  const Checkpoint point = checkpoints_.back();
  checkpoints_.pop_back();
  --level_;
  for (Vertex v = point.size; v < size(); ++v) nodes_[v].level = level_;
  const auto first = trail_.begin() + static_cast<std::ptrdiff_t>(point.trail);
  for (auto saved = first; saved != trail_.end(); ++saved) nodes_[saved->vertex].level = level_;
  // The outer checkpoint needs only the nodes that it has not saved itself.
  trail_.erase(std::remove_if(first, trail_.end(), [&](const Saved& saved) { return saved.node.level == level_; }),
               trail_.end());
}

WVC_INSTANTIATE_CLASS(Graph)

}  // namespace wvc::solver
