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

Annealer::Annealer(const Adjacency& graph, std::span<const double> weights, const Run& run)
    : graph_(graph), run_(run), in_(graph.size()), best_(graph.size()) {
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
  in_[v] = 1;
  cost_[v] += kInside;
}

void Annealer::load(const std::vector<std::uint8_t>& set) {
  for (Vertex v = 0; v < graph_.size(); ++v) {
    if (in_[v] != set[v]) set[v] != 0 ? insert(v) : erase(v);
  }
}

void Annealer::descend() {
  constexpr int kMaxSweeps = 8;
  bool improved = true;
  for (int sweep = 0; improved && sweep < kMaxSweeps; ++sweep) {
    improved = false;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (cost_[v] >= 0) continue;
      insert(v);
      improved = true;
    }
    if (run_.stopped()) break;
  }
}

void Annealer::cool(std::uint64_t sweeps, double heat) {
  const auto& draws = exponential_draws();
  const auto n = graph_.size();
  for (std::uint64_t sweep = 0; sweep < sweeps && !run_.stopped(); ++sweep) {
    const double progress = static_cast<double>(sweep) / static_cast<double>(sweeps);
    const auto temperature = static_cast<float>(kMeanWeight * heat * (1 - progress));
    std::uint64_t state = random_.next();
    for (Vertex v = 0; v < n; ++v) {
      state = state * 6364136223846793005 + 1442695040888963407;
      // Passing over some moves keeps free ones from going round in circles.
      const float allowance = (state >> 52 & 3) == 0 ? 0 : temperature * draws[state >> 54];
      if (static_cast<float>(cost_[v]) < allowance) insert(v);
    }
  }
  descend();
  merge_into_best();
}

// Where two independent sets differ, each connected piece of the difference can be settled on its own.
void Annealer::merge_into_best() {
  std::vector<std::uint8_t> pending(graph_.size());
  for (Vertex v = 0; v < graph_.size(); ++v) pending[v] = in_[v] ^ best_[v];
  std::vector<Vertex> piece;
  for (Vertex root = 0; root < graph_.size(); ++root) {
    if (pending[root] == 0) continue;
    pending[root] = 0;
    piece.assign(1, root);
    std::int64_t gain = 0;
    for (std::size_t i = 0; i < piece.size(); ++i) {
      gain += in_[piece[i]] != 0 ? weights_[piece[i]] : -weights_[piece[i]];
      for (const Vertex u : graph_[piece[i]]) {
        if (std::exchange(pending[u], 0) != 0) piece.push_back(u);
      }
    }
    if (gain < 0) continue;
    for (const Vertex v : piece) best_[v] = in_[v];
  }
}

void Annealer::anneal(std::uint64_t sweeps) {
  constexpr std::array kHeats{0.2, 0.3, 0.12, 0.25};
  load(best_);
  cool(sweeps, kHeats[anneals_++ % kHeats.size()]);
}

void Annealer::round(std::span<const double> preference, std::uint64_t sweeps) {
  constexpr double kGentleHeat = 0.05;
  constexpr int kGrades = 16;
  std::array<std::vector<Vertex>, kGrades> grades;
  for (Vertex v = 0; v < graph_.size(); ++v) grades[static_cast<int>((1 - preference[v]) * (kGrades - 1))].push_back(v);
  std::ranges::fill(in_, 0);
  std::ranges::transform(weights_, cost_.begin(), std::negate());
  for (const std::vector<Vertex>& grade : grades) {
    for (const Vertex v : grade) {
      if (cost_[v] == -weights_[v]) insert(v);
    }
  }
  descend();
  merge_into_best();
  if (sweeps > 0) cool(sweeps, kGentleHeat);
}

void Annealer::patch(Vertices region, Vertices set) {
  load(best_);
  for (const Vertex v : region) {
    if (in_[v] != 0) erase(v);
  }
  for (const Vertex v : set) insert(v);
  descend();
  merge_into_best();
}

std::vector<Vertex> Annealer::best() const {
  std::vector<Vertex> set;
  for (Vertex v = 0; v < graph_.size(); ++v) {
    if (best_[v] != 0) set.push_back(v);
  }
  return set;
}

}  // namespace wvc::core
