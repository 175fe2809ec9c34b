#include "tests/support/generators.hpp"

#include <algorithm>
#include <random>
#include <set>
#include <sstream>

#include "tests/support/certificates.hpp"

namespace wvc {

void showValue(const Instance& instance, std::ostream& out) { out << test::to_dimacs(instance); }
void showValue(const Rational& value, std::ostream& out) { out << value.str(); }
void PrintTo(const Rational& value, std::ostream* out) { *out << value.str(); }

namespace test {
namespace {

int between(rc::Random& random, int low, int high) { return low + static_cast<int>(random.next() % (high - low + 1)); }

std::vector<Rational> random_weights(rc::Random& random, int n, Weights kind) {
  static const char* const kLandmarks[] = {"2147483648", "1152921504606846976", "9223372036854775808",
                                           "170141183460469231731687303715884105728", "1e50"};
  if (kind == Weights::kAny) kind = static_cast<Weights>(between(random, 1, static_cast<int>(Weights::kSigned)));
  const Rational landmark = Rational::parse(kLandmarks[between(random, 0, 4)]);
  const auto draw = [&]() -> Rational {
    switch (kind) {
      case Weights::kSmall: return between(random, 1, 10);
      case Weights::kClose: return between(random, 90, 110);
      case Weights::kSpread: return between(random, 1, 200);
      case Weights::kSigned: return between(random, -3, 10);
      case Weights::kHuge: return between(random, 0, 7) == 0 ? Rational(1) : landmark + between(random, -3, 3);
      case Weights::kRational: {
        const Rational top = between(random, 1, 40);
        return top / between(random, 1, 12);
      }
      default: return 1;
    }
  };
  std::vector<Rational> weights(n);
  std::generate(weights.begin(), weights.end(), draw);
  return weights;
}

std::vector<Edge> random_edges(rc::Random& random, int n, Shape shape) {
  if (shape == Shape::kAny) shape = static_cast<Shape>(between(random, 1, static_cast<int>(Shape::kSubcubic)));
  const int tries = shape == Shape::kSparse  ? between(random, n / 2, 3 * n)
                    : shape == Shape::kDense ? between(random, n * n / 5, n * n)
                                             : between(random, n, 30 * n);
  std::vector<Edge> edges;
  std::set<Edge> seen;
  std::vector<int> degree(n);
  for (int i = 0; i < tries; ++i) {
    const Vertex u = between(random, 0, n - 1);
    const Vertex v = between(random, 0, n - 1);
    if (u == v || (shape == Shape::kSubcubic && std::max(degree[u], degree[v]) == 3)) continue;
    if (!seen.insert({std::min(u, v), std::max(u, v)}).second) continue;
    edges.push_back({u, v});
    ++degree[u];
    ++degree[v];
  }
  return edges;
}

Instance random_instance(rc::Random random, const Family& family) {
  // The larger of two draws, since the larger graphs are the ones that branch.
  const auto draw = [&] { return between(random, family.min_vertices, family.max_vertices); };
  const int n = std::max(draw(), draw());
  Instance instance{random_weights(random, n, family.weights), random_edges(random, n, family.shape), {}};
  if (family.loops && n > 0 && between(random, 0, 4) == 0) {
    for (int extra = between(random, 1, 3); extra > 0; --extra) {
      const Vertex v = between(random, 0, n - 1);
      instance.edges.push_back({v, v});
      const Edge repeated = instance.edges[between(random, 0, static_cast<int>(instance.edges.size()) - 1)];
      instance.edges.push_back({repeated.v, repeated.u});
    }
  }
  return instance;
}

Instance without_vertex(Instance instance, Vertex gone) {
  instance.weights.erase(instance.weights.begin() + gone);
  std::erase_if(instance.edges, [&](Edge edge) { return edge.u == gone || edge.v == gone; });
  for (Edge& edge : instance.edges) edge = {edge.u - (edge.u > gone), edge.v - (edge.v > gone)};
  return instance;
}

// The index-th simpler instance: without a vertex, without an edge, with a weight of 1, or with a weight halved.
rc::Maybe<Instance> simpler(Instance instance, std::size_t index) {
  if (index < instance.size()) return without_vertex(std::move(instance), index);
  index -= instance.size();
  if (index < instance.edges.size()) {
    instance.edges.erase(instance.edges.begin() + index);
    return instance;
  }
  index -= instance.edges.size();
  Rational& weight = instance.weights[index / 2];
  if (index % 2 == 0 ? weight == 1 : weight < 4) return rc::Nothing;
  weight = index % 2 == 0 ? Rational(1) : (weight / 2).floor();
  return instance;
}

rc::Seq<Instance> shrinks(const Instance& instance) {
  return rc::seq::mapMaybe(rc::seq::range<std::size_t>(0, 3 * instance.size() + instance.edges.size()),
                           [instance](std::size_t index) { return simpler(instance, index); });
}

}  // namespace

rc::Gen<Instance> instances(Family family) {
  return [family](const rc::Random& random, int /*size*/) {
    return rc::shrinkable::shrinkRecur(random_instance(random, family), &shrinks);
  };
}

rc::Gen<Instance> search_instances() {
  return rc::gen::exec([] {
    const auto between = [](int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high)); };
    const int kind = between(0, 16);
    const Vertex size = kind == 0 ? between(129, 150) : kind == 1 ? between(140, 160) : between(1, 36);
    const unsigned percent = kind == 0 ? 93 : kind == 1 ? 0 : between(15, 70);
    const int spread = *rc::gen::element(1, 3, 200);
    std::mt19937 random(between(0, 1 << 30));
    Instance instance;
    for (Vertex v = 0; v < size; ++v) {
      instance.weights.emplace_back(static_cast<int>(random() % spread) + 1);
      for (Vertex u = 0; u < v; ++u) {
        const bool planted =
            kind == 1 && (v + 16 < size ? v % 2 == 1 && u + 1 == v : u + 16 >= size && random() % 3 == 0);
        if (planted || random() % 100 < percent) instance.edges.push_back({u, v});
      }
    }
    return instance;
  });
}

rc::Gen<Choices> random_choices() {
  return [](rc::Random random, int /*size*/) {
    std::vector<std::uint8_t> bytes(1000);
    std::generate(bytes.begin(), bytes.end(), [&] { return random.next(); });
    return rc::shrinkable::map(rc::shrinkable::shrinkRecur(bytes.size(), &rc::shrink::integral<std::size_t>),
                               [bytes](std::size_t size) {
                                 return Choices({bytes.begin(), bytes.begin() + size});
                               });
  };
}

void check_property(int cases, const std::function<void()>& property) {
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  parameters.maxSuccess = std::max(1, static_cast<int>(std::int64_t{parameters.maxSuccess} * cases / 100));
  const rc::detail::TestResult result =
      rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata(), parameters);
  if (result.is<rc::detail::SuccessResult>()) return;
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  ADD_FAILURE() << message.str();
}

}  // namespace test
}  // namespace wvc
