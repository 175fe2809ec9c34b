// All optima and the K best, against enumeration and through the checker.
#include <set>

#include "tests/solver/harness.hpp"
#include "tests/solver/list_requests.hpp"

namespace wvc::test {
namespace {

using End = solver::List::End;

// The weights of all solutions that obey the request, best first.
std::vector<Rational> enumerated(const Instance& instance, const solver::Request& request) {
  std::vector<Rational> weights;
  for (unsigned bits = 0; bits < 1U << instance.size(); ++bits) {
    const auto holds = [&](Vertex v) { return (bits >> v & 1) != 0; };
    if (!std::ranges::all_of(request.include, holds) || std::ranges::any_of(request.exclude, holds)) continue;
    std::vector<Vertex> vertices;
    for (Vertex v = 0; v < instance.size(); ++v) {
      if (holds(v)) vertices.push_back(v);
    }
    if (is_solution(instance, vertices, request.problem)) weights.push_back(weight_of(instance, vertices));
  }
  std::ranges::sort(weights);
  if (request.problem != Problem::kCover) std::ranges::reverse(weights);
  return weights;
}

struct Listed {
  Solved solved;
  solver::List list;
  std::vector<Rational> weights;
  std::string fault;  // Empty if the solutions are valid, distinct and in order, and the checker finds the same list.
};

Listed list_and_check(
    const Instance& instance, solver::Request request, const std::function<void()>& after = [] {}) {
  Listed listed;
  std::set<std::vector<Vertex>> seen;
  const auto require = [&](bool holds, const char* fault) { listed.fault += holds ? "" : fault; };
  const int sign = request.problem == Problem::kCover ? -1 : 1;
  request.on_solution = [&](const Rational& weight, Vertices given) {
    const std::vector<Vertex> vertices(given.begin(), given.end());
    require(is_solution(instance, vertices, request.problem) && weight_of(instance, vertices) == weight, "invalid ");
    require(seen.insert(vertices).second, "repeated ");
    require(listed.weights.empty() || listed.weights.back() * sign >= weight * sign, "unsorted ");
    listed.weights.push_back(weight);
    after();
  };
  listed.solved = solve_and_check(instance, request);
  const auto& [answer, certificate, verdict] = listed.solved;
  const solver::List& list = listed.list = answer.list.value_or(solver::List());
  listed.fault += verdict.reason;
  require(verdict.solutions == seen.size() && list.count == seen.size(), "miscounted ");
  require(answer.weight == listed.weights.front() && list.last_weight == listed.weights.back(), "misweighed ");
  require(verdict.weight == answer.weight.str() && verdict.bound == answer.bound.str(), "another bound ");
  require(verdict.others == list.others() && (!answer.optimal || verdict.status == Status::kOptimal), "another claim ");
  require(seen.contains(answer.vertices) && weight_of(instance, answer.vertices) == answer.weight, "another first ");
  for (const std::vector<Vertex>& vertices : seen) {
    std::string line = "\nsolution";
    for (const Vertex v : vertices) line += ' ' + std::to_string(v + 1);
    require(seen.size() > 200 || certificate.find(line + '\n') != std::string::npos, "uncertified ");
  }
  return listed;
}

TEST(List, HoldsWhatEnumerationFinds) {
  std::map<End, int> ends;
  int discounts = 0;
  check_property(600, [&] {
    const Instance instance = *instances({.max_vertices = 10});
    const solver::Request request = some_list_request(instance);
    std::vector<Rational> expected = enumerated(instance, request);
    const std::size_t all = expected.size();
    const std::size_t optima = std::ranges::count(expected, expected.front());
    const bool capped = optima > request.max_solutions.value_or(optima);
    expected.resize(std::min({request.best.value_or(optima), request.max_solutions.value_or(all), all}));

    const Listed listed = list_and_check(instance, request);
    RC_ASSERT(listed.fault.empty());
    RC_ASSERT(listed.weights == expected);
    RC_ASSERT(listed.list.end == (capped ? End::kCapped : End::kComplete));
    RC_ASSERT(listed.list.others_bound.has_value() == (expected.size() < all));
    RC_ASSERT(is_true(instance, listed.solved.verdict));
    ++ends[listed.list.end];
    discounts += listed.solved.certificate.find(" : ") != std::string::npos;
  });
  EXPECT_GT(ends[End::kCapped], 0);
  EXPECT_GT(discounts, 5);
}

TEST(List, AStoppedOneClaimsOnlyWhatIsTrue) {
  int incomplete = 0;
  check_property(300, [&] {
    const Instance instance = *instances({.max_vertices = 10});
    solver::Request request = some_list_request(instance);
    int left = *rc::gen::inRange(0, 4);
    std::atomic<bool> stop = left == 0;
    request.stop = &stop;
    const Listed listed = list_and_check(instance, request, [&] { stop = --left <= 0; });
    RC_ASSERT(listed.fault.empty());
    RC_ASSERT(is_true(instance, listed.solved.verdict));
    if (request.start) {
      const Rational gain = listed.weights.front() - weight_of(instance, *request.start);
      RC_ASSERT((request.problem == Problem::kCover ? -gain : gain) >= 0);
    }
    incomplete += listed.list.end == End::kStopped;
    RC_ASSERT(listed.solved.answer.optimal == (listed.list.end != End::kStopped));
    if (listed.list.end != End::kComplete) return;
    const std::vector<Rational> all = enumerated(instance, request);
    const std::uint64_t optima = std::ranges::count(all, all.front());
    RC_ASSERT(listed.list.count == std::min(request.best.value_or(optima), all.size()));
  });
  EXPECT_GT(incomplete, 5);
}

// The best solutions of two graphs side by side are sums of the best of each.
TEST(List, OfComponentsIsTheProductOfTheirLists) {
  const Instance left = random_mesh(12, 1, 200, 1);
  const Instance right = random_cubic(90, 90, 110, 2);
  for (const unsigned threads : {1, 3}) {
    solver::Request request;
    request.threads = threads;
    request.best = 40;
    std::vector<Rational> sums;
    const std::vector<Rational> rights = list_and_check(right, request).weights;
    for (const Rational& one : list_and_check(left, request).weights) {
      for (const Rational& other : rights) sums.push_back(one + other);
    }
    std::ranges::sort(sums);
    sums.resize(40);
    const Listed both = list_and_check(side_by_side(left, right), request);
    EXPECT_EQ(both.fault, "");
    EXPECT_EQ(both.weights, sums);
    EXPECT_EQ(both.list.end, End::kComplete);
  }
}

// The sets and steps that wait fill several megabytes, and so go to a file.
TEST(List, ALongOneHasEverySubsetSum) {
  Instance instance;
  for (Vertex pair = 0; pair < 200; ++pair) {
    instance.weights.insert(instance.weights.end(), {1 << 20, (1 << 20) + (1 << std::min<Vertex>(pair, 20))});
    instance.edges.push_back({2 * pair, 2 * pair + 1});
  }
  solver::Request request;
  request.best = 3000;
  request.options = {{"list.memory", 500}};
  const Listed listed = list_and_check(instance, request);
  EXPECT_EQ(listed.fault, "");
  ASSERT_EQ(listed.weights.size(), 3000);
  for (int place = 0; place < 3000; ++place) ASSERT_EQ(listed.weights[place], (200 << 20) + place);
}

TEST(List, OfCliquesNeedsNoComplement) {
  Instance ring{std::vector<Rational>(solver::kMaxExplicitClique + 1, 1), {{0, 2}, {100, 102}, {5000, 5002}}, {}};
  for (Vertex v = 0; v < ring.size(); ++v) ring.edges.push_back({v, (v + 1) % static_cast<Vertex>(ring.size())});
  solver::Request request;
  request.problem = Problem::kClique;
  request.all_optima = true;
  const Listed listed = list_and_check(ring, request);
  EXPECT_EQ(listed.fault, "");
  EXPECT_EQ(listed.weights, std::vector<Rational>(3, 3));
  EXPECT_EQ(listed.list.end, End::kComplete);
}

}  // namespace
}  // namespace wvc::test
