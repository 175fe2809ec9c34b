#include "solver/graph/locality.hpp"

#include <bit>

namespace wvc::solver {

bool is_spread_out(const Adjacency& graph, const Settings& settings) {
  if (graph.size() <= settings.mesh_size) return false;
  std::vector<std::uint32_t> depth(graph.size());
  std::vector<Vertex> queue{0};
  depth[0] = 1;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Vertex u : graph[queue[i]]) {
      if (depth[u] != 0) continue;
      depth[u] = depth[queue[i]] + 1;
      queue.push_back(u);
    }
  }
  return depth[queue.back()] > settings.mesh_depth * std::bit_width(graph.size());
}

std::vector<std::uint8_t> sides(const Adjacency& graph) {
  constexpr std::uint8_t kNone = 2;
  std::vector<std::uint8_t> side(graph.size(), kNone);
  std::vector<Vertex> queue;
  for (Vertex root = 0; root < graph.size(); ++root) {
    if (side[root] != kNone) continue;
    side[root] = 0;
    queue.assign(1, root);
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const Vertex u : graph[queue[i]]) {
        if (side[u] == side[queue[i]]) return {};
        if (side[u] == kNone) queue.push_back(u);
        side[u] = 1 - side[queue[i]];
      }
    }
  }
  return side;
}

bool is_nearly_complete(const Adjacency& graph, const Settings& settings, bool complement) {
  const double size = graph.size();
  const double degree = complement ? size - 1 - graph.mean_degree() : graph.mean_degree();
  return size >= settings.peeling_size && degree > settings.peeling_density * size;
}

bool is_scattered(const Adjacency& graph, const Settings& settings) {
  constexpr Vertex kSamples = 256;
  if (graph.size() < 4 * settings.cached_vertices) return false;
  Vertex far = 0;
  for (Vertex i = 0; i < kSamples; ++i) {
    const Vertex v = std::uint64_t{i} * graph.size() / kSamples;
    far += !graph[v].empty() && graph[v].back() - graph[v].front() > settings.cached_vertices;
  }
  return far > settings.scattered_share * kSamples;
}

Renumbered renumber_breadth_first(const Adjacency& graph) {
  constexpr std::size_t kAhead = 8;
  Renumbered result;
  std::vector<Vertex>& ids = result.ids;
  ids.reserve(graph.size());
  result.graph.reserve(graph.size(), 2 * graph.edge_count());
  std::vector<Vertex> places(graph.size(), kNoVertex);
  const auto place = [&](Vertex v) {
    if (places[v] == kNoVertex) {
      places[v] = ids.size();
      ids.push_back(v);
    }
    return places[v];
  };
  for (Vertex head = 0, root = 0; head < graph.size(); ++head) {
    while (head == ids.size()) place(root++);
    if (head + 3 * kAhead < ids.size()) {
      graph.prefetch(ids[head + 3 * kAhead]);
      __builtin_prefetch(graph[ids[head + 2 * kAhead]].data());
      for (const Vertex u : graph[ids[head + kAhead]]) __builtin_prefetch(&places[u]);
    }
    for (const Vertex u : graph[ids[head]]) result.graph.push_neighbour(place(u));
    result.graph.finish_vertex();
  }
  return result;
}

}  // namespace wvc::solver
