#include "solver/bound/separator.hpp"

#include <bit>
#include <cmath>
#include <utility>

namespace wvc::core {
namespace {

constexpr int kTicks = 100;  // In a length of 1.

}  // namespace

bool Separator::remember(Vertices members) {
  if (2 * known_count_ >= known_.size()) return false;
  std::uint64_t fingerprint = 0;
  for (const Vertex v : members) fingerprint += scramble(v + 1);
  std::size_t slot = fingerprint & (known_.size() - 1);
  for (; known_[slot] != 0; slot = (slot + 1) & (known_.size() - 1)) {
    if (known_[slot] == fingerprint) return false;
  }
  known_[slot] = fingerprint;
  ++known_count_;
  return true;
}

void Separator::retire_idle(Relaxation& lp) {
  std::swap(spare_, lp.rows);
  lp.rows.clear();
  for (const Rows::Row& row : spare_) {
    const std::uint32_t idle = row.multiplier > 0 ? 0 : row.idle + 1;
    if (idle > settings_.idle_rounds) continue;
    const bool first = remember(spare_.members(row));
    if (first || idle == 0) lp.rows.add(spare_.members(row), row.limit, row.multiplier, idle);
  }
}

void Separator::keep_neighbours_of(const Adjacency& graph, Vertex u) {
  if (graph[u].size() > 16 * others_.size()) {
    std::erase_if(others_, [&](Vertex v) { return !graph.adjacent(u, v); });
    return;
  }
  marks_.reset(graph.size());
  for (const Vertex v : graph[u]) marks_.set(v);
  std::erase_if(others_, [&](Vertex v) { return !marks_.has(v); });
}

// Extends the clique in `members_` greedily by its common neighbours, which are in `others_`.
void Separator::add_clique_around(const Adjacency& graph, Relaxation& lp) {
  double sum = 0;
  for (const Vertex v : members_) sum += lp.x[v];
  while (!others_.empty()) {
    const Vertex next = *std::ranges::max_element(others_, {}, [&](Vertex v) { return lp.x[v]; });
    if (sum <= 1 + settings_.fractional && lp.x[next] == 0) return;
    members_.push_back(next);
    sum += lp.x[next];
    keep_neighbours_of(graph, next);
  }
  if (sum > 1 + settings_.clique_violation && remember(members_)) lp.rows.add(members_, 1);
}

void Separator::add_cliques(const Adjacency& graph, Relaxation& lp) {
  // The few triangles of a very sparse graph are found as cycles.
  const bool triangles = 2 * graph.edge_count() > settings_.clique_degree * graph.size();
  for (Vertex v = 0; v < graph.size() && !run_.stopped(); ++v) {
    if (lp.x[v] < settings_.fractional) continue;
    if (!triangles) {
      for (const Vertex u : graph[v]) {
        const std::array edge{u, v};
        if (u < v && lp.x[u] + lp.x[v] > 1 + settings_.clique_violation && remember(edge)) lp.rows.add(edge, 1);
      }
      continue;
    }
    members_.assign(1, v);
    others_.assign(graph[v].begin(), graph[v].end());
    add_clique_around(graph, lp);
    // Greed alone would find the same clique in every round.
    if (graph[v].empty()) continue;
    const Vertex u = graph[v][random_.below(graph[v].size())];
    if (lp.x[u] < settings_.fractional) continue;
    members_ = {v, u};
    others_.assign(graph[v].begin(), graph[v].end());
    keep_neighbours_of(graph, u);
    add_clique_around(graph, lp);
  }
}

// The edge uv closes an odd cycle in the tree of shortest paths.
bool Separator::add_cycle(Relaxation& lp, Vertex u, Vertex v) {
  members_.clear();
  others_.clear();
  double sum = 0;
  while (u != v) {
    const bool left = labels_[u].depth >= labels_[v].depth;
    Vertex& deeper = left ? u : v;
    (left ? members_ : others_).push_back(deeper);
    sum += lp.x[deeper];
    deeper = labels_[deeper].parent;
  }
  members_.push_back(u);
  members_.insert(members_.end(), others_.rbegin(), others_.rend());
  const auto limit = static_cast<std::uint32_t>(members_.size() / 2);
  if (sum + lp.x[u] < limit + settings_.cycle_violation || !remember(members_)) return false;
  lp.rows.add(members_, limit);
  return true;
}

// With length 1 - x(u) - x(v) on each edge, the violated odd cycles are those shorter than 1. Lengths are rounded, so
// that buckets can stand in for a heap, and each edge counts one tick more, which prefers short cycles.
void Separator::search_cycles(const Adjacency& graph, Relaxation& lp, Vertex root, std::uint32_t reach) {
  const auto push = [&](Vertex v, const Label& label) {
    if (labels_[v].distance == kFar) reached_.push_back(v);
    labels_[v] = label;
    buckets_[label.distance].push_back(v);
  };
  buckets_.resize(settings_.cycle_radius);
  push(root, {0, root, 0, false});
  auto wanted = static_cast<int>(settings_.cycles_per_root);
  for (std::vector<Vertex>& bucket : buckets_) {
    for (const Vertex v : bucket) {
      if (reach == 0 || wanted <= 0) break;
      if (graph[v].size() > settings_.cycle_degree || std::exchange(labels_[v].settled, true)) continue;
      --reach;
      covered_[v] = 1;
      const Label here = labels_[v];
      const int room = kTicks - ticks_[v];
      for (const Vertex u : graph[v]) {
        const Label& there = labels_[u];
        const std::uint32_t distance = here.distance + std::max(0, room - ticks_[u]) + 1;
        if (!there.settled) {
          if (distance < std::min(there.distance, settings_.cycle_radius))
            push(u, {distance, v, here.depth + 1, false});
        } else if ((there.depth ^ here.depth) % 2 == 0 && distance + there.distance < 2 * settings_.cycle_radius) {
          wanted -= add_cycle(lp, u, v);
        }
      }
    }
    bucket.clear();
  }
  for (const Vertex v : reached_) labels_[v] = {};
  reached_.clear();
}

void Separator::add_cycles(const Adjacency& graph, Relaxation& lp, std::uint32_t reach) {
  const Vertex n = graph.size();
  labels_.resize(n);
  covered_.assign(n, 0);
  ticks_.resize(n);
  // A few searches see all of a small graph.
  const Vertex roots = n > 4 * reach ? n : n / 50 + 2;
  // No cycle through a vertex at 0 is violated unless an edge is.
  for (Vertex v = 0; v < n; ++v)
    ticks_[v] = lp.x[v] < settings_.fractional ? -kTicks : static_cast<int>(std::lrint(lp.x[v] * kTicks));
  for (Vertex i = 0; i < roots && !run_.stopped(); ++i) {
    const Vertex root = random_.below(n);
    if (covered_[root] == 0 && lp.x[root] >= settings_.fractional && lp.x[root] <= 1 - settings_.fractional) {
      search_cycles(graph, lp, root, reach);
    }
  }
}

void Separator::refresh(const Adjacency& graph, Relaxation& lp, std::uint32_t reach) {
  if (run_.stopped()) return;
  known_.assign(std::bit_ceil(2 * (lp.rows.size() + 2 * std::size_t{graph.size()})), 0);
  known_count_ = 0;
  retire_idle(lp);
  add_cliques(graph, lp);
  add_cycles(graph, lp, reach);
}

}  // namespace wvc::core
