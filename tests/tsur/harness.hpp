// Graphs for the paper's algorithm, and two ways to run it: with a checked certificate, or with an observer.
#pragma once

#include <random>

#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"
#include "solver/tsur/options.hpp"

namespace wvc::test {

using core::Algorithm;
using core::Answer;
using core::Request;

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

Request paper_request(Algorithm algorithm, bool as_published);

// Throws std::runtime_error unless the answer is a solution of its weight, and the checker proves what it says.
Answer solve_and_check(const Instance& instance, Request request);
void check_answer(const Instance& instance, const Request& request, const Answer& answer,
                  const std::string& certificate);

// Runs Tsur's algorithm from the given cover. The weights must be positive.
using Event = core::tsur::Event<Rational>;
void observe(const Instance& instance, const std::vector<Vertex>& cover, bool as_published,
             const std::function<void(const Event&)>& observer);

}  // namespace wvc::test
