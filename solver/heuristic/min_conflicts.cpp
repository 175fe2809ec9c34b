#include "solver/heuristic/min_conflicts.hpp"

namespace wvc::solver {
namespace {

constexpr std::int32_t kChosen = 1 << 30;

}  // namespace

MinConflicts::MinConflicts(const Adjacency& graph, std::span<const std::vector<Vertex>> groups, Run& run) : run_(run) {
  std::vector<Vertex> places(graph.size(), kNoVertex);
  for (const std::vector<Vertex>& members : groups) {
    const auto first = static_cast<Vertex>(ids_.size());
    for (const Vertex v : members) {
      places[v] = ids_.size();
      ids_.push_back(v);
      group_of_.push_back(groups_.size());
    }
    groups_.push_back({first, static_cast<Vertex>(ids_.size()), first});
  }
  for (Vertex v = 0; v < ids_.size(); ++v) {
    for (const Vertex u : graph[ids_[v]]) {
      if (places[u] != kNoVertex && group_of_[places[u]] != group_of_[v]) graph_.push_neighbour(places[u]);
    }
    graph_.finish_vertex();
  }
  rivals_.resize(ids_.size());
  met_.resize(ids_.size());
  for (const Group& group : groups_) {
    choose(std::min_element(rivals_.begin() + group.first, rivals_.begin() + group.last) - rivals_.begin());
  }
  run.work += 20 * graph.edge_count();
}

void MinConflicts::consider(const Group& group, Change& best) {
  const std::int32_t now = rivals_[group.chosen] - kChosen;
  for (Vertex v = group.first; v < group.last; ++v) {
    const std::int32_t rise = rivals_[v] - now;
    if (rise > best.rise || v == group.chosen) continue;
    best.ties = rise < best.rise ? 1 : best.ties + 1;
    best.rise = rise;
    if (random_.below(best.ties) == 0) best.vertex = v;
  }
  run_.work += 20 + 2 * (group.last - group.first);
}

void MinConflicts::choose(Vertex v) {
  std::int32_t* rivals = rivals_.data();
  Vertex* met = met_.data();
  for (const Vertex u : graph_[v]) {
    *met = u;
    met += ++rivals[u] > kChosen;
  }
  for (const Vertex u : std::span(met_.data(), met)) clashes_.push_back({u, v});
  conflicts_ += rivals[v];
  rivals[v] += kChosen;
  groups_[group_of_[v]].chosen = v;
  run_.work += 40 + graph_[v].size();
}

// The end that has stayed longer goes first. The other may change only if that does harm, and it has not just changed.
void MinConflicts::move() {
  const std::uint32_t drawn = random_.below(clashes_.size());
  const auto [u, v] = clashes_[drawn];
  clashes_[drawn] = clashes_.back();
  clashes_.pop_back();
  if (rivals_[u] < kChosen || rivals_[v] < kChosen) return;
  const Group* older = &groups_[group_of_[u]];
  const Group* newer = &groups_[group_of_[v]];
  if (older->changed > newer->changed) std::swap(older, newer);
  Change change;
  consider(*older, change);
  if (change.vertex == kNoVertex || (change.rise > 0 && newer->changed != moves_)) consider(*newer, change);
  if (change.vertex == kNoVertex) return clashes_.push_back({u, v});
  Group& group = groups_[group_of_[change.vertex]];
  conflicts_ -= rivals_[group.chosen] -= kChosen;
  std::int32_t* rivals = rivals_.data();
  for (const Vertex z : graph_[group.chosen]) --rivals[z];
  group.changed = ++moves_;
  choose(change.vertex);
}

bool MinConflicts::advance(Work until) {
  while (true) {
    // A record takes a pass over the groups, which the first moves would pay each time.
    if (conflicts_ < fewest_ && (moves_ > groups_.size() || conflicts_ == 0)) {
      fewest_ = conflicts_;
      best_.clear();
      for (const Group& group : groups_) best_.push_back(ids_[group.chosen]);
      run_.work += groups_.size();
    }
    if (conflicts_ == 0 || run_.work >= until || run_.stopped()) return conflicts_ == 0;
    move();
  }
}

}  // namespace wvc::solver
