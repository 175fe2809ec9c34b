// Ties the C++ to Tsur's theorem: as published, it must have the weight and the leaves of the model in proofs/tsur.
#include <algorithm>
#include <numeric>
#include <set>

#include "tests/cli/program.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/generators.hpp"
#include "tests/tsur/graphs.hpp"

namespace wvc::test {
namespace {

// The text of the first value with this key.
std::string field(const std::string& json, const std::string& key) {
  const std::size_t at = json.find('"' + key + "\":");
  if (at == std::string::npos) throw std::runtime_error("there is no " + key + " in " + json);
  const std::size_t start = json.find_first_not_of(' ', at + key.size() + 3);
  return json.substr(start, json.find_first_of(",}\n", start) - start);
}

std::string output_of(const std::vector<std::string>& command) {
  const Outcome outcome = run(command);
  if (outcome.exit_code != 0) throw std::runtime_error(command.front() + " failed: " + outcome.err);
  return outcome.out;
}

// Ties go to the lowest vertex, so the generators' own numbering would hide many of them.
void renumber(Planted& planted, std::mt19937& random) {
  std::vector<Vertex> place(planted.instance.size());
  std::iota(place.begin(), place.end(), 0);
  std::ranges::shuffle(place, random);
  for (auto& [u, v] : planted.instance.edges) std::tie(u, v) = std::pair(place[u], place[v]);
  for (Vertex& v : planted.cover) v = place[v];
}

// One end of each edge. It is seldom minimal, and often has triangles without an f.
Planted with_any_cover(const Instance& instance, std::mt19937& random) {
  std::set<Vertex> cover;
  for (const auto [u, v] : instance.edges) {
    if (!cover.contains(u) && !cover.contains(v)) cover.insert(random() % 2 == 0 ? u : v);
  }
  return {instance, {cover.begin(), cover.end()}};
}

Planted any_case() {
  std::mt19937 random = seeded();
  switch (size_in(0, 4)) {
    case 0: return with_any_cover(*instances({11, 40, Shape::kSubcubic}), random);
    case 1: return with_any_cover(random_cubic(2 * size_in(6, 20), random), random);
    case 2: return with_any_cover(truncated(random_cubic(2 * size_in(2, 7), random), random), random);
    case 3: return planted_pairs(size_in(8, 26), random);
    default: return planted_shapes(size_in(8, 22), random);
  }
}

TEST(TsurModel, HasTheWeightAndTheLeavesOfThePublishedForm) {
  const TempDir folder;
  std::set<int> fired;
  check_property(200, [&] {
    Planted planted = any_case();
    std::mt19937 random = seeded();
    renumber(planted, random);
    std::string names;
    for (const Vertex v : planted.cover) names += std::to_string(v + 1) + '\n';
    RC_LOG() << to_dimacs(planted.instance) << "guide:\n" << names;
    const std::string graph = folder.write("graph.dimacs", to_dimacs(planted.instance));
    const std::string guide = folder.write("guide", names);
    for (const std::string algorithm : {"tsur", "shachnai-zehavi"}) {
      const std::string model =
          output_of({program("wvc-tsur-model"), graph, guide, "--algorithm", algorithm, "--json"});
      const std::string solver =
          output_of({program("wvc"), graph, "--algorithm", algorithm, "--as-published", "--guide", guide, "--json"});
      RC_ASSERT(field(model, "weight") == field(solver, "weight"));
      RC_ASSERT(field(model, "leaves") == field(solver, "leaves"));
      for (int rule = 1; rule <= 13; ++rule) {
        if (field(solver, std::to_string(rule)) != "0") fired.insert(rule);
      }
    }
  });
  EXPECT_EQ(fired.size(), 13U);
}

TEST_F(Program, TheModelSolvesFromAGuide) {
  folder_.write("guide", "1\r\n\n3\n3");
  EXPECT_EQ(succeeds("wvc-tsur-model path guide --json"), "{\"weight\": \"2.6\", \"leaves\": 1, \"cover\": [2]}\n");
  EXPECT_EQ(succeeds("wvc-tsur-model path guide"), "weight 2.6\nleaves 1\ncover 2\n");
}

TEST_F(Program, TheModelRefusesWhatTheTheoremExcludes) {
  folder_.write("star", "p edge 5 4\ne 1 2\ne 1 3\ne 1 4\ne 1 5\n");
  fails("wvc-tsur-model star <(echo 1)", 2, "star: vertex 1 has degree 4");
  fails("wvc-tsur-model path <(echo 1)", 2, "the guide is no cover: it misses the edge from 2 to 3");
  for (const std::string line : {"0", "4", "-1", "1 3", "0x2"}) {
    fails("wvc-tsur-model path <(printf '2\\n" + line + "')", 2, "line 2: expected a vertex from 1 to 3");
  }
  fails("wvc-tsur-model links <(echo 1)", 2, "links: line 1");
  fails("wvc-tsur-model path missing", 2, "cannot read missing");
  fails("wvc-tsur-model path", 2, "expected a graph and a guide");
}

}  // namespace
}  // namespace wvc::test
