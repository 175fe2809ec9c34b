// The search on bit sets, and what goes with it on dense graphs.
#include "solver/heuristic/plateau.hpp"
#include "solver/heuristic/tabu.hpp"
#include "solver/search/dense/orders.hpp"
#include "tests/solver/harness.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

// The search alone, with every kind of renumbering.
const solver::OptionValues kRestless = {{"graph.tiny-size", 0}, {"search.dense-density", 0}, {"dense.rival-share", 0},
                                        {"plan.size", 0},       {"plan.worth", 10},          {"plan.sort-worth", 0},
                                        {"plan.overrun", 0.1},  {"dense.long-row", 0},       {"dense.look", 0}};

solver::Request request_for(int format, const solver::OptionValues& options = {}, unsigned threads = 1) {
  solver::Request request;
  request.problem = Problem::kIndependentSet;
  request.certificate_format = format;
  request.options = options;
  request.threads = threads;
  return request;
}

TEST(Dense, EqualsBruteForceInBothFormatsWithAnyWeights) {
  int blocks = 0;
  check_property(150, [&] {
    const Instance instance = *rc::gen::resize(100, instances({.min_vertices = 20, .max_vertices = 40}));
    const Solved solved = solve_and_check(instance, request_for(*rc::gen::element(1, 2), kRestless));
    RC_ASSERT(solved.verdict.reason.empty());
    RC_ASSERT(solved.proved_optimal());
    RC_ASSERT(solved.answer.weight == optimum(instance, Problem::kIndependentSet));
    blocks += solved.certificate.find("\nsearch ") != std::string::npos;
  });
  EXPECT_GT(blocks, 0);
}

// Rows of each length, and nodes with more cliques than propagation sees.
std::vector<Instance> graphs_of_each_width() {
  return {random_graph(64, 0.2, 1, 1, 1),    random_graph(110, 0.2, 1, 200, 2), random_graph(150, 0.5, 7, 7, 3),
          random_graph(210, 0.6, 1, 200, 4), random_graph(330, 0.8, 1, 3, 5),   random_graph(450, 0.9, 1, 1, 6),
          random_graph(530, 0.92, 1, 50, 7)};
}

TEST(Dense, SearchesTheSameTreeWhateverIsWrittenAndWhateverTheProcessor) {
  for (const Instance& instance : graphs_of_each_width()) {
    const solver::Answer plain = solver::solve(instance, request_for(1));
    const Solved expanded = solve_and_check(instance, request_for(1));
    const Solved compact = solve_and_check(instance, request_for(2));
    for (const Solved* solved : {&expanded, &compact}) {
      EXPECT_TRUE(solved->proved_optimal()) << instance.size() << ": " << solved->verdict.reason;
      EXPECT_EQ(solved->answer.statistics.nodes, plain.statistics.nodes) << instance.size();
    }
    EXPECT_EQ(expanded.certificate.find("search"), std::string::npos);
    EXPECT_LT(5 * compact.certificate.size(), expanded.certificate.size()) << instance.size();
    for (const double instructions : {0, 1}) {
      StringSink sink;
      solver::Request request = request_for(2, {{"instructions", instructions}});
      request.certificate = &sink;
      solver::solve(instance, request);
      EXPECT_TRUE(sink.text() == compact.certificate) << instance.size();
    }
  }
}

TEST(Dense, SharesRenumberedNodesBetweenThreads) {
  const Instance instance = random_graph(100, 0.25, 5, 9, 1);
  const Rational weight = solver::solve(instance, request_for(1)).weight;
  for (const int format : {1, 2}) {
    const Solved solved = solve_and_check(instance, request_for(format, kRestless, 3));
    EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
    EXPECT_EQ(solved.answer.weight, weight);
    EXPECT_TRUE(solved.answer.statistics.rules.contains("subtree"));
  }
}

TEST(Dense, AStoppedSearchProvesTheLastTarget) {
  const Instance instance = random_graph(400, 0.3, 1, 1, 1);
  std::atomic<bool> stop = false;
  // A greedy packing of this graph has over 100 cliques, and its largest sets have about 21 vertices.
  class Stopper final : public Sink {
   public:
    explicit Stopper(std::atomic<bool>& stop) : stop_(stop) {}
    void write(std::string_view bytes) override {
      text += bytes;
      stop_ = text.size() > 300'000;
    }
    std::string text;

   private:
    std::atomic<bool>& stop_;
  } sink(stop);
  solver::Request request =
      request_for(2, {{"dense.rival-share", 0}, {"dense.straight", 0}, {"search.trial", 1e5}, {"plan.limit", 1e6}});
  request.stop = &stop;
  request.certificate = &sink;
  const solver::Answer answer = solver::solve(instance, request);
  const Solved solved{answer, {}, check(instance, sink.text)};
  EXPECT_TRUE(solved.verified()) << solved.verdict.reason;
  EXPECT_FALSE(answer.optimal);
  EXPECT_LT(answer.bound, Rational(70));
}

