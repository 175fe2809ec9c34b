#include <gtest/gtest.h>

#include <map>
#include <sstream>

#include "solver/solve.hpp"
#include "tests/support/process.hpp"
#include "tests/tsur/audit.hpp"

namespace wvc::test {
namespace {

struct Witness {
  std::string name;
  Instance instance;
  std::vector<Vertex> cover;
  std::uint64_t t = 0;
  std::string optimum;
  std::vector<int> rules;

  friend void PrintTo(const Witness& witness, std::ostream* out) { *out << witness.name; }
};

std::vector<Witness> witnesses() {
  std::vector<Witness> all;
  std::istringstream file(read_file(source_path("tests/tsur/witnesses.txt")));
  for (std::string text; std::getline(file, text);) {
    std::istringstream line(text);
    std::string key;
    if (!(line >> key) || key == "#") continue;
    Witness& witness = key == "name" ? all.emplace_back() : all.back();
    if (key == "name") line >> witness.name;
    if (key == "t") line >> witness.t;
    if (key == "optimum") line >> witness.optimum;
    for (int number = 0; line >> number;) {
      if (key == "weights") witness.instance.weights.emplace_back(number);
      if (key == "cover") witness.cover.push_back(number);
      if (key == "rules") witness.rules.push_back(number);
      if (Vertex other = 0; key == "edges" && line.ignore() >> other) {
        witness.instance.edges.push_back({static_cast<Vertex>(number), other});
      }
    }
  }
  return all;
}

std::vector<Witness> traced_witnesses() {
  std::vector<Witness> traced = witnesses();
  std::erase_if(traced, [](const Witness& witness) { return witness.rules.empty(); });
  return traced;
}

class AnyWitness : public testing::TestWithParam<Witness> {};
class TracedWitness : public AnyWitness {};
INSTANTIATE_TEST_SUITE_P(Tsur, AnyWitness, testing::ValuesIn(witnesses()), testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Tsur, TracedWitness, testing::ValuesIn(traced_witnesses()), testing::PrintToStringParamName());

TEST_P(TracedWitness, AppliesTheRulesInOrder) {
  std::vector<int> trace;
  observe(GetParam().instance, GetParam().cover, true, [&](const Event& event) { trace.push_back(event.rule); });
  EXPECT_EQ(trace, GetParam().rules);
}

TEST_P(TracedWitness, CountsEachApplicationOnce) {
  Request request = paper_request(Algorithm::kTsur, true);
  request.guide = GetParam().cover;
  const solver::Statistics statistics = solve_and_check(GetParam().instance, request).statistics;
  std::map<std::string, std::uint64_t> expected;
  for (int rule = 1; rule <= 13; ++rule) expected[std::to_string(rule)] = std::ranges::count(GetParam().rules, rule);
  EXPECT_EQ(statistics.rules, expected);
  EXPECT_EQ(statistics.leaves, expected["1"]);
}

TEST_P(AnyWitness, IsSolvedInEveryWay) {
  for (const Algorithm algorithm : {Algorithm::kTsur, Algorithm::kShachnaiZehavi}) {
    for (const bool as_published : {true, false}) {
      for (const bool guided : {true, false}) {
        Request request = paper_request(algorithm, as_published);
        if (guided) request.guide = GetParam().cover;
        const Answer answer = solve_and_check(GetParam().instance, request);
        EXPECT_TRUE(answer.optimal);
        EXPECT_EQ(answer.weight.str(), GetParam().optimum);
        EXPECT_EQ(answer.statistics.t, guided ? std::nullopt : std::optional(GetParam().t));
        EXPECT_EQ(answer.statistics.guide_size, guided ? GetParam().cover.size() : GetParam().t);
      }
    }
  }
}

TEST_P(AnyWitness, FitsTheAnalysis) {
  EXPECT_NO_THROW(audit(GetParam().instance, GetParam().cover, true));
  EXPECT_NO_THROW(audit(GetParam().instance, GetParam().cover, false));
}

TEST(Witnesses, FireEveryRule) {
  std::set<int> fired;
  for (const Witness& witness : witnesses()) fired.merge(audit(witness.instance, witness.cover, true));
  EXPECT_EQ(fired.size(), 13U);
}

TEST(Witnesses, HaveTheirRuleNumbersInTheCertificate) {
  for (const Witness& witness : traced_witnesses()) {
    StringSink sink;
    Request request = paper_request(Algorithm::kTsur, true);
    request.guide = witness.cover;
    request.certificate = &sink;
    solver::solve(witness.instance, request);
    for (const int rule : witness.rules) {
      // Rules 3 and 10 change only U and q, and rule 1 has nothing to write for an empty graph.
      if (rule == 3 || rule == 10 || (rule == 1 && witness.rules.size() > 1)) continue;
      EXPECT_NE(sink.text().find("\nby " + std::to_string(rule) + "\n"), std::string::npos) << witness.name << rule;
    }
  }
}

}  // namespace
}  // namespace wvc::test
