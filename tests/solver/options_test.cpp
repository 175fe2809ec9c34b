// Any options in range give a right, certified answer. Through them, small graphs reach every engine and hand-over.
#include <fstream>
#include <set>

#include "solver/system/resources.hpp"
#include "tests/solver/harness.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/process.hpp"

namespace wvc::test {
namespace {

using Choice = std::pair<std::string, double>;

// Values that keep a small graph from being solved before the engines see it, or that pick one of them.
const std::vector<std::vector<Choice>> kDetours = {
    {{"graph.tiny-size", 0},
     {"growth.keep", 0},
     {"reduce.low-degree", 0},
     {"reduce.hub-degree", 0},
     {"reduce.flow-phases", 0}},
    {{"root.batches", 0}, {"root.rounds", 1}, {"lp.passes", 1}, {"dive.rounds", 1}, {"anneal.work", 1}},
    {{"graph.mesh-size", 0}, {"graph.mesh-depth", 0}, {"region.size", 6}, {"window.gap", 0}, {"window.size", 4}},
    {{"search.dense-density", 1}, {"node.least-fixed", 0}},
    {{"plan.size", 0}, {"plan.worth", 10}, {"plan.sort-worth", 0}, {"dense.long-row", 0}, {"dense.look", 0}},
    {{"dense.rival-least", 0}, {"dense.rival-share", 100}, {"dense.hopeless", 0}},
    {{"dense.rival-least", 0}, {"block.size", 8}, {"block.edges", 0}},
    {{"search.trial", 1}, {"search.last-pass", 1}, {"turn.short", 1}, {"turn.long", 1}, {"turn.size", 0}},
    {{"turn.slow", 0},
     {"plateau.degree", 0},
     {"presolve.credit", 0},
     {"turn.short", 1},
     {"turn.first", 0},
     {"turn.size", 0}},
    {{"tsur.hand-over", 1}, {"tsur.bounded-size", 0}},
    {{"graph.cached-vertices", 1}, {"graph.tier-size", 1}},
    {{"graph.peeling-size", 4}, {"graph.peeling-density", 0.8}},
    {{"lp.half-degree", 0}, {"lp.half-density", 1}, {"lp.half-start", 1000}, {"lp.scaled-degree", 0}},
    {{"sat.unit", 0}, {"turn.slow", 0}, {"presolve.slow-edges", 0}, {"presolve.struction-degree", 0}},
    {{"sat.unit", 0}, {"turn.slow", 0}, {"sat.margin", 1}, {"core.least-cost", 0.001}, {"engine.cores", 10}},
    {{"sat.coverage", 0}, {"engine.local-search", 0}, {"engine.dive", 0}, {"engine.tabu", 0}, {"engine.blocks", 0}},
    {{"lp.cycle-half-start", 1000}, {"lp.cycle-half-period", 1}, {"lp.clique-degree", 100}},
    {{"threads.nodes", 0}, {"threads.shared-size", 1}, {"threads.shared-entries", 20}},
};

// Shrinks towards the defaults.
solver::OptionValues random_options() {
  static const std::vector<solver::Option> table = solver::list_options();
  solver::OptionValues values;
  for (const std::vector<Choice>& detour : kDetours) {
    const int odds = &detour < &kDetours[2] ? 8 : 2;
    if (*rc::gen::resize(100, rc::gen::inRange(0, odds)) > 0) values.insert(detour.begin(), detour.end());
  }
  const auto place = rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, table.size()));
  const auto level = rc::gen::element(0.0, 1.0, 1e-4, 0.01, 0.5);
  using Picks = std::vector<std::pair<std::size_t, double>>;
  for (const auto& [i, share] : *rc::gen::resize(12, rc::gen::container<Picks>(rc::gen::pair(place, level)))) {
    values[table[i].name] = share == 1 ? table[i].max : table[i].min + share * (table[i].max - table[i].min);
  }
  return values;
}

Instance random_instance() {
  const Shape shape = *rc::gen::element(Shape::kAny, Shape::kSparse, Shape::kSubcubic);
  Instance instance = *rc::gen::resize(100, instances({.min_vertices = 10, .max_vertices = 36, .shape = shape}));
  if (*rc::gen::resize(100, rc::gen::inRange(0, 10)) == 9) {
    for (Vertex v = 0; v < instance.size(); ++v) instance.weights[v] = std::int64_t{v % 3} * 1'000'000'000 + v % 5;
  }
  return instance;
}