// The pairs of 19 things, adjacent if they meet. Its trees are huge, and a relaxation over cliques is tight.
TEST(Dense, TheRivalWinsWhereTheRelaxationIsTight) {
  Instance instance;
  std::vector<unsigned> pairs;
  for (unsigned i = 0; i < 19 * 19; ++i) {
    if (i / 19 < i % 19) pairs.push_back(1U << i / 19 | 1U << i % 19);
  }
  for (Vertex v = 0; v < pairs.size(); ++v) {
    instance.weights.emplace_back(1);
    for (Vertex u = 0; u < v; ++u) {
      if ((pairs[u] & pairs[v]) != 0) instance.edges.push_back({u, v});
    }
  }
  for (const double hopeless : {0.0, 1e18}) {
    const Solved solved = solve_and_check(instance, request_for(2, {{"dense.hopeless", hopeless}}));
    EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
    EXPECT_EQ(solved.answer.weight, Rational(9));
    EXPECT_TRUE(solved.answer.statistics.rules.contains("lp-bound"));
  }
}

TEST(Dense, EveryOrderIsAPermutation) {
  using solver::dense::Order;
  const solver::dense::BitGraph<Weight> graph(graph_of(random_graph(150, 0.6, 1, 5, 1)));
  for (const Order order : {Order::kDegree, Order::kWeightedDegree, Order::kLargeCliques, Order::kHeavyCliques,
                            Order::kGreedyCliquesLast}) {
    solver::Work work = 0;
    std::vector<Vertex> places = make_order(order, graph, rough_weights(graph), 10'000, work);
    std::ranges::sort(places);
    EXPECT_EQ(places, solver::dense::identity(150));
  }
}

TEST(Blocks, ProveTheSumOfTheirOptima) {
  Instance instance = random_graph(20, 0.6, 1, 1, 0);
  for (unsigned block = 1; block < 14; ++block) instance = side_by_side(instance, random_graph(20, 0.6, 1, 1, block));
  const solver::Answer apart = solver::solve(instance, request_for(1));
  // Further edges, none of them within that set.
  for (const Edge& edge : random_graph(280, 0.01, 1, 1, 1).edges) {
    const auto& [u, v] = edge;
    if (!std::ranges::binary_search(apart.vertices, u)) instance.edges.push_back(edge);
  }
  const Solved solved = solve_and_check(instance, request_for(1, {{"engine.relaxation", 0}, {"reduce.hub-degree", 0}}));
  EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
  EXPECT_EQ(solved.answer.weight, apart.weight);
  EXPECT_TRUE(solved.answer.statistics.rules.contains("block"));
}

TEST(DenseFirst, RunsJustTheWalksThatItsOptionsAllow) {
  const Instance instance = random_graph(130, 0.25, 1, 1, 1);
  const auto walks = [&](solver::OptionValues options) {
    options.insert({{"turn.slow", 0}, {"dense.turn", 1}, {"dense.rival-share", 0}});
    const Solved solved = solve_and_check(instance, request_for(2, options));
    EXPECT_TRUE(solved.proved_optimal()) << solved.verdict.reason;
    return std::pair(solved.answer.statistics.phases.contains("tabu"),
                     solved.answer.statistics.phases.contains("plateau"));
  };
  EXPECT_EQ(walks({}), std::pair(true, true));
  EXPECT_EQ(walks({{"engine.tabu", 0}}), std::pair(false, true));
  EXPECT_EQ(walks({{"plateau.degree", 100}}), std::pair(true, false));
  EXPECT_EQ(walks({{"engine.tabu", 0}, {"engine.plateau", 0}}), std::pair(false, false));
}

RC_GTEST_PROP(Tabu, FindsTheOptimumOfASmallGraph, ()) {
  const Instance instance = integer_instance(1, 16);
  RC_PRE(instance.size() > 0);
  const Weighted graph = graph_of(instance);
  std::vector<double> weights;
  for (const Weight weight : graph.weights) weights.push_back(ratio(weight * graph.size(), graph.total()));
  solver::Run run(kDefaults, nullptr);
  solver::TabuSearch tabu(graph.adjacency, weights, run);
  while (tabu.advance(1'000'000)) RC_ASSERT(graph.is_independent(tabu.best()));
  RC_ASSERT(Rational(graph.weight_of(tabu.best())) == optimum(instance, Problem::kIndependentSet));
}

RC_GTEST_PROP(Plateau, FindsALargestSetOfASmallGraph, ()) {
  Instance instance = integer_instance(1, 16);
  for (Vertex v = 0; v < instance.size(); ++v) instance.weights[v] = std::int64_t{1};
  const Weighted graph = graph_of(instance);
  solver::Run run(kDefaults, nullptr);
  solver::PlateauSearch plateau(graph.adjacency, run);
  while (plateau.advance(3'000'000)) RC_ASSERT(graph.is_independent(plateau.best()));
  RC_ASSERT(Rational(graph.weight_of(plateau.best())) == optimum(instance, Problem::kIndependentSet));
}

}  // namespace
}  // namespace wvc::test
