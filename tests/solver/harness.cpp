#include "tests/solver/harness.hpp"

#include <map>
#include <numeric>
#include <random>

#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

Instance with_weights(std::size_t size, int low, int high, std::mt19937& random) {
  Instance instance;
  while (instance.size() < size) instance.weights.emplace_back(low + static_cast<int>(random() % (high - low + 1)));
  return instance;
}

}  // namespace

Weighted graph_of(const Instance& instance, Weight scale) {
  Weighted graph{solver::Adjacency(instance.size(), instance.edges), {}};
  for (const Rational& weight : instance.weights) graph.weights.push_back(weight.to_int64() * scale);
  return graph;
}

Instance integer_instance(Vertex min_vertices, Vertex max_vertices) {
  const Weights weights = *rc::gen::element(Weights::kUnit, Weights::kSmall, Weights::kClose, Weights::kSpread);
  return *instances({min_vertices, max_vertices, Shape::kAny, weights, false});
}

Verdict judge(const Instance& instance, Weight scale,
              const std::function<solver::Outcome<Weight>(const Weighted&, solver::Run&)>& steps,
              const solver::Settings& settings) {
  StringSink sink;
  solver::Run run(settings, &sink);
  const Weighted graph = graph_of(instance, scale);
  Scope scope = run.out.header("independent-set", instance.size(), scale);
  solver::Outcome<Weight> outcome = steps(graph, run);
  scope.close();
  std::ranges::sort(outcome.set);
  std::optional<Rational> bound;
  if (outcome.bound != outcome.weight) bound = Rational(outcome.bound) / scale;
  run.out.conclusion(others(instance, outcome.set), Rational(outcome.weight) / scale, bound);
  return check(instance, sink.text());
}

bool Solved::verified() const {
  return verdict.status == (answer.optimal ? Status::kOptimal : Status::kBounded) &&
         verdict.weight == answer.weight.str() && verdict.bound == answer.bound.str();
}

Solved solve_and_check(const Instance& instance, solver::Request request) {
  StringSink sink;
  request.certificate = &sink;
  solver::Answer answer = solver::solve(instance, request);
  return {std::move(answer), sink.text(), check(instance, sink.text())};
}

Instance random_cubic(Vertex size, int low, int high, unsigned seed) {
  std::mt19937 random(seed);
  Instance instance = with_weights(size, low, high, random);
  std::vector<Vertex> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (Vertex v = 0; v < size; ++v) {
    instance.edges.push_back({v, (v + 1) % size});
    std::swap(order[v], order[random() % (v + 1)]);
  }
  for (Vertex i = 0; i + 1 < size; i += 2) instance.edges.push_back({order[i], order[i + 1]});
  return instance;
}

Instance random_graph(Vertex size, double density, int low, int high, unsigned seed) {
  std::mt19937 random(seed);
  Instance instance = with_weights(size, low, high, random);
  for (Vertex v = 0; v < size; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (static_cast<double>(random() % 1000) < 1000 * density) instance.edges.push_back({u, v});
    }
  }
  return instance;
}

solver::OptionValues options_for_formulas() {
  return {{"search.dense-density", 1}, {"search.equal-size", 0}, {"turn.slow", 0},   {"presolve.search", 0},
          {"engine.local-search", 0},  {"engine.dive", 0},       {"engine.tabu", 0}, {"engine.plateau", 0},
          {"engine.blocks", 0},        {"engine.sat", 10}};
}

Instance planted_groups(Vertex groups, Vertex size, unsigned percent, unsigned seed) {
  std::mt19937 random(seed);
  Instance instance{std::vector<Rational>(std::size_t{groups} * size, 1), {}, {}};
  for (Vertex v = 0; v < instance.size(); ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (u / size == v / size || (random() % 100 < percent && u % size + v % size > 0))
        instance.edges.push_back({u, v});
    }
  }
  return instance;
}

Instance random_mesh(Vertex side, int low, int high, unsigned seed) {
  std::mt19937 random(seed);
  Instance instance = with_weights(2 * std::size_t{side} * side, low, high, random);
  // Each square is cut into two faces. The first has its top side, and which has its left side depends on the cut.
  std::vector<Vertex> flipped(side * side);
  for (Vertex& flip : flipped) flip = random() % 8 == 0;
  for (Vertex square = 0; square < side * side; ++square) {
    const Vertex below = (square + side) % (side * side);
    const Vertex right = square - square % side + (square + 1) % side;
    instance.edges.push_back({2 * square, 2 * square + 1});
    instance.edges.push_back({2 * square + 1, 2 * below});
    instance.edges.push_back({2 * square + 1 - flipped[square], 2 * right + flipped[right]});
  }
  return instance;
}

Instance side_by_side(Instance left, const Instance& right) {
  const auto offset = static_cast<Vertex>(left.size());
  left.weights.insert(left.weights.end(), right.weights.begin(), right.weights.end());
  for (const auto [u, v] : right.edges) left.edges.push_back({u + offset, v + offset});
  return left;
}

}  // namespace wvc::test
