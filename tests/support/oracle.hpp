// Right answers by exhaustive search, sharing no algorithm with the solver or the checker.
#pragma once

#include <vector>

#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"

namespace wvc::test {

using solver::Problem;

// A minimum cover, or a heaviest independent set or clique, in increasing order. Takes at most 64 vertices, and
// milliseconds at 40.
std::vector<Vertex> best_solution(const Instance& instance, Problem problem = Problem::kCover);
// The weight of best_solution.
Rational optimum(const Instance& instance, Problem problem = Problem::kCover);

// Whether the vertices are in range, strictly increasing, and a cover, independent set or clique. Takes any size.
bool is_solution(const Instance& instance, const std::vector<Vertex>& vertices, Problem problem = Problem::kCover);
Rational weight_of(const Instance& instance, const std::vector<Vertex>& vertices);
// The vertices that are not listed.
std::vector<Vertex> others(const Instance& instance, const std::vector<Vertex>& vertices);

}  // namespace wvc::test
