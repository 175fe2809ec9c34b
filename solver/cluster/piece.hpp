// A piece is a graph in which to find the heaviest independent set, on any machine. It has no loops and no negative
// weights, and its proof has the scale 1, so that it can stand in a `part 1` of another proof.
#pragma once

#include <span>

#include "solver/graph/adjacency.hpp"
#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::cluster {

struct Root {
  Instance piece;  // The first frame of the certificate.
  Rational scale;
  Rational total;  // Of the instance's weights.
};

std::vector<Edge> edges_of(const solver::Adjacency& graph);

Root root_of(const Instance& instance, solver::Problem problem);

// Whether the weights and the edges are the same. The order, direction and repeats of edges do not count.
bool same_graph(const Instance& first, const Instance& second);

// Throws InputError unless the vertices are distinct, independent and of positive weight.
Rational weigh(const Instance& piece, std::span<const Vertex> set);

// Unless it is stopped, proves that no set outweighs both the cutoff and the set that it returns.
solver::Answer solve(const Instance& piece, const Rational& cutoff, const std::atomic<bool>& stop, Sink& certificate);

}  // namespace wvc::cluster
