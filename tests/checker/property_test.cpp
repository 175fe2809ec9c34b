// Whatever the checker accepts is true, and it accepts what is valid.
#include <map>
#include <random>
#include <sstream>

#include "checker/open_rule.hpp"
#include "checker/scanner.hpp"
#include "solver/solve.hpp"
#include "tests/checker/cases.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_proof.hpp"

namespace wvc::test {
namespace {

constexpr Family kSmall = {.min_vertices = 1, .max_vertices = 9};

using Prover = std::string (*)(const Instance&, Choices&);

// Also requires that the proofs use each of the words.
void check_random_proofs(Prover prover, const std::vector<std::string>& wanted) {
  std::map<std::string, int> uses;
  check_property(1000, [&] {
    const Instance instance = *instances(kSmall);
    Choices choices = *random_choices();
    const std::string certificate = prover(instance, choices);
    RC_LOG() << certificate;
    const Verdict verdict = check(instance, certificate);
    RC_LOG() << verdict.reason;
    RC_ASSERT(verdict.status != Status::kRejected);
    RC_ASSERT(is_true(instance, verdict));
    std::istringstream words(certificate);
    for (std::string word; words >> word;) ++uses[word];
  });
  for (const std::string& word : wanted) EXPECT_GE(uses[word], 10) << word;
}

TEST(Checker, AcceptsRandomProofsWhichAreTrueAndUseEveryStep) {
  check_random_proofs(random_proof,
                      {"by", "clique", "cycle", "pack", "use", "fix", "struction", "replace", ":", "exclude", "with",
                       "without", "part", "lemma", "search", "optimal", "bounds", "independent-set"});
}

TEST(Checker, AcceptsRandomProofsByCells) {
  check_random_proofs(random_cell_proof,
                      {"bound", ":", "solution", "struction", "optimal", "bounds", "list", "none", "worse"});
}

TEST(Checker, FollowsTheRuleOfASearchAndAcceptsOnlyTrueMutants) {
  check_property(100, [] {
    const Instance instance = *search_instances();
    Choices steps = *random_choices();
    Choices changes = *random_choices();
    const std::string certificate = random_search_proof(instance, steps);
    const Verdict verdict = check(instance, certificate);
    RC_ASSERT(verdict.reason.empty());
    if (instance.size() > 40) return;
    RC_ASSERT(verdict.bound == optimum(instance, Problem::kIndependentSet).str());
    for (int i = 0; i < 10; ++i) {
      const Instance other = mutated(instance, changes);
      RC_ASSERT(is_true(other, check(other, certificate)));
    }
  });
}

// The root's children are large, yet far smaller than the root, so the checker renumbers even the leaves among them.
TEST(Checker, FollowsAWideSearchButNotBelowItsBar) {
  std::mt19937 random(1);
  Instance instance;
  for (Vertex v = 0; v < 420; ++v) {
    instance.weights.emplace_back(static_cast<int>(random() % 1000) + 1);
    for (Vertex u = 0; u < v; ++u) {
      if (random() % 4 != 0) instance.edges.push_back({u, v});
    }
  }
  StringSink sink;
  solver::Request request;
  request.certificate = &sink;
  request.certificate_format = 2;
  solver::solve(instance, request);
  std::string certificate = sink.text();
  ASSERT_EQ(check(instance, certificate).status, Status::kOptimal);

  const std::size_t bar = certificate.rfind("\nbar ");
  ASSERT_NE(bar, std::string::npos);
  const std::size_t length = certificate.find('\n', bar + 1) - bar;
  certificate.replace(bar, length, "\nbar " + std::to_string(std::stoi(certificate.substr(bar + 5, length)) - 100));
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "leaf", check(instance, certificate).reason);
}

// The tests above see only the fastest form of the rule that this processor can run.
TEST(Checker, TheRuleOfASearchIsTheSameOnEveryProcessor) {
  using wvc_check::Processor;
  using wvc_check::Word;
  std::mt19937_64 random(1);
  for (std::size_t words = 1; words <= 16; words = wvc_check::BitGraph::next_width(words)) {
    const std::size_t n = 64 * words;
    wvc_check::BitGraph graph{words, std::vector<std::int64_t>(n), std::vector<Word>(n * words)};
    for (std::size_t edge = 0; edge < n * n / 10; ++edge) {
      const std::size_t u = random() % n, v = (u + 1 + random() % (n - 1)) % n;
      graph.rows[u * words + v / 64] |= Word{1} << v % 64;
      graph.rows[v * words + u / 64] |= Word{1} << u % 64;
    }
    for (const int heaviest : {1, 9}) {
      graph.equal_weights = heaviest == 1;
      for (std::int64_t& weight : graph.weights) weight = 1 + random() % heaviest;
      std::vector<Word> candidates(words), expected(words), open(words);
      for (Word& word : candidates) word = random();
      bool any_open = true;
      for (std::int64_t budget = 0; any_open; budget += 1 + budget / 16) {
        any_open = find_open(graph, candidates.data(), budget, expected.data(), Processor::kAny);
        for (const Processor processor : {Processor::kCountsBits, Processor::kCountsInVectors}) {
          find_open(graph, candidates.data(), budget, open.data(), std::min(processor, wvc_check::this_processor()));
          ASSERT_EQ(open, expected) << words << " words, budget " << budget;
        }
      }
    }
  }
}

RC_GTEST_PROP(Checker, FindsNoMoreThanARandomProofProves, ()) {
  const Instance instance = *instances(kSmall);
  Choices choices = *random_choices();
  const std::string certificate = random_proof(instance, choices);
  const Verdict verdict = check(instance, certificate);
  const Rational better =
      Rational::parse(verdict.bound) + Rational::parse(verdict.problem == "cover" ? "1e-9" : "-1e-9");
  const std::string greedy = certificate.substr(0, certificate.rfind("claim")) + "claim bounds " +
                             Rational::parse(verdict.weight).fraction() + " " + better.fraction() + "\nqed\n";
  RC_ASSERT(check(instance, greedy).reason.find("but the steps prove") != std::string::npos);
}

TEST(Checker, AcceptsOnlyTrueMutants) {
  int accepted = 0;
  int rejected = 0;
  check_property(200, [&] {
    const Instance instance = *instances(kSmall);
    Choices steps = *random_choices();
    Choices changes = *random_choices();
    const std::string certificate = (steps.one_in(3) ? random_cell_proof : random_proof)(instance, steps);
    while (!changes.spent()) {
      const bool other_graph = changes.one_in(3);
      const Instance graph = other_graph ? mutated(instance, changes) : instance;
      std::string mutant = other_graph ? certificate : mutated(certificate, changes);
      if (changes.one_in(3)) mutant = mutated(mutant, changes);
      const Verdict verdict = check(graph, mutant);
      if (!is_true(graph, verdict)) RC_FAIL(to_dimacs(graph) + mutant);
      ++(verdict.status == Status::kRejected ? rejected : accepted);
    }
  });
  EXPECT_GT(accepted, 1000);
  EXPECT_GT(rejected, 1000);
}

RC_GTEST_PROP(Checker, AcceptsWhatTheSolverWritesAndOnlyItsTrueMutants, ()) {
  const Instance instance = *instances({.max_vertices = 36});
  Choices changes = *random_choices();
  StringSink sink;
  solver::Request request;
  request.problem = static_cast<Problem>(changes.below(3));
  request.certificate = &sink;
  const solver::Answer answer = solver::solve(instance, request);
  const Verdict verdict = check(instance, sink.text());
  RC_LOG() << sink.text() << verdict.reason;
  RC_ASSERT(verdict.status == Status::kOptimal);
  RC_ASSERT(verdict.weight == answer.weight.str());
  RC_ASSERT(is_true(instance, verdict));
  for (int i = 0; i < 10; ++i) RC_ASSERT(is_true(instance, check(instance, mutated(sink.text(), changes))));
}

RC_GTEST_PROP(Checker, RejectsEveryTruncation, ()) {
  const Instance instance = *instances({.max_vertices = 5});
  Choices choices = *random_choices();
  const std::string graph = to_dimacs(instance);
  const std::string certificate = random_proof(instance, choices);
  for (std::size_t size = 0; size < certificate.size(); ++size) {
    RC_ASSERT(check(graph, certificate.substr(0, size)).status == Status::kRejected);
  }
}

// Both files are read in blocks, the first of 512 bytes. The padding moves its end through every byte.
TEST(Checker, ReadsAcrossTheEndOfItsBuffer) {
  const std::string graph = "5 5 10\r\n3.0 2 5\r\n04 1 3\r\n3 2 4\r\n5 3 5\r\n2 4 1\r\n";
  const std::string certificate = five_cycle_proof();
  for (std::size_t padding = 0; padding <= 512; ++padding) {
    const std::string blanks(padding, ' ');
    EXPECT_EQ(check(blanks + graph, blanks + certificate).weight, "8") << padding;
  }
  for (std::size_t padding = 0; padding <= 512; ++padding) {
    const std::string unweighted = std::string(padding, ' ') + "2 1\r\n2\r\n1";
    EXPECT_EQ(check(unweighted, proof(2, "clique 1 1 2;end;cover 1;claim optimal 1")).weight, "1") << padding;
  }
}

// A large sparse frame has no adjacency matrix, and a small subgraph does not walk the neighbours of its hub.
TEST(Checker, LargeFramesHaveTheSameEdges) {
  constexpr Vertex kLeaves = 10'000;
  Instance star{std::vector<Rational>(kLeaves + 1, 1), {}, {}};
  for (Vertex leaf = 1; leaf <= kLeaves; ++leaf) star.edges.push_back({0, leaf});
  const auto reason = [&](const std::string& steps) {
    return check(star, proof(kLeaves + 1, steps + ";end;cover 1;claim optimal 1")).reason;
  };
  EXPECT_EQ(reason("clique 1 1 5000"), "");
  EXPECT_EQ(reason("part 1 7 1 9;clique 1 2 3;end"), "");
  EXPECT_EQ(reason("clique 1 2 3"), "line 5: clique: vertex 3 is not adjacent to vertex 2");
  EXPECT_EQ(reason("part 1 7 1 9;clique 1 1 3;end"), "line 6: clique: vertex 3 is not adjacent to vertex 1");
}

wvc_check::Number as_number(const Rational& value) {
  return wvc_check::fraction((value < 0 ? -value : value).fraction()).value_or(0) * (value < 0 ? -1 : 1);
}

// The solver's rationals are a separate implementation.
TEST(Checker, ArithmeticAgreesWithTheSolvers) {
  const auto draw = [] {
    const auto part = [] {
      const char* landmark = *rc::gen::element<const char*>("2", "10", "3037000500", "4611686018427387904",
                                                            "9223372036854775808", "18446744073709551616", "1e40");
      return Rational::parse(landmark) + *rc::gen::element(0, 1, -1);
    };
    const Rational top = part() * *rc::gen::element(1, -1, 1, -1, 0);
    return *rc::gen::element(false, true) ? top / part() : top;
  };
  check_property(2000, [&] {
    const Rational a = draw();
    const Rational b = draw();
    const wvc_check::Number x = as_number(a);
    const wvc_check::Number y = as_number(b);
    RC_ASSERT((x + y).str() == (a + b).str());
    RC_ASSERT((x - y).str() == (a - b).str());
    RC_ASSERT((x * y).str() == (a * b).str());
    RC_ASSERT(((x <=> y) == (a <=> b)));
    RC_ASSERT(x.positive() == (a > 0));
    RC_ASSERT(x.is_integer() == a.is_integer());
    if (b <= 0) return;
    RC_ASSERT((x / y).str() == (a / b).str());
    RC_ASSERT(x.rounded_down(y).str() == ((a / b).floor() * b).str());
  });
}

RC_GTEST_PROP(Checker, ReadsLongNumbersDigitForDigit, ()) {
  const std::string digits =
      "1" + *rc::gen::container<std::string>(*rc::gen::inRange(990, 4100), rc::gen::element('0', '0', '7'));
  RC_ASSERT(wvc_check::Number::decimal(digits).str() == digits);
}

RC_GTEST_PROP(Oracle, AgreesWithTryingEverySubset, ()) {
  const Instance instance = *instances({.max_vertices = 8});
  for (const Problem problem : {Problem::kCover, Problem::kIndependentSet, Problem::kClique}) {
    RC_ASSERT(is_solution(instance, best_solution(instance, problem), problem));
    const Rational best = optimum(instance, problem);
    for (unsigned bits = 0; bits < 1U << instance.size(); ++bits) {
      std::vector<Vertex> subset;
      for (Vertex v = 0; v < instance.size(); ++v) {
        if ((bits >> v & 1) != 0) subset.push_back(v);
      }
      if (!is_solution(instance, subset, problem)) continue;
      const Rational weight = weight_of(instance, subset);
      RC_ASSERT((problem == Problem::kCover ? weight - best : best - weight) >= 0);
    }
  }
}

}  // namespace
}  // namespace wvc::test
