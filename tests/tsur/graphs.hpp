// Random graphs that reach the paper's branching rules.
#pragma once

#include <random>

#include "solver/model/instance.hpp"

namespace wvc::test {

// These draw from the running property.
std::mt19937 seeded();
Vertex size_in(Vertex least, Vertex most);

// Random graphs have rational weights.
Instance random_cubic(Vertex size, std::mt19937& random);
// A triangle in place of each vertex of a cubic graph.
Instance truncated(const Instance& cubic, std::mt19937& random);

struct Planted {
  Instance instance;
  std::vector<Vertex> cover;
};
// A graph around a cover of about the given size that induces mostly edges, which leads to q = 2.
Planted planted_pairs(Vertex size, std::mt19937& random);
// The same with paths, cycles, and triangles that have an f.
Planted planted_shapes(Vertex size, std::mt19937& random);

}  // namespace wvc::test
