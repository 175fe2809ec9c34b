#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <future>
#include <random>

#include "tests/support/process.hpp"
#include "wvc/wvc.hpp"

namespace wvc::test {
namespace {

using Ids = std::vector<std::uint32_t>;

const Graph kPath = {{Weight("1/3"), Weight("0.5"), Weight("1/3")}, {{0, 1}, {1, 2}}};

// No solver finishes this.
Graph hard_graph() {
  constexpr std::uint32_t kSize = 2000;
  Graph graph{std::vector<Weight>(kSize, 1)};
  std::mt19937 random(1);
  while (graph.edges.size() < 10 * kSize) graph.edges.emplace_back(random() % kSize, random() % kSize);
  return graph;
}

int checker_code(const Graph& graph, const TempDir& folder) {
  write_dimacs(graph, folder.path("graph"));
  return run({program("wvc-check"), folder.path("graph"), folder.path("proof")}).exit_code;
}

TEST(Api, WeightsAreExactAndHaveOneSpelling) {
  EXPECT_EQ(Weight("26/10"), Weight("2.60"));
  EXPECT_EQ(Weight("8e+20").str(), "800000000000000000000");
  EXPECT_EQ(Weight(UINT64_MAX).str(), "18446744073709551615");
  EXPECT_EQ(Weight("-1/4").to_double(), -0.25);
  EXPECT_EQ(Weight(), 0);
  static_assert(!std::is_constructible_v<Weight, double>);
  for (const char* text : {"", "1/0", "nan", "1,5"}) EXPECT_THROW(Weight{text}, Error) << text;
}

TEST(Api, SolvesEachProblemWithACertificate) {
  const TempDir folder;
  const std::tuple<Problem, const char*, std::size_t> cases[] = {
      {Problem::kCover, "0.5", 1}, {Problem::kIndependentSet, "2/3", 2}, {Problem::kClique, "5/6", 2}};
  for (const auto& [problem, weight, size] : cases) {
    const Result result = solve(kPath, {.problem = problem, .threads = 1, .certificate = folder.path("proof")});
    EXPECT_TRUE(result.optimal);
    EXPECT_EQ(result.weight.str(), weight);
    EXPECT_EQ(result.bound.str(), weight);
    EXPECT_EQ(result.vertices.size(), size);
    EXPECT_EQ(checker_code(kPath, folder), 0);
  }
}

TEST(Api, EveryAlgorithmFindsTheCover) {
  for (const Algorithm algorithm : {Algorithm::kAuto, Algorithm::kTsur, Algorithm::kShachnaiZehavi}) {
    EXPECT_EQ(solve(kPath, {.algorithm = algorithm}).vertices, Ids{1});
  }
}

TEST(Api, ATimeLimitGivesCertifiedBounds) {
  const TempDir folder;
  const Graph graph = hard_graph();
  const Result result =
      solve(graph, {.time_limit = std::chrono::milliseconds(20), .certificate = folder.path("proof")});
  EXPECT_FALSE(result.optimal);
  EXPECT_LT(result.bound.to_double(), result.weight.to_double());
  EXPECT_EQ(checker_code(graph, folder), 3);
}

TEST(Api, AnotherThreadCanStopIt) {
  std::stop_source source;
  std::future<Result> result =
      std::async(std::launch::async, [token = source.get_token()] { return solve(hard_graph(), {.stop = token}); });
  EXPECT_EQ(result.wait_for(std::chrono::milliseconds(50)), std::future_status::timeout);
  source.request_stop();
  EXPECT_FALSE(result.get().optimal);
}

TEST(Api, ReportsProgressAndPassesOnWhatTheCallbackThrows) {
  const auto report = [](const Progress& progress) {
    EXPECT_LT(progress.bound.to_double(), progress.weight.to_double());
    throw std::out_of_range("enough");
  };
  EXPECT_THROW(solve(hard_graph(), {.time_limit = std::chrono::minutes(5), .progress = report}), std::out_of_range);
}

TEST(Api, ReadsNamedGraphs) {
  const TempDir folder;
  const Graph graph = read_graph(folder.write("links.csv", "source,target\nx,y\ny,z\n"));
  EXPECT_EQ(graph.names, (std::vector<std::string>{"x", "y", "z"}));
  EXPECT_EQ(graph.edges, kPath.edges);
  write_dimacs(kPath, folder.path("path"));
  EXPECT_EQ(read_graph(folder.path("path")).weights, kPath.weights);
}

TEST(Api, ReadsWithOptionsAndNamesThemInErrors) {
  const TempDir folder;
  const std::string table = folder.write("pairs", "p;q;r;k\n1;x;y;0,5\n2;y;z;0,1\n3;z;z;0,5\n");
  std::string notices;
  const Graph graph = read_graph(table, {.weights = folder.write("w", "x 1\ny 2\nz 3\nlone 4\n"),
                                         .columns = {"q", "r"},
                                         .where = {"k>0.1"},
                                         .ignore_loops = true,
                                         .notice = [&](const std::string& text) { notices += text; }});
  EXPECT_EQ(graph.weights, (std::vector<Weight>{1, 2, 3, 4}));
  EXPECT_EQ(graph.edges, (decltype(graph.edges){{0, 1}}));
  EXPECT_NE(notices.find("'lone'"), std::string::npos);
  EXPECT_THROW(read_graph(table, {.format = "none"}), Error);
  try {
    read_graph(table);
    ADD_FAILURE();
  } catch (const Error& error) {
    EXPECT_NE(std::string(error.what()).find(R"(Use .columns = {"A", "B"})"), std::string::npos) << error.what();
  }
}

TEST(Api, TakesTheSolversOptions) {
  const TempDir folder;
  std::string lines;
  Options options{
      .certificate = folder.path("proof"), .certificate_format = 2, .seed = 7, .verbose = [&](const std::string& line) {
        lines += line;
      }};
  for (const Option& option : list_options()) options.options[option.name] = option.initial;
  const Result result = solve(kPath, options);
  EXPECT_TRUE(std::ranges::any_of(result.phases, [&](const auto& phase) {
    return lines.find(phase.first) != std::string::npos;
  })) << lines;
  EXPECT_TRUE(read_file(folder.path("proof")).starts_with("wvc-certificate 2"));
  EXPECT_THROW(solve(kPath, {.options = {{"no such option", 1}}}), Error);
}

TEST(Api, TakesForcedVerticesAStartAndAGuide) {
  EXPECT_EQ(solve(kPath, {.exclude = {1}}).vertices, (Ids{0, 2}));
  EXPECT_EQ(solve(kPath, {.include = {0}, .start = Ids{0, 1}}).vertices, (Ids{0, 2}));
  EXPECT_THROW(solve(kPath, {.exclude = {0, 1}}), Error);
  EXPECT_THROW(solve(kPath, {.start = Ids{0}}), Error);
  EXPECT_EQ(solve(kPath, {.algorithm = Algorithm::kTsur, .guide = Ids{0, 2}, .as_published = true}).guide_size, 2);
  EXPECT_EQ(solve(kPath, {.algorithm = Algorithm::kTsur}).t, 1);
}

TEST(Api, ListsSolutionsInTheResultOrOneByOne) {
  const Graph square = {{1, 1, 1, 1}, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}};
  const Result best = solve(square, {.include = {0}, .best = 2});
  ASSERT_EQ(best.solutions.size(), 2);
  EXPECT_EQ(best.solutions[0].vertices, (Ids{0, 2}));
  EXPECT_EQ(best.solutions[1].weight, 3);
  EXPECT_TRUE(best.listing && best.listing->complete && best.listing->others_bound == Weight(3));

