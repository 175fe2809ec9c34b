#include "solver/heuristic/annealer.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace wvc::core {
namespace {

constexpr double kMeanWeight = 1 << 28;
constexpr std::int64_t kInside = std::int64_t{1} << 61;  // Added to the cost of a member, so that no move picks it.
constexpr std::size_t kDraws = 1 << 10;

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
    : graph_(graph), run_(run), in_(graph.size()) {
  for (const double weight : weights) {
    weights_.push_back(std::max<std::int64_t>(1, std::llround(weight * kMeanWeight)));
    cost_.push_back(-weights_.back());
  }
}

void Annealer::erase(Vertex v) {
  const std::int64_t weight = weights_[v];
  in_[v] = 0;
  cost_[v] -= kInside;
  for (const Vertex u : graph_[v]) cost_[u] -= weight;
}

void Annealer::insert(Vertex v) {
  const std::int64_t weight = weights_[v];
  for (const Vertex u : graph_[v]) {
    cost_[u] += weight;
    if (in_[u] != 0) erase(u);
  }
  run_.work += 20 + 3 * graph_[v].size();
  in_[v] = 1;
  cost_[v] += kInside;
}

void Annealer::begin(Vertices set, std::uint64_t sweeps, double heat) {
  std::ranges::fill(in_, 0);
  std::ranges::transform(weights_, cost_.begin(), std::negate());
  for (const Vertex v : set) insert(v);
  sweeps_ = sweeps_left_ = sweeps;
  heat_ = heat;
}

void Annealer::sweep(float temperature) {
  const auto& draws = exponential_draws();
  std::uint64_t state = random_.next();
  for (Vertex v = 0, n = graph_.size(); v < n; ++v) {
    state = state * 6364136223846793005 + 1442695040888963407;
    // Passing over some moves keeps free ones from going round in circles.
    const float allowance = (state >> 52 & 3) == 0 ? 0 : temperature * draws[state >> 54];
    if (static_cast<float>(cost_[v]) < allowance) insert(v);
  }
  run_.work += 2 * Work{graph_.size()};
}

bool Annealer::advance(Work until) {
  while (sweeps_left_ > 0 && !run_.stopped()) {
    sweep(static_cast<float>(kMeanWeight * heat_ * static_cast<double>(sweeps_left_--) / static_cast<double>(sweeps_)));
    if (run_.work >= until) break;
  }
  return sweeps_left_ == 0;
}

std::vector<Vertex> Annealer::quench() {
  constexpr int kSweeps = 6;
  for (int i = 0; i < kSweeps; ++i) sweep(0);
  std::vector<Vertex> set;
  for (Vertex v = 0; v < graph_.size(); ++v) {
    if (in_[v] != 0) set.push_back(v);
  }
  return set;
}

}  // namespace wvc::core
