#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "certify/rational.hpp"
#include "certify/vertex.hpp"

namespace wvc {

inline constexpr std::size_t kMaxVertices = 1'000'000'000;

struct Edge {
  Vertex u;
  Vertex v;
  friend auto operator<=>(const Edge&, const Edge&) = default;
};

// A graph as the user gave it. Edges may repeat or be loops, and weights may have any sign.
struct Instance {
  std::vector<Rational> weights;
  std::vector<Edge> edges;
  std::vector<std::string> names;  // Empty if the vertices are named 1 to n.

  std::size_t size() const { return weights.size(); }
  std::string name(Vertex v) const { return names.empty() ? std::to_string(v + 1) : names[v]; }
};

// In increasing order, each with u <= v.
inline std::vector<Edge> distinct_edges(const Instance& instance) {
  std::vector<Edge> edges;
  edges.reserve(instance.edges.size());
  for (const auto [u, v] : instance.edges) edges.push_back({std::min(u, v), std::max(u, v)});
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

// The user's input or request is at fault. The message gives the cause, with the file and line where there is one.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace wvc