  int seen = 0;
  const Result capped =
      solve(square, {.all_optima = true, .max_solutions = 1, .on_solution = [&](const Solution&) { ++seen; }});
  EXPECT_EQ(seen, 1);
  EXPECT_TRUE(capped.solutions.empty() && capped.listing && capped.listing->capped && !capped.listing->complete);
  EXPECT_THROW(solve(square, {.all_optima = true, .best = 2}), Error);
}

TEST(Api, BadInputThrowsAndKeepsAnEarlierCertificate) {
  const TempDir folder;
  const std::string earlier = folder.write("proof", "earlier");
  EXPECT_THROW(solve({{1, 1}, {{0, 2}}}, {.certificate = earlier}), Error);
  EXPECT_EQ(read_file(earlier), "earlier");
  EXPECT_THROW(solve({{1, 1}, {}, {"one name"}}), Error);
  EXPECT_THROW(solve(kPath, {.threads = 5000}), Error);
  EXPECT_THROW(solve(kPath, {.time_limit = std::chrono::duration<double>(NAN)}), Error);
  EXPECT_THROW(solve(kPath, {.certificate = folder.path("no/folder")}), Error);
  EXPECT_THROW(read_graph(folder.path("missing")), Error);
  EXPECT_THROW(read_graph(folder.write("short", "p edge 2 1\ne 1 3\n")), Error);
}

}  // namespace
}  // namespace wvc::test
