#include "solver/bound/separator.hpp"

#include <bit>
#include <cmath>
#include <utility>

namespace wvc::solver {
namespace {

constexpr int kTicks = 100;  // In a length of 1.

}  // namespace

bool Separator::remember(Vertices members, std::uint64_t salt) {
  if (2 * known_count_ >= known_.size()) return false;
  std::uint64_t fingerprint = salt;
  for (const Vertex v : members) fingerprint += keys_[v];
  std::size_t slot = fingerprint & (known_.size() - 1);
  for (; known_[slot] != 0; slot = (slot + 1) & (known_.size() - 1)) {
    if (known_[slot] == fingerprint) return false;
  }
  known_[slot] = fingerprint;
  ++known_count_;
  return true;
}

void Separator::retire_idle(Relaxation& lp, bool cliques_only) {
  std::swap(spare_, lp.rows);
  lp.rows.clear();
  cliques_ = clique_entries_ = 0;
  for (const Rows::Row& row : spare_) {
    const std::uint16_t idle = row.multiplier > 0 ? 0 : row.idle + 1;
    if (idle > settings_.idle_rounds || (cliques_only && !row.is_clique())) continue;
    const bool first = remember(spare_.members(row));
    if (!first && idle > 0) continue;
    Rows::Row& kept = lp.rows.add(spare_.members(row), row.limit, spare_.cliques(row));
    kept.multiplier = row.multiplier;
    kept.idle = idle;
    cliques_ += row.is_clique();
    clique_entries_ += row.is_clique() ? row.end - row.begin : 0;
  }
}

// Adds u to the clique in `members_`, and keeps those of `others_` that are adjacent to it, in their order.
void Separator::join(const Adjacency& graph, Vertex u) {
  members_.push_back(u);
  if (graph[u].size() > 16 * others_.size()) {
    run_.work += 20 * others_.size();
    std::erase_if(others_, [&](Vertex v) { return !graph.adjacent(u, v); });
    return;
  }
  run_.work += 10 + graph[u].size() + others_.size();
  marks_.reset(graph.size());
  for (const Vertex v : graph[u]) marks_.set(v);
  std::size_t kept = 0;
  for (const Vertex v : others_) kept += marks_.has(others_[kept] = v);
  others_.resize(kept);
}

// Grows a clique from v and u among the vertices in use, greedily. Only if that is violated is it made maximal, by the
// vertices that are nearest to use.
void Separator::add_clique_around(const Adjacency& graph, Relaxation& lp, Vertex v, Vertex u) {
  const auto best = [&](const auto& values) {
    return *std::ranges::max_element(others_, {}, [&](Vertex z) { return values[z]; });
  };
  members_.assign(1, v);
  others_.assign(support_[v].begin(), support_[v].end());
  double sum = lp.x[v];
  while (!others_.empty()) {
    const Vertex next = u != kNoVertex ? std::exchange(u, kNoVertex) : best(lp.x);
    sum += lp.x[next];
    join(support_, next);
  }
  if (sum <= 1 + settings_.clique_violation || !remember(members_, 1)) return;
  others_.assign(graph[v].begin(), graph[v].end());
  seed_.assign(members_.begin() + 1, members_.end());
  members_.resize(1);
  for (const Vertex z : seed_) join(graph, z);
  while (!others_.empty()) join(graph, lp.leaning.empty() ? best(lp.weights) : best(lp.leaning));
  if (remember(members_)) lp.rows.add(members_, 1);
}

void Separator::add_cliques(const Adjacency& graph, Relaxation& lp) {
  // The few triangles of a very sparse graph are found as cycles.
  if (graph.mean_degree() <= settings_.clique_degree) {
    for (Vertex v = 0; v < graph.size(); ++v) {
      for (const Vertex u : graph[v]) {
        const std::array edge{u, v};
        if (u < v && lp.x[u] + lp.x[v] > 1 + settings_.clique_violation && remember(edge)) lp.rows.add(edge, 1);
      }
    }
    return;
  }
  support_.assign_induced(graph, [&](Vertex v) { return lp.x[v] > 0; });
  run_.work += 2 * graph.edge_count();
  for (Vertex v = 0; v < graph.size() && !run_.stopped(); ++v) {
    if (lp.x[v] < settings_.fractional || support_[v].empty()) continue;
    add_clique_around(graph, lp, v, kNoVertex);
    // Greed alone would find the same clique in every round.
    if (support_[v].size() > 1) add_clique_around(graph, lp, v, support_[v][random_.below(support_[v].size())]);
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
  if (members_.size() > UINT16_MAX) return false;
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

void Separator::refresh(const Adjacency& graph, Relaxation& lp, std::uint32_t reach, bool cliques_only) {
  if (run_.stopped()) return;
  known_.assign(std::bit_ceil(2 * (lp.rows.size() + 4 * std::size_t{graph.size()})), 0);
  known_count_ = 0;
  while (keys_.size() < graph.size()) keys_.push_back(scramble(keys_.size() + 1));
  retire_idle(lp, cliques_only);
  const std::size_t kept = lp.rows.size();
  add_cliques(graph, lp);
  run_.work += 30 * graph.size() + 4 * lp.rows.entries();
  if (cliques_only) return;
  if (const auto cliques = static_cast<double>(cliques_);
      lp.halves && static_cast<double>(clique_entries_) > settings_.half_degree * cliques) {
    if (static_cast<double>(lp.rows.size() - kept) > settings_.half_start * cliques) return;
    half_cuts_.separate(lp, [&](Vertices members) { return remember(members); });
  }
  add_cycles(graph.mean_degree() > settings_.clique_degree ? support_ : graph, lp, reach);
}

}  // namespace wvc::solver
