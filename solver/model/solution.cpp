#include "solver/model/solution.hpp"

#include <algorithm>

namespace wvc::core {

std::optional<Edge> conflict_in(const Instance& instance, Problem problem, std::span<const std::uint8_t> flags) {
  std::vector<Edge> inside;
  for (const auto [u, v] : instance.edges) {
    if ((flags[u] & flags[v]) == 0) continue;
    if (problem != Problem::kClique) return Edge{u, v};
    inside.push_back({std::min(u, v), std::max(u, v)});
  }
  if (problem != Problem::kClique) return std::nullopt;
  std::sort(inside.begin(), inside.end());
  std::vector<Vertex> earlier;
  for (Vertex v = 0; v < flags.size(); ++v) {
    if (flags[v] == 0) continue;
    for (const Vertex u : earlier) {
      if (!std::binary_search(inside.begin(), inside.end(), Edge{u, v})) return Edge{u, v};
    }
    earlier.push_back(v);
  }
  return std::nullopt;
}

}  // namespace wvc::core
