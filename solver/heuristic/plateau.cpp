#include "solver/heuristic/plateau.hpp"

#include <cmath>

namespace wvc::solver {

PlateauSearch::PlateauSearch(const Adjacency& graph, Run& run)
    : graph_(graph), run_(run), blockers_(graph.size()), places_(graph.size()) {
  for (Vertex v = 0; v < graph.size(); ++v) enter(kFree, v);
}

bool PlateauSearch::advance(Work until) {
  while (graph_.size() > 0 && run_.work < until && !run_.stopped()) {
    if (moves_left_ == 0) cool();
    move();
    if (lists_[kInside].size() > best_.size() && lists_[kFree].empty()) {
      best_ = lists_[kInside];
      run_.work += best_.size();
      return true;
    }
  }
  return false;
}

// Each cooling goes on from the set that the last one left.
void PlateauSearch::cool() {
  const Settings& settings = run_.settings;
  const double start = settings.plateau_start + settings.plateau_spread * random_.fraction();
  moves_left_ = std::uint64_t{settings.plateau_moves} * graph_.size() * luby(++coolings_);
  drop_rate_ = std::exp(-start);
  decay_ = std::exp((start - settings.plateau_end) / static_cast<double>(moves_left_));
}

void PlateauSearch::move() {
  const auto count = [&](List list) { return static_cast<Vertex>(lists_[list].size()); };
  const Vertex outside = count(kFree) + count(kTight);
  const double draw = random_.fraction() * (outside + drop_rate_ * count(kInside));
  if (draw >= outside) {
    drop(lists_[kInside][random_.below(count(kInside))]);
  } else if (const auto place = static_cast<Vertex>(draw); place < count(kFree)) {
    add(lists_[kFree][place]);
  } else {
    const Vertex v = lists_[kTight][place - count(kFree)];
    drop(blockers_[v].sum);
    add(v);
  }
  drop_rate_ *= decay_;
  --moves_left_;
}

void PlateauSearch::add(Vertex v) {
  leave(kFree, v);
  enter(kInside, v);
  for (const Vertex u : graph_[v]) {
    blockers_[u].sum += v;
    const Vertex before = blockers_[u].count++;
    if (before > 1) continue;
    leave(before == 0 ? kFree : kTight, u);
    if (before == 0) enter(kTight, u);
  }
  run_.work += 40 + 2 * graph_[v].size();
}

void PlateauSearch::drop(Vertex v) {
  leave(kInside, v);
  enter(kFree, v);
  for (const Vertex u : graph_[v]) {
    blockers_[u].sum -= v;
    const Vertex after = --blockers_[u].count;
    if (after > 1) continue;
    if (after == 0) leave(kTight, u);
    enter(after == 0 ? kFree : kTight, u);
  }
  run_.work += 40 + 2 * graph_[v].size();
}

void PlateauSearch::enter(List list, Vertex v) {
  places_[v] = static_cast<Vertex>(lists_[list].size());
  lists_[list].push_back(v);
}

void PlateauSearch::leave(List list, Vertex v) {
  const Vertex last = lists_[list].back();
  lists_[list][places_[last] = places_[v]] = last;
  lists_[list].pop_back();
}

}  // namespace wvc::solver
