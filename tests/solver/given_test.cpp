// Forced vertices and starting solutions, against enumeration.
#include "tests/solver/harness.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

std::vector<Vertex> listed(unsigned bits) {
  std::vector<Vertex> vertices;
  for (Vertex v = 0; bits >> v != 0; ++v) {
    if ((bits >> v & 1) != 0) vertices.push_back(v);
  }
  return vertices;
}

unsigned some_bits(std::size_t size) { return *rc::gen::resize(100, rc::gen::inRange(0U, 1U << size)); }

unsigned few_bits(std::size_t size) {
  unsigned bits = some_bits(size);
  for (int round = 0; round < 2; ++round) bits &= some_bits(size);
  return bits;
}

solver::Request some_request() {
  solver::Request request;
  request.problem = *rc::gen::element(Problem::kCover, Problem::kIndependentSet, Problem::kClique);
  if (*rc::gen::arbitrary<bool>()) request.options = {{"graph.peeling-size", 4}, {"graph.peeling-density", 0.8}};
  return request;
}

TEST(Forced, GiveTheBestSolutionThatObeysOrAreRefused) {
  int refused = 0;
  int solved_count = 0;
  check_property(400, [&] {
    const Instance instance = *instances({.max_vertices = 11});
    const std::size_t n = instance.size();
    solver::Request request = some_request();
    const unsigned include = few_bits(n);
    const unsigned exclude = few_bits(n);
    request.include = listed(include);
    request.exclude = listed(exclude);
    std::optional<Rational> best;
    for (unsigned bits = 0; bits < 1U << n; ++bits) {
      if ((include & ~bits) != 0 || (exclude & bits) != 0 || !is_solution(instance, listed(bits), request.problem))
        continue;
      const Rational weight = weight_of(instance, listed(bits));
      if (!best || (request.problem == Problem::kCover ? weight < *best : weight > *best)) best = weight;
    }
    ++(best ? solved_count : refused);
    if (!best) {
      RC_ASSERT_THROWS_AS(solver::solve(instance, request), InputError);
      return;
    }
    const Solved solved = solve_and_check(instance, request);
    RC_ASSERT(solved.verdict.reason.empty());
    RC_ASSERT(solved.proved_optimal());
    RC_ASSERT(solved.answer.weight == *best);
    RC_ASSERT(solved.verdict.include.size() == request.include.size());
    RC_ASSERT(solved.verdict.exclude.size() == request.exclude.size());
  });
  EXPECT_GT(refused, 3);
  EXPECT_GT(solved_count, 20);
}

RC_GTEST_PROP(Start, IsRefusedOrNeverBetterThanAStoppedAnswer, ()) {
  const Instance instance = *instances({.max_vertices = 24});
  solver::Request request = some_request();
  const bool optimal = *rc::gen::arbitrary<bool>();
  request.start = optimal ? best_solution(instance, request.problem) : listed(some_bits(instance.size()));
  const std::atomic<bool> stop = true;
  request.stop = &stop;
  if (!is_solution(instance, *request.start, request.problem)) {
    RC_ASSERT_THROWS_AS(solver::solve(instance, request), InputError);
    return;
  }
  const Solved solved = solve_and_check(instance, request);
  const Rational start = weight_of(instance, *request.start);
  RC_ASSERT(solved.verified());
  const Rational gain =
      request.problem == Problem::kCover ? start - solved.answer.weight : solved.answer.weight - start;
  RC_ASSERT(gain >= 0);
}

TEST(Given, RefusalsNameTheVertices) {
  const auto refusal = [](const std::function<void(solver::Request&)>& change) -> std::string {
    solver::Request request;
    change(request);
    try {
      solver::solve({{1, 1, 1}, {{0, 1}, {1, 2}}, {"a", "b", "c"}}, request);
    } catch (const InputError& error) {
      return error.what();
    }
    return "accepted";
  };
  EXPECT_EQ(refusal([](auto& r) {
              r.exclude = {2, 1};
            }),
            "no cover can leave out all that is excluded: an edge joins b and c");
  EXPECT_EQ(refusal([](auto& r) { r.include = r.exclude = {0}; }), "a is both included and excluded");
  EXPECT_EQ(refusal([](auto& r) { r.start = std::vector<Vertex>{0}; }),
            "the starting solution is not valid: an edge joins b and c, which it does not cover");
}

}  // namespace
}  // namespace wvc::test
