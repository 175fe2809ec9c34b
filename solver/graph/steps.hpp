// What a rule can propose. Kernel applies each one, and docs/certificate.md gives its conditions.
#pragma once

#include <cstdint>
#include <vector>

#include "certify/vertex.hpp"

namespace wvc::solver {

// Takes a vertex whose neighbours form a clique, or passes its weight on to those that are heavier.
struct PackSimplicial {
  Vertex vertex;
};

// Takes an independent set whose weight pays for all of its neighbours. The payments are packed along edges.
template <class W>
struct TakeCrown {
  struct Payment {
    Vertex from;
    Vertex to;
    W amount;
  };
  std::vector<Vertex> set;
  std::vector<Payment> payments;
};

// Bit i stands for the centre's i-th neighbour.
using NeighbourSet = std::uint64_t;
inline constexpr std::uint32_t kMaxStructionDegree = 64;

template <class W>
struct Struction {
  struct Fresh {
    NeighbourSet members;
    W weight;
  };
  Vertex centre = kNoVertex;
  std::vector<Fresh> fresh;  // In the certificate's order.
};

// Merges two vertices with the same neighbours.
struct MergeTwins {
  Vertex first;
  Vertex second;
};

// `V U Y U Y ...`: a vertex, then the pairs that grow its confining set. One last U makes it a proof that V can go.
struct Chain {
  std::vector<Vertex> links;

  Vertex vertex() const { return links.front(); }
  bool excludes() const { return links.size() % 2 == 0; }
};

}  // namespace wvc::solver
