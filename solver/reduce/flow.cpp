#include "solver/reduce/flow.hpp"

#include <utility>

namespace wvc::solver {

template <class W>
Flow<W>::Flow(const Subgraph<W>& graph, const std::vector<std::uint8_t>& left, Run& run)
    : graph_(graph.adjacency), run_(run), inflow_(2 * graph_.edge_count()) {
  nodes_.reserve(2 * std::size_t{graph.size()});
  mirror_.reserve(inflow_.size());
  std::vector<std::uint32_t> seen(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    nodes_.push_back({left.empty() || left[v] != 0 ? graph.weight(v) : W(0)});
    nodes_.push_back({left.empty() || left[v] == 0 ? -graph.weight(v) : W(0)});
    for (const Vertex u : graph_[v]) mirror_.push_back(graph_.start(u) + seen[u]++);
  }
}

// In a large graph each node misses the cache several times, one after another. This starts each of those loads in
// turn, for the nodes that come after the i-th.
template <class W>
inline void Flow<W>::prefetch(const std::vector<std::uint32_t>& nodes, std::size_t i) const {
  if (i + 3 * kAhead >= nodes.size()) return;
  const std::uint32_t far = nodes[i + 3 * kAhead], next = nodes[i + 2 * kAhead], near = nodes[i + kAhead];
  graph_.prefetch(far / 2);
  __builtin_prefetch(&nodes_[far]);
  __builtin_prefetch(graph_[next / 2].data());
  __builtin_prefetch(mirror_.data() + graph_.start(next / 2));
  __builtin_prefetch(inflow_.data() + graph_.start(next / 2));
  const Vertices around = graph_[near / 2];
  for (std::size_t j = 0; j < around.size(); ++j) {
    __builtin_prefetch(&nodes_[2 * around[j]]);
    if (near % 2 == 0) __builtin_prefetch(&inflow_[mirror_[graph_.start(near / 2) + j]]);
  }
}

// Labels go stale, and then excess wanders. So they are set afresh after about as much work as that takes.
template <class W>
bool Flow<W>::improve() {
  if (!relabel_all()) return false;
  const double cost = static_cast<double>(order_.size()) * (1 + graph_.mean_degree());
  std::size_t arcs = 0;
  while (!active_.empty() && static_cast<double>(arcs) < run_.settings.flow_effort * cost) {
    wave_.clear();
    std::swap(wave_, active_);
    for (std::size_t i = 0; i < wave_.size(); ++i) {
      prefetch(wave_, i);
      arcs += 1 + (wave_[i] % 2 == 0 ? discharge_left(wave_[i] / 2) : discharge_right(wave_[i] / 2));
    }
  }
  run_.work += 10 * static_cast<Work>(cost) + 5 * arcs;
  return true;
}

// Sets the labels to the distances. Then it moves all excess down them, furthest first, so that streams merge.
// Returns false if none could move.
template <class W>
bool Flow<W>::relabel_all() {
  order_.clear();
  bool active = false;
  for (std::uint32_t node = 0; node < nodes_.size(); ++node) {
    nodes_[node].next = 0;
    nodes_[node].label = nodes_[node].excess < 0 ? 0 : kUnreached;
    if (nodes_[node].label == 0) order_.push_back(node);
  }
  for (std::size_t head = 0; head < order_.size(); ++head) {
    prefetch(order_, head);
    const std::uint32_t node = order_[head];
    const std::uint32_t label = nodes_[node].label + 1;
    const Vertices around = graph_[node / 2];
    const std::uint32_t* mirror = mirror_.data() + graph_.start(node / 2);
    for (std::size_t i = 0; i < around.size(); ++i) {
      const std::uint32_t tail = 2 * around[i] + 1 - node % 2;
      if (nodes_[tail].label != kUnreached || (node % 2 == 0 && inflow_[mirror[i]] == 0)) continue;
      nodes_[tail].label = label;
      order_.push_back(tail);
      active |= nodes_[tail].excess > 0;
    }
  }
  active_.clear();
  if (!active) return false;
  for (std::size_t i = order_.size(); i-- > 0;) {
    __builtin_prefetch(&nodes_[order_[i - std::min(i, 4 * kAhead)]]);
    const std::uint32_t node = order_[i];
    if (nodes_[node].excess > 0) node % 2 == 0 ? discharge_left(node / 2) : discharge_right(node / 2);
  }
  std::erase_if(active_, [&](std::uint32_t node) { return nodes_[node].excess <= 0; });
  return true;
}

template <class W>
void Flow<W>::receive(std::uint32_t node, const W& amount) {
  const bool was_active = nodes_[node].excess > 0;
  if ((nodes_[node].excess += amount) > 0 && !was_active) active_.push_back(node);
}

template <class W>
std::size_t Flow<W>::discharge_left(Vertex v) {
  Node& node = nodes_[2 * v];
  if (node.excess <= 0 || node.label >= nodes_.size()) return 0;
  const Vertices around = graph_[v];
  const auto label = [&](std::size_t i) { return nodes_[2 * around[i] + 1].label; };
  const std::size_t first = node.next;
  while (node.next < around.size() && label(node.next) >= node.label) ++node.next;
  std::size_t arcs = node.next - first;
  if (node.next == around.size()) {
    node.next = 0;
    for (std::size_t i = 1; i < around.size(); ++i) node.next = label(i) < label(node.next) ? i : node.next;
    node.label = label(node.next) + 1;
    arcs += around.size();
    if (node.label >= nodes_.size()) return arcs;
  }
  const Vertex u = around[node.next];
  inflow_[mirror_[graph_.start(v) + node.next]] += node.excess;
  receive(2 * u + 1, std::exchange(node.excess, W(0)));
  return arcs;
}

template <class W>
std::size_t Flow<W>::discharge_right(Vertex v) {
  Node& node = nodes_[2 * v + 1];
  const Vertices around = graph_[v];
  W* inflow = inflow_.data() + graph_.start(v);
  std::size_t arcs = 0;
  while (node.excess > 0 && node.label < nodes_.size()) {
    if (node.next == around.size()) {
      node.next = 0;
      node.label = kUnreached;
      for (std::size_t i = 0; i < around.size(); ++i) {
        if (inflow[i] > 0) node.label = std::min(node.label, nodes_[2 * around[i]].label + 1);
      }
      arcs += around.size();
    } else if (const std::uint32_t i = node.next; inflow[i] > 0 && nodes_[2 * around[i]].label < node.label) {
      const W amount = std::min(node.excess, inflow[i]);
      inflow[i] -= amount;
      node.excess -= amount;
      receive(2 * around[i], amount);
    } else {
      ++node.next;
      ++arcs;
    }
  }
  return arcs;
}

// What a right node could not pass on goes back to where it came from.
template <class W>
void Flow<W>::return_excess() {
  for (Vertex v = 0; v < graph_.size(); ++v) {
    W& excess = nodes_[2 * v + 1].excess;
    for (std::size_t i = 0; excess > 0; ++i) {
      W& flow = inflow_[graph_.start(v) + i];
      const W amount = std::min(excess, flow);
      flow -= amount;
      excess -= amount;
      nodes_[2 * graph_[v][i]].excess += amount;
    }
  }
}

WVC_INSTANTIATE_CLASS(Flow)

}  // namespace wvc::solver
