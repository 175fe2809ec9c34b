#pragma once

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

// The user's input or request is at fault. The message gives the cause, with the file and line where there is one.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace wvc
