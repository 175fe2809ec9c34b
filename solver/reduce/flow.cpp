#include "solver/reduce/flow.hpp"

#include "certify/number.hpp"

namespace wvc::core {
namespace {

constexpr std::uint32_t kUnreached = ~std::uint32_t{0};

}  // namespace

template <class W>
Flow<W>::Flow(const Adjacency& graph, std::span<const W> supply, std::span<const W> demand, const Run& run,
              std::size_t max_phases)
    : graph_(graph),
      supply_(supply.begin(), supply.end()),
      demand_(demand.begin(), demand.end()),
      inflow_(2 * graph.edge_count()),
      starts_(graph.size() + 1) {
  for (Vertex v = 0; v < graph.size(); ++v) starts_[v + 1] = starts_[v] + graph[v].size();
  std::vector<std::size_t> next = starts_;
  mirror_.reserve(inflow_.size());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph[v]) mirror_.push_back(next[u]++);
  }
  for (; max_phases > 0 && !run.stopped() && layer(); --max_phases) {
    for (Vertex v = 0; v < graph.size() && !run.stopped(); ++v) push_from(v);
  }
}

// Unlike the textbook's, the layers go on past the nearest demand, so that one phase serves paths of every length.
template <class W>
bool Flow<W>::layer() {
  const Vertex n = graph_.size();
  left_level_.assign(n, kUnreached);
  right_level_.assign(n, kUnreached);
  left_next_.assign(n, 0);
  right_next_.assign(n, 0);
  std::vector<Vertex> queue;
  for (Vertex v = 0; v < n; ++v) {
    if (supply_[v] == 0) continue;
    left_level_[v] = 0;
    queue.push_back(v);
  }
  bool found = false;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const std::uint32_t level = left_level_[queue[head]];
    for (const Vertex right : graph_[queue[head]]) {
      if (right_level_[right] != kUnreached) continue;
      right_level_[right] = level;
      found = found || demand_[right] > 0;
      for (std::size_t i = 0; i < graph_[right].size(); ++i) {
        const Vertex left = graph_[right][i];
        if (left_level_[left] != kUnreached || inflow(right, i) == 0) continue;
        left_level_[left] = level + 1;
        queue.push_back(left);
      }
    }
  }
  return found;
}

template <class W>
void Flow<W>::push_from(Vertex source) {
  path_.assign(1, source);
  while (!path_.empty() && supply_[source] > 0) {
    const Vertex v = path_.back();
    const bool on_left = path_.size() % 2 == 1;
    if (!on_left && demand_[v] > 0) {
      augment();
      continue;
    }
    const auto usable = [&](std::uint32_t i) {
      const Vertex u = graph_[v][i];
      return on_left ? right_level_[u] == left_level_[v] : left_level_[u] == right_level_[v] + 1 && inflow(v, i) > 0;
    };
    std::uint32_t& next = (on_left ? left_next_ : right_next_)[v];
    while (next < graph_[v].size() && !usable(next)) ++next;
    if (next < graph_[v].size()) {
      path_.push_back(graph_[v][next]);
    } else {
      (on_left ? left_level_ : right_level_)[v] = kUnreached;
      path_.pop_back();
    }
  }
}

template <class W>
void Flow<W>::augment() {
  const auto backward = [&](std::size_t i) -> W& { return inflow_[starts_[path_[i]] + right_next_[path_[i]]]; };
  W amount = std::min(supply_[path_.front()], demand_[path_.back()]);
  for (std::size_t i = 1; i + 1 < path_.size(); i += 2) amount = std::min(amount, backward(i));
  for (std::size_t i = 0; i < path_.size(); i += 2)
    inflow_[mirror_[starts_[path_[i]] + left_next_[path_[i]]]] += amount;
  for (std::size_t i = 1; i + 1 < path_.size(); i += 2) backward(i) -= amount;
  supply_[path_.front()] -= amount;
  demand_[path_.back()] -= amount;
  path_.resize(1);
}

#define WVC_INSTANTIATE(W) template class Flow<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
