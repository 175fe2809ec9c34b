#include "solver/bound/cycle_cuts.hpp"

#include <cmath>

namespace wvc::solver {

// The edge uv closes an odd cycle in the tree of shortest paths.
bool CycleCuts::add_cycle(const Separation& round, Vertex u, Vertex v) {
  const Relaxation& lp = round.lp;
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
  if (members_.size() > UINT16_MAX) return false;
  const auto limit = static_cast<std::uint32_t>(members_.size() / 2);
  if (sum + lp.x[u] < limit + settings_.cycle_violation || !round.known.insert(members_)) return false;
  round.found.add(members_, limit);
  return true;
}

// With length 1 - x(u) - x(v) on each edge, the violated odd cycles are those shorter than 1. Lengths are rounded, so
// that buckets can stand in for a heap, and each edge counts one tick more, which prefers short cycles.
void CycleCuts::search(const Separation& round, Vertex root, std::uint32_t reach) {
  const Adjacency& graph = round.support;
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
      run_.work += 20 + 5 * graph[v].size();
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
          wanted -= add_cycle(round, u, v);
        }
      }
    }
    bucket.clear();
  }
  for (const Vertex v : reached_) labels_[v] = {};
  reached_.clear();
}

void CycleCuts::separate(const Separation& round, std::uint32_t reach) {
  const Relaxation& lp = round.lp;
  const Vertex n = round.graph.size();
  if (!round.continued) {
    labels_.resize(n);
    covered_.assign(n, 0);
    ticks_.resize(n);
    // No cycle through a vertex at 0 is violated unless an edge is.
    for (Vertex v = 0; v < n; ++v) {
      ticks_[v] = lp.x[v] < settings_.fractional ? -kTicks : static_cast<int>(std::lrint(lp.x[v] * kTicks));
    }
  }
  const auto roots = static_cast<Vertex>((round.last - round.first) * settings_.cycle_roots) + 2;
  for (Vertex i = 0; i < roots && !run_.stopped(); ++i) {
    const Vertex root = round.first + random_.in_slice(i, roots, round.last - round.first);
    if (covered_[root] == 0 && lp.x[root] >= settings_.fractional && lp.x[root] <= 1 - settings_.fractional) {
      search(round, root, reach);
    }
  }
}

}  // namespace wvc::solver
