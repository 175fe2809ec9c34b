#include "solver/heuristic/tabu.hpp"

#include <algorithm>
#include <cmath>

namespace wvc::solver {
namespace {

// The mean weight. Sums of weights and of penalties stay far below kBarred.
constexpr double kUnit = 0x1p40;
constexpr std::int64_t kBarred = std::int64_t{1} << 61;
constexpr std::size_t kRing = 64;  // More than the longest tenure.

}  // namespace

TabuSearch::TabuSearch(const Adjacency& graph, std::span<const double> weights, Run& run)
    : graph_(graph), run_(run), visits_(graph.size()), releases_(kRing) {
  for (const double weight : weights) weights_.push_back(std::llround(weight * kUnit));
  if (4 * graph.edge_count() > std::size_t{graph.size()} * graph.size()) {
    complement_ = graph.complement();
    run.work += 3 * graph.edge_count();
  }
}

bool TabuSearch::advance(Work until) {
  const std::int64_t before = best_weight_;
  while (run_.work < until && !run_.stopped()) {
    if (moves_ >= next_start_) restart();
    for (const Vertex v : releases_[++moves_ % kRing]) gains_[v] += kBarred;
    releases_[moves_ % kRing].clear();
    if (const Vertex v = choose(); v != kNoVertex) push(v);
    if (weight_ > best_weight_) {
      best_weight_ = weight_;
      best_ = set_;
    } else if (best_weight_ > before) {
      break;
    }
  }
  return best_weight_ > before;
}

// Sets are often hidden among vertices that look bad. So each start is from a vertex that has seldom been used, has a
// penalty of its own, and now and then all but ignores the weights.
void TabuSearch::restart() {
  const Vertex size = graph_.size();
  penalty_ = std::llround(run_.settings.tabu_penalty * kUnit) >> random_.below(run_.settings.tabu_halvings + 1);
  aims_ = weights_;
  if (++starts_ % run_.settings.tabu_flat_period == 0) {
    for (std::int64_t& aim : aims_) aim = static_cast<std::int64_t>(kUnit) + aim / run_.settings.tabu_flattening;
  }
  gains_ = aims_;
  for (std::vector<Vertex>& due : releases_) due.clear();
  set_.clear();
  weight_ = 0;
  next_start_ =
      moves_ + std::min<std::uint64_t>(run_.settings.tabu_moves * luby(starts_), run_.settings.tabu_longest_run);
  Vertex first = random_.below(size);
  for (Vertex i = 1, v = first; i < size; ++i) {
    if (++v == size) v = 0;
    if (visits_[v] < visits_[first]) first = v;
  }
  push(first);
  run_.work += 10 * size;
}

Vertex TabuSearch::choose() {
  std::int64_t highest = -kBarred / 2;
  Vertex chosen = kNoVertex;
  std::uint32_t ties = 0;
  const std::int64_t* gains = gains_.data();
  for (Vertex v = 0, size = graph_.size(); v < size; ++v) {
    if (gains[v] < highest) [[likely]]
      continue;
    ties = gains[v] > highest ? 1 : ties + 1;
    highest = gains[v];
    if (random_.below(ties) == 0) chosen = v;
  }
  run_.work += 250 + graph_.size();
  return chosen;
}

void TabuSearch::push(Vertex v) {
  std::erase_if(set_, [&](Vertex u) {
    if (!graph_.adjacent(v, u)) return false;
    weight_ -= weights_[u];
    spread(u, aims_[u]);
    const std::uint32_t tenure = run_.settings.tabu_tenure;
    releases_[(moves_ + 2 + tenure / 2 + random_.below(tenure + 1)) % kRing].push_back(u);
    return true;
  });
  run_.work += 20 * set_.size();
  set_.push_back(v);
  weight_ += weights_[v];
  gains_[v] -= kBarred + penalty_;
  ++visits_[v];
  spread(v, -aims_[v]);
}

// Adds to the gains of v's neighbours, or else takes from all the others.
void TabuSearch::spread(Vertex v, std::int64_t weight) {
  const bool others = complement_.size() > 0;
  const Vertices list = others ? complement_[v] : graph_[v];
  if (others) gains_[v] -= weight;
  const std::int64_t step = others ? -weight : weight;
  for (const Vertex u : list) gains_[u] += step;
  run_.work += list.size();
}

}  // namespace wvc::solver
