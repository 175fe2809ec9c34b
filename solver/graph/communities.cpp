#include "solver/graph/communities.hpp"

#include <map>
#include <numeric>

namespace wvc::solver {
namespace {

// For each entry of each list, 1 plus the square of the number of triangles on that edge.
std::vector<std::vector<std::uint64_t>> strengths(const Adjacency& graph, Work& work) {
  std::vector<std::vector<std::uint64_t>> result(graph.size());
  std::vector<Vertex> seen_from(graph.size(), kNoVertex);
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph[v]) seen_from[u] = v;
    for (const Vertex u : graph[v]) {
      const std::uint64_t triangles = std::ranges::count(graph[u], v, [&](Vertex x) { return seen_from[x]; });
      result[v].push_back(1 + triangles * triangles);
      work += 10 + graph[u].size();
    }
  }
  return result;
}

class Grouping {
 public:
  Grouping(const Adjacency& graph, Vertex most, Random& random, Work& work)
      : labels(graph.size()),
        graph_(graph),
        most_(most),
        random_(random),
        work_(work),
        sizes_(graph.size(), 1),
        pulls_(graph.size()) {
    std::iota(labels.begin(), labels.end(), 0);
    turns_ = labels;
  }

  // Each vertex in turn joins the group that pulls hardest. Its i-th edge pulls with `strength(v, i)`.
  template <class Strength>
  void propagate(std::uint32_t sweeps, Strength strength) {
    bool moved = true;
    for (std::uint32_t sweep = 0; moved && sweep < sweeps; ++sweep) {
      moved = false;
      for (Vertex i = 1; i < turns_.size(); ++i) std::swap(turns_[i], turns_[random_.below(i + 1)]);
      for (const Vertex v : turns_) {
        const Vertices around = graph_[v];
        for (std::size_t i = 0; i < around.size(); ++i) pulls_[labels[around[i]]] += strength(v, i);
        Vertex best = labels[v];
        for (const Vertex u : around) {
          if (pulls_[labels[u]] > pulls_[best] && sizes_[labels[u]] < most_) best = labels[u];
        }
        for (const Vertex u : around) pulls_[labels[u]] = 0;
        moved |= best != labels[v];
        move(v, best);
      }
      work_ += 20 * graph_.size() + 10 * graph_.edge_count();
    }
  }

  // Joins two groups if each of the smaller's vertices has an edge to the other, on average. The closest go first.
  bool merge() {
    std::map<std::pair<Vertex, Vertex>, double> between;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      for (const Vertex u : graph_[v]) {
        if (labels[u] < labels[v]) ++between[{labels[u], labels[v]}];
      }
    }
    std::vector<std::tuple<double, Vertex, Vertex>> pairs;
    for (const auto& [groups, edges] : between) {
      const auto [a, b] = groups;
      const bool close = edges >= std::min(sizes_[a], sizes_[b]) && sizes_[a] + sizes_[b] <= most_;
      if (close) pairs.emplace_back(-edges / sizes_[a] / sizes_[b], a, b);
    }
    std::ranges::sort(pairs);
    std::vector<Vertex> targets(graph_.size(), kNoVertex);
    for (const auto& [key, a, b] : pairs) {
      if (targets[a] == kNoVertex && targets[b] == kNoVertex && key <= std::get<0>(pairs[0]) / 2)
        targets[a] = targets[b] = a;
    }
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (targets[labels[v]] != kNoVertex) move(v, targets[labels[v]]);
    }
    work_ += 50 * graph_.edge_count();
    return !pairs.empty();
  }

  std::vector<Vertex> labels;

 private:
  void move(Vertex v, Vertex label) {
    --sizes_[std::exchange(labels[v], label)];
    ++sizes_[label];
  }

  const Adjacency& graph_;
  Vertex most_;
  Random& random_;
  Work& work_;
  std::vector<Vertex> sizes_, turns_;
  std::vector<std::uint64_t> pulls_;
};

}  // namespace

// At first only edges on many triangles count for much. That finds the cliques within a group, which are then merged.
// At last all edges count alike, which puts right the vertices that chance triangles have misled.
Communities find_communities(const Adjacency& graph, const Settings& settings, Random& random, Work& work) {
  const auto strength = strengths(graph, work);
  Grouping grouping(graph, settings.block_size, random, work);
  grouping.propagate(settings.block_sweeps, [&](Vertex v, std::size_t i) { return strength[v][i]; });
  for (std::uint32_t round = 0; round < settings.block_sweeps && grouping.merge(); ++round) continue;
  grouping.propagate(settings.block_sweeps, [](Vertex /*v*/, std::size_t /*i*/) { return 1; });

  const std::vector<Vertex>& labels = grouping.labels;
  Communities result{std::vector<std::vector<Vertex>>(graph.size())};
  std::size_t inner = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    result.members[labels[v]].push_back(v);
    inner += std::ranges::count(graph[v], labels[v], [&](Vertex u) { return labels[u]; });
  }
  std::erase_if(result.members, [](const std::vector<Vertex>& group) { return group.empty(); });
  result.inner_share = static_cast<double>(inner) / std::max<double>(1, 2.0 * graph.edge_count());
  return result;
}

}  // namespace wvc::solver