TEST(Options, AnyValuesGiveTheOptimumWithItsProof) {
  std::set<std::string> seen;
  check_property(1200, [&] {
    const bool planted = *rc::gen::resize(100, rc::gen::inRange(0, 10)) == 9;
    const Instance instance = planted ? planted_groups(12, 5, 22, *rc::gen::arbitrary<unsigned>()) : random_instance();
    solver::Request request;
    request.options = random_options();
    if (planted) request.options.merge(options_for_formulas());
    request.problem = *rc::gen::element(Problem::kCover, Problem::kIndependentSet, Problem::kClique);
    request.threads = *rc::gen::element(1, 1, 1, 3);
    request.certificate_format = *rc::gen::element(1, 2);
    if (request.certificate_format == 2 && *rc::gen::element(false, false, false, true)) request.best = 3;
    RC_LOG() << rc::toString(request.options);
    const Solved solved = solve_and_check(instance, request);
    RC_ASSERT(solved.verdict.reason.empty());
    RC_ASSERT(solved.proved_optimal());
    RC_ASSERT(solved.answer.weight == optimum(instance, request.problem));
    for (const auto& [phase, seconds] : solved.answer.statistics.phases) seen.insert(phase);
    for (const auto& [rule, count] : solved.answer.statistics.rules) seen.insert("by " + rule);
  });
  std::vector<std::string> wanted = {"structions", "deletions", "renumber",  "peeling",
                                     "guide",      "by tier",   "by region", "by core"};
  for (const solver::Option& option : solver::list_options()) {
    if (option.name.starts_with("engine.")) wanted.push_back(option.name.substr(7));
  }
  for (const std::string& name : wanted) EXPECT_TRUE(seen.contains(name)) << name;
}

TEST(Options, EachEndOfEachRangeSolvesAHardGraph) {
  const Instance instance = side_by_side(random_cubic(70, 90, 110, 1), random_graph(56, 0.2, 1, 9, 2));
  const Rational weight = solver::solve(instance, {}).weight;
  for (const solver::Option& option : solver::list_options()) {
    EXPECT_TRUE(option.min <= option.initial && option.initial <= option.max) << option.name;
    for (const double value : {option.min, option.max}) {
      solver::Request request;
      request.options = {{option.name, value}};
      const Solved solved = solve_and_check(instance, request);
      EXPECT_TRUE(solved.proved_optimal() && solved.answer.weight == weight) << option.name << '=' << value;
    }
  }
}

TEST(Options, ASwitchTurnsItsTechniqueOff) {
  const Instance instance = random_cubic(250, 90, 110, 1);
  solver::Request request;
  request.options = {{"node.least-fixed", 0}};
  const solver::Statistics on = solver::solve(instance, request).statistics;
  request.options = {{"reduce.fold", 0}, {"engine.dive", 0}, {"node.least-fixed", 1}};
  const solver::Statistics off = solver::solve(instance, request).statistics;
  for (const solver::Statistics* statistics : {&on, &off}) {
    EXPECT_EQ(statistics->rules.contains("fold"), statistics == &on);
    EXPECT_EQ(statistics->rules.contains("reduced-cost"), statistics == &on);
    EXPECT_EQ(statistics->phases.contains("dive"), statistics == &on);
  }
}

TEST(Options, RefuseUnknownNamesAndValuesOutOfRange) {
  for (const Choice& choice : std::vector<Choice>{{"sead", 1}, {"seed", -1}, {"lp.passes", 1e9}, {"seed", NAN}}) {
    EXPECT_THROW(solver::settings_of({choice}), InputError) << choice.first;
  }
}

TEST(Options, OneSeedGivesOneCertificateWhoeverWatches) {
  const Instance instance = side_by_side(random_cubic(160, 90, 110, 1), random_cubic(150, 90, 110, 2));
  solver::Request request;
  request.options = {{"seed", 5}};
  const std::string quiet = solve_and_check(instance, request).certificate;
  std::vector<solver::Progress> lines;
  request.on_phase = [&](const solver::Progress& line) { lines.push_back(line); };
  const Solved watched = solve_and_check(instance, request);
  EXPECT_TRUE(watched.certificate == quiet);
  EXPECT_TRUE(solve_and_check(instance).certificate != quiet);
  ASSERT_GT(lines.size(), 5U);
  EXPECT_GT(lines.front().vertices, instance.size() - 20);
  EXPECT_EQ(lines.back().vertices, 0U);
  EXPECT_EQ(lines.back().bound, watched.answer.weight);
}

TEST(Resources, TakeTheTightestLimitOfTheGroupsAboveInEitherVersion) {
  const auto limits_of = [](const std::map<std::string, std::string>& files) {
    const TempDir folder;
    const std::filesystem::path root = folder.path("root");
    for (const auto& [name, text] : files) {
      std::filesystem::create_directories((root / name).parent_path());
      std::ofstream(root / name) << text;
    }
    return group_limits(root);
  };
  const GroupLimits second = limits_of({{"proc/self/cgroup", "0::/a/b\n"},
                                        {"sys/fs/cgroup/a/cpu.max", "150000 100000\n"},
                                        {"sys/fs/cgroup/a/memory.max", "max\n"},
                                        {"sys/fs/cgroup/a/b/cpu.max", "max 100000\n"},
                                        {"sys/fs/cgroup/a/b/memory.max", "4096000\n"}});
  EXPECT_EQ(second.cores, 1.5);
  EXPECT_EQ(second.memory, 4096000U);
  const GroupLimits first = limits_of({{"proc/self/cgroup", "4:memory:/hidden\n2:cpu,cpuacct:/hidden\n"},
                                       {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n"},
                                       {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
                                       {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"}});
  EXPECT_EQ(first.cores, 3);
  EXPECT_EQ(first.memory, std::nullopt);
}

}  // namespace
}  // namespace wvc::test
