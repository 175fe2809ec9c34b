#pragma once

#include "solver/solve.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {

// A request for a list that the instance can meet, with options that steer small graphs into the paths of large ones.
// Call it inside a property.
inline solver::Request some_list_request(const Instance& instance) {
  const auto one_in = [](int cases) { return *rc::gen::resize(100, rc::gen::inRange(0, cases)) == 0; };
  solver::Request request;
  request.problem = *rc::gen::element(Problem::kCover, Problem::kIndependentSet, Problem::kClique);
  request.threads = one_in(8) ? 2 : 1;
  request.narrowest = one_in(8) ? solver::NumberType::kRational : solver::NumberType::kInt64;
  request.all_optima = one_in(2);
  if (!request.all_optima) request.best = *rc::gen::element(1, 2, 3, 5, 12, 40, 2000);
  if (request.all_optima && one_in(2)) request.max_solutions = *rc::gen::element(1, 2, 3, 6);
  request.options = {{"list.least-group", *rc::gen::element(1, 2, 8)},
                     {"list.long-set", 0},
                     {"list.memory", *rc::gen::element(1, 3, 1000)},
                     {"list.fineness", *rc::gen::element(1, 3, 64)}};
  if (one_in(2)) request.options.insert({{"graph.peeling-size", 4}, {"graph.peeling-density", 0.8}});

  // Forced vertices and the start agree with a solution that is best for other weights.
  Instance other = instance;
  for (Rational& weight : other.weights) weight = one_in(2) ? 1 : -1;
  const std::vector<Vertex> solution = best_solution(other, request.problem);
  if (one_in(3)) request.start = solution;
  for (Vertex v = 0, end = one_in(3) ? instance.size() : 0; v < end; ++v) {
    if (one_in(4)) (std::ranges::binary_search(solution, v) ? request.include : request.exclude).push_back(v);
  }
  return request;
}

}  // namespace wvc::test
