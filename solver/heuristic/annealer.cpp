#include "solver/heuristic/annealer.hpp"

#include <array>
#include <cmath>

namespace wvc::solver {
namespace {

// The weights of a neighbourhood add up to less than kForced, so a cost tells what state its vertex is in.
constexpr std::int32_t kForced = 1 << 28;  // Stands for the weight of the vertex that a move forces in.
constexpr std::int32_t kInside = 1 << 30;  // Added to the cost of a member.
constexpr std::size_t kDraws = 1 << 10;
constexpr Vertex kStride = 1 << 10;  // The vertices that are tried at one temperature.

// Quantiles of the exponential distribution: a move is accepted if it costs less than the temperature times a draw.
const std::array<float, kDraws>& exponential_draws() {
  static const auto draws = [] {
    std::array<float, kDraws> values{};
    for (std::size_t i = 0; i < kDraws; ++i) values[i] = -std::log((static_cast<float>(i) + 0.5F) / kDraws);
    return values;
  }();
  return draws;
}

}  // namespace

Annealer::Annealer(const Adjacency& graph, std::span<const double> weights, Run& run)
    : graph_(graph), run_(run), cost_(graph.size()) {
  double heaviest = 1;
  std::size_t max_degree = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    double sum = weights[v];
    for (const Vertex u : graph[v]) sum += weights[u];
    heaviest = std::max(heaviest, sum);
    max_degree = std::max(max_degree, graph[v].size());
  }
  evicted_.resize(max_degree + 1);
  const double unit = kForced / (2 * heaviest);
  for (const double weight : weights) {
    weights_.push_back(std::max(static_cast<Cost>(weight * unit), Cost{weight > 0 && max_degree < kForced / 2}));
    scales_.push_back(static_cast<float>(unit) *
                      std::pow(static_cast<float>(weight), static_cast<float>(run.settings.local_heat)));
  }
}

// Puts a vertex in with a positive weight, or takes it out with a negative one, whatever its neighbours are.
void Annealer::flip(Vertex v, Cost weight) {
  cost_[v] += cost_[v] < kInside / 2 ? kInside : -kInside;
  Cost* cost = cost_.data();
  for (const Vertex u : graph_[v]) cost[u] += weight;
  spent_ += 8 + graph_[v].size();
}

void Annealer::insert(Vertex v, Cost weight) {
  Cost* cost = cost_.data();
  Vertex* evicted = evicted_.data();
  for (const Vertex u : graph_[v]) {
    *evicted = u;
    evicted += (cost[u] += weight) > kInside / 2;
  }
  cost[v] += kInside;
  gain_ += weights_[v];
  flipped_.push_back(v);
  spent_ += 20 + graph_[v].size();
  for (const Vertex u : std::span(evicted_.data(), evicted)) {
    const Vertices around = graph_[u];
    if (gaining_.size() <= gaining_count_ + around.size()) gaining_.resize(2 * (gaining_count_ + around.size()) + 1);
    Vertex* gaining = gaining_.data() + gaining_count_;
    const Cost freed = weights_[u];
    for (const Vertex z : around) {
      *gaining = z;
      gaining += (cost[z] -= freed) < 0;
    }
    gaining_count_ = gaining - gaining_.data();
    cost[u] -= kInside;
    gain_ -= freed;
    flipped_.push_back(u);
    spent_ += 20 + around.size();
  }
}

// The best gain goes first, of the latest few: a hub can free very many.
void Annealer::repair() {
  const std::size_t window = run_.settings.repair_window;
  while (gaining_count_ > 0) {
    const std::size_t first = gaining_count_ - std::min(gaining_count_, window);
    spent_ += 10 + 2 * (gaining_count_ - first);
    Vertex best = kNoVertex;
    Cost least = 0;
    for (const Vertex u : std::span(gaining_).subspan(first, std::exchange(gaining_count_, first) - first)) {
      gaining_[gaining_count_] = u;
      gaining_count_ += cost_[u] < 0;
      best = cost_[u] < least ? u : best;
      least = std::min(least, cost_[u]);
    }
    if (best != kNoVertex) insert(best, weights_[best]);
  }
}

void Annealer::move(Vertex v, float allowance) {
  gain_ = 0;
  flipped_.clear();
  insert(v, kForced);
  repair();
  if (static_cast<float>(-gain_) <= allowance) {
    for (const Vertex u : graph_[v]) cost_[u] -= kForced - weights_[v];
    spent_ += graph_[v].size();
    return;
  }
  for (std::size_t i = flipped_.size(); --i > 0;) {
    const Vertex u = flipped_[i];
    flip(u, cost_[u] < kInside / 2 ? weights_[u] : -weights_[u]);
  }
  flip(v, -kForced);
}

void Annealer::begin(Vertices set, Work length, double heat, bool plain) {
  std::ranges::transform(weights_, cost_.begin(), std::negate());
  for (const Vertex v : set) flip(v, weights_[v]);
  length_ = length;
  spent_ = 0;
  heat_ = heat;
  plain_ = plain;
}

bool Annealer::advance(Work until) {
  const auto& draws = exponential_draws();
  const auto reach = static_cast<float>(run_.settings.move_reach);
  while (spent_ < length_ && graph_.size() > 0 && !run_.stopped()) {
    const Work start = spent_;
    const auto temperature =
        static_cast<float>(heat_ * (1 - static_cast<double>(spent_) / static_cast<double>(length_)));
    const Vertex end = std::min(next_ + kStride, graph_.size());
    std::uint64_t state = random_.next();
    for (Vertex v = next_; v < end; ++v) {
      state = state * 6364136223846793005 + 1442695040888963407;
      if (plain_) {
        // Passing over some moves keeps free ones from going round in circles.
        if (static_cast<float>(cost_[v]) >= temperature * scales_[v] * draws[state >> 54] || (state >> 52 & 3) == 0 ||
            cost_[v] > kInside / 2)
          continue;
        flipped_.clear();
        insert(v, weights_[v]);
        gaining_count_ = 0;
        continue;
      }
      // The less a vertex lacks, the more often it is tried.
      if (static_cast<float>(cost_[v]) >= reach * static_cast<float>(weights_[v]) * draws[state >> 54] ||
          cost_[v] > kInside / 2)
        continue;
      move(v, temperature * scales_[v] * draws[state >> 44 & (kDraws - 1)]);
    }
    spent_ += 2 * Work{end - next_};
    next_ = end == graph_.size() ? 0 : end;
    if ((run_.work += spent_ - start) >= until) break;
  }
  return spent_ >= length_;
}

std::vector<Vertex> Annealer::quench() {
  for (Vertex v = 0; v < graph_.size(); ++v) {
    if (cost_[v] >= 0) continue;
    flipped_.clear();
    insert(v, weights_[v]);
    repair();
  }
  std::vector<Vertex> set;
  for (Vertex v = 0; v < graph_.size(); ++v) {
    if (cost_[v] > kInside / 2) set.push_back(v);
  }
  return set;
}

}  // namespace wvc::solver
