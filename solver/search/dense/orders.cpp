#include "solver/search/dense/orders.hpp"

#include <algorithm>
#include <numeric>

namespace wvc::solver::dense {
namespace {

// Each neighbour counts with its `cost`. Where most pairs are edges, it is quicker to count the others.
std::vector<Vertex> by_degree(const BitMatrix& graph, const Rough& costs, const Rough& weights, Work& work) {
  const Vertex size = graph.size();
  std::size_t entries = 0;
  for (Vertex v = 0; v < size; ++v) entries += count(graph.neighbours(v));
  const bool others = 2 * entries > std::size_t{size} * size;
  const Word flip = others ? ~Word{0} : 0;
  Set left;
  graph.fill(left);
  // Ties go to the lighter vertex, and then to the later one.
  constexpr int kIdBits = std::bit_width(kMaxSize - 1);
  constexpr int kTieBits = kIdBits + 16;
  std::vector<std::int64_t> keys(size);
  const auto change = [&](Vertex v, std::int64_t cost) {
    const std::int64_t step = (others ? -cost : cost) * (std::int64_t{1} << kTieBits);
    for (std::size_t i = 0; i < left.size(); ++i) {
      for_bits((graph.row(v)[i] ^ flip) & left[i], [&](int b) { keys[64 * i + b] += step; });
    }
  };
  for (Vertex v = 0; v < size; ++v) {
    keys[v] += -(std::int64_t{costs[v]} << kTieBits) + ((kHeaviest - weights[v]) << kIdBits) + v;
    change(v, costs[v]);
  }
  std::vector<Vertex> order(size);
  for (Vertex place = size; place-- > 0;) {
    std::int64_t highest = INT64_MIN;
    for_members(left, [&](Vertex v) { highest = std::max(highest, keys[v]); });
    const Vertex v = order[place] = highest & (kMaxSize - 1);
    remove(left.data(), v);
    change(v, -costs[v]);
  }
  work += std::size_t{size} * (size / 2 + 50) + std::min(entries, std::size_t{size} * size - entries);
  return order;
}

// Branch and bound for a largest clique, with a greedy colouring as the bound.
class CliqueFinder {
 public:
  CliqueFinder(const BitMatrix& graph, Work& work) : graph_(graph), work_(work) {}

  // It is content with a clique of `enough` vertices.
  const std::vector<Vertex>& find(const Set& among, std::size_t enough, Work patience) {
    best_.clear();
    chosen_.clear();
    levels_.resize(std::max<std::size_t>(levels_.size(), 1));
    levels_[0].candidates = among;
    colour(levels_[0]);
    for (const Work until = work_ + patience; best_.size() < enough && (work_ < until || best_.empty());) {
      if (levels_.size() < chosen_.size() + 2) levels_.emplace_back();
      Level& level = levels_[chosen_.size()];
      const Vertex v = last_member(level.open);
      if (v == kNoVertex) {
        if (chosen_.size() > best_.size()) best_ = chosen_;
        if (chosen_.empty()) break;
        chosen_.pop_back();
        continue;
      }
      remove(level.open.data(), v);
      remove(level.candidates.data(), v);
      chosen_.push_back(v);
      Level& next = levels_[chosen_.size()];
      next.candidates = level.candidates;
      for (std::size_t i = 0; i < graph_.words(); ++i) next.candidates[i] &= graph_.row(v)[i];
      colour(next);
    }
    return best_;
  }

 private:
  struct Level {
    Set candidates;
    Set open;
  };

  void colour(Level& level) {
    level.open = level.candidates;
    work_ += 20 + graph_.words();
    for (std::size_t size = chosen_.size(); size < best_.size() && last_member(level.open) != kNoVertex; ++size) {
      free_ = level.open;
      for (std::size_t i = 0; i < free_.size(); ++i) {
        while (free_[i] != 0) {
          const Vertex v = 64 * i + std::countr_zero(free_[i]);
          remove(free_.data(), v);
          remove(level.open.data(), v);
          for (std::size_t j = i; j < free_.size(); ++j) free_[j] &= ~graph_.row(v)[j];
          work_ += 7 + free_.size() / 3;
        }
      }
    }
  }

  const BitMatrix& graph_;
  Work& work_;
  std::vector<Level> levels_;
  std::vector<Vertex> best_, chosen_;
  Set free_;
};

// Within each clique, the vertices keep the order `base`.
std::vector<Vertex> by_large_cliques(const BitMatrix& graph, Vertices base, Work patience, Work& work) {
  BitMatrix sorted;
  sorted.assign(graph, base);
  Set left;
  sorted.fill(left);
  CliqueFinder finder(sorted, work);
  std::vector<Vertex> order;
  for (std::size_t enough = graph.size(); order.size() < graph.size();) {
    std::vector<Vertex> clique = finder.find(left, enough, patience);
    std::ranges::sort(clique);
    for (const Vertex v : clique) {
      remove(left.data(), v);
      order.push_back(base[v]);
    }
    enough = clique.size() + 1;
  }
  return order;
}

std::vector<Vertex> by_greedy_cliques(const BitMatrix& graph, const Rough& weights, Work& work) {
  std::vector<Vertex> degrees(graph.size());
  for (Vertex v = 0; v < graph.size(); ++v) degrees[v] = count(graph.neighbours(v));
  std::vector<Vertex> left = identity(graph.size());
  std::ranges::stable_sort(left, std::greater(), [&](Vertex v) { return std::pair(weights[v], degrees[v]); });
  std::vector<Vertex> order;
  for (Set common; !left.empty();) {
    graph.fill(common);
    work += 2 * left.size();
    std::size_t kept = 0;
    for (const Vertex v : left) {
      if (!has(common.data(), v)) {
        left[kept++] = v;
        continue;
      }
      order.push_back(v);
      for (std::size_t i = 0; i < common.size(); ++i) common[i] &= graph.row(v)[i];
    }
    left.resize(kept);
  }
  std::ranges::reverse(order);
  work += 80 * graph.size();
  return order;
}

}  // namespace

std::vector<Vertex> identity(Vertex size) {
  std::vector<Vertex> order(size);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

std::vector<Vertex> make_order(Order order, const BitMatrix& graph, const Rough& weights, Work patience, Work& work) {
  if (order == Order::kGreedyCliquesLast) return by_greedy_cliques(graph, weights, work);
  std::vector<Vertex> base =
      by_degree(graph, order == Order::kWeightedDegree ? weights : Rough(graph.size(), 1), weights, work);
  if (is_local(order)) return base;
  if (order == Order::kHeavyCliques)
    std::ranges::stable_sort(base, std::greater(), [&](Vertex v) { return weights[v]; });
  return by_large_cliques(graph, base, patience, work);
}

}  // namespace wvc::solver::dense
