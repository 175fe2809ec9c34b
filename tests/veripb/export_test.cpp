#include "solver/veripb/export.hpp"

#include <algorithm>
#include <random>
#include <set>
#include <sstream>

#include "solver/solve.hpp"
#include "solver/veripb/formula.hpp"
#include "tests/explain/damage.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/process.hpp"

namespace wvc::test {
namespace {

using solver::Problem;

const Instance kFiveCycle = {{3, 4, 3, 5, 2}, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}, {}};

// What VeriPB concludes, as "L <= obj <= U", or why it does not. No checker of ours sees the certificate first.
std::string conclusion(const Instance& instance, const std::string& certificate) {
  StringSink formula, proof;
  veripb::Export exported(instance, proof);
  exported.write(certificate);
  if (!exported.complete()) return "not exported";
  veripb::write_formula(instance, exported.claim(), exported.tallied(), formula);
  const TempDir folder;
  const Outcome outcome = run({"veripb", folder.write("f.opb", formula.text()), folder.write("p.pbp", proof.text())});
  const std::string mark = "s VERIFIED BOUNDS ";
  const std::size_t place = outcome.out.find(mark);
  if (outcome.exit_code != 0 || place == std::string::npos) return "rejected: " + outcome.err;
  // A warning would tell of an unchecked assumption.
  if (outcome.out.find("Warning") != std::string::npos) return outcome.out;
  return outcome.out.substr(place + mark.size(), outcome.out.find('\n', place) - place - mark.size());
}

// The checker's verdict in the terms of the formula.
std::string expected(const Instance& instance, const Verdict& verdict) {
  Rational scale = 1, total;
  for (const Rational& weight : instance.weights) {
    scale *= (weight * scale).denominator();
    total += weight;
  }
  const auto of_cover = [&](const std::string& text) {
    const Rational weight = Rational::parse(text);
    return (verdict.problem == "cover" ? weight : total - weight) * scale;
  };
  return (-(-of_cover(verdict.bound)).floor()).str() + " <= obj <= " + of_cover(verdict.weight).str();
}

// Counts the kinds of step that were confirmed, so that a test can show that it met them.
class Confirmer {
 public:
  void operator()(const Instance& instance, const std::string& certificate) {
    RC_LOG() << certificate;
    const Verdict verdict = check(instance, certificate);
    RC_ASSERT(verdict.status != Status::kRejected);
    RC_ASSERT(conclusion(instance, certificate) == expected(instance, verdict));
    std::istringstream lines(certificate);
    for (std::string line; std::getline(lines, line);) {
      const std::string word = line.substr(0, line.find(' '));
      words_.insert(word);
      if (std::ranges::count(line, ' ') > 2) words_.insert("long " + word);
    }
  }
  void expect_met(std::initializer_list<const char*> words) const {
    for (const char* word : words) EXPECT_TRUE(words_.contains(word)) << word;
  }

 private:
  std::set<std::string> words_;
};

std::string solved(const Instance& instance, solver::Request request) {
  StringSink certificate;
  request.certificate = &certificate;
  solver::solve(instance, request);
  return certificate.text();
}

std::string on_five_cycle(const std::string& steps, const std::string& ending) {
  return "wvc-certificate 2\nproblem cover\nvertices 5\nscale 1\n" + steps + "end\n" + ending + "\nqed\n";
}

TEST(VeriPB, ConfirmsRandomProofs) {
  Confirmer confirm;
  check_property(800, [&] {
    const Instance instance = *instances({.max_vertices = 10});
    Choices choices = *random_choices();
    confirm(instance, random_proof(instance, choices));
  });
  confirm.expect_met({"clique", "cycle", "pack", "use", "fix", "struction", "replace", "long exclude", "long with",
                      "long without", "part", "lemma", "search"});
}

TEST(VeriPB, ConfirmsRandomProofsByCells) {
  Confirmer confirm;
  check_property(200, [&] {
    const Instance instance = *instances({.min_vertices = 1, .max_vertices = 9});
    Choices choices = *random_choices();
    const std::string certificate = random_cell_proof(instance, choices);
    if (certificate.find("\nsolution") == std::string::npos) return confirm(instance, certificate);
    RC_ASSERT_THROWS_AS(conclusion(instance, certificate), InputError);
  });
  confirm.expect_met({"with", "without", "long bound"});
}

bool is_tallied(const Instance& instance, const std::string& certificate) {
  StringSink proof;
  veripb::Export exported(instance, proof);
  exported.write(certificate);
  return exported.complete() && exported.tallied();
}

TEST(VeriPB, ConfirmsRandomProofsOfSparseCliques) {
  Confirmer confirm;
  check_property(600, [&] {
    Instance instance = *instances({.min_vertices = 7, .max_vertices = 12});
    instance.edges.resize(std::min<std::size_t>(instance.edges.size(), instance.size() * (instance.size() - 1) / 11));
    // Few proofs are of a clique and list nothing. Each further one draws on what the last left of the choices.
    for (Choices choices = *random_choices(); !choices.spent();) {
      const std::string certificate = random_cell_proof(instance, choices);
      if (certificate.find("\nsolution") != std::string::npos || !is_tallied(instance, certificate)) continue;
      return confirm(instance, certificate);
    }
  });
  confirm.expect_met({"with", "without", "long bound", "long clique", "struction"});
}

// A wheel. The complement has 2 * 10^8 edges.
TEST(VeriPB, ConfirmsTheCliqueOfALargeSparseGraph) {
  constexpr Vertex kRim = 20'000;
  Instance wheel;
  for (Vertex v = 0; v <= kRim; ++v) wheel.weights.emplace_back(static_cast<int>(v % 7) + 1);
  for (Vertex v = 0; v < kRim; ++v) wheel.edges.insert(wheel.edges.end(), {{v, (v + 1) % kRim}, {v, kRim}});
  solver::Request request;
  request.problem = Problem::kClique;
  request.certificate_format = 2;
  const std::string certificate = solved(wheel, request);
  ASSERT_TRUE(is_tallied(wheel, certificate));
  EXPECT_EQ(conclusion(wheel, certificate), expected(wheel, check(wheel, certificate)));
}

TEST(VeriPB, ConfirmsRandomSearches) {
  Confirmer confirm;
  check_property(15, [&] {
    const Instance instance = *search_instances();
    Choices choices = *random_choices();
    confirm(instance, random_search_proof(instance, choices));
  });
  confirm.expect_met({"go", "long order"});
}

TEST(VeriPB, ConfirmsWhatTheSolverWrites) {
  Confirmer confirm;
  check_property(100, [&] {
    const Instance instance = *instances({.min_vertices = 1, .max_vertices = 45});
    solver::Request request;
    request.problem = *rc::gen::element(Problem::kCover, Problem::kIndependentSet, Problem::kClique);
    request.certificate_format = *rc::gen::element(1, 2);
    const std::atomic<bool> stop = *rc::gen::weightedElement<bool>({{1, true}, {7, false}});
    request.stop = &stop;
    if (request.certificate_format == 2 && *rc::gen::arbitrary<bool>()) {
      const Vertex v = *rc::gen::inRange<Vertex>(0, instance.size());
      (request.problem == Problem::kCover ? request.include : request.exclude) = {v};
    }
    confirm(instance, solved(instance, request));
  });
  confirm.expect_met({"clique", "struction", "exclude", "cells"});
}

TEST(VeriPB, ConfirmsTheSolversSearches) {
  Confirmer confirm;
  std::mt19937 random(1);
  const auto graph = [&](Vertex size, unsigned edges, int lightest) {
    Instance instance;
    for (Vertex v = 0; v < size; ++v) instance.weights.emplace_back(lightest + static_cast<int>(random() % 20));
    while (instance.edges.size() < edges) {
      const Vertex u = random() % size, v = random() % size;
      if (u != v) instance.edges.push_back({u, v});
    }
    return instance;
  };
  check_property(1, [&] {
    for (const int format : {1, 2}) {
      solver::Request request;
      request.certificate_format = format;
      for (const Instance& instance : {graph(60, 500, 1), graph(220, 450, 90)}) {
        confirm(instance, solved(instance, request));
      }
    }
  });
  confirm.expect_met({"cycle", "with", "part", "lemma", "use", "go", "pack"});
}

// The swap puts 2 into the set, so the lemmas were proved on a literal that no longer stands for it. The padding sends
// their steps to the temporary file.
TEST(VeriPB, ConfirmsALemmaThatASwapHasOutdated) {
  const Instance path = {{1, 2, 1, 1}, {{0, 1}, {1, 2}, {2, 3}}, {}};
  for (const std::size_t padding : {0, 2'000'000}) {
    const std::string certificate =
        "wvc-certificate 1\nproblem cover\nvertices 4\nscale 1\nlemma 1 1 2 2 3 1 4 1\nlemma 2 2 3 1 4 1\nclique 1" +
        std::string(padding, ' ') +
        " 2 3\nend\nexclude 1 2\nuse 1 1\nend\nexclude 1 2\nuse 1 1\nend\ncover 1 3\nclaim optimal 2\nqed\n";
    ASSERT_EQ(check(path, certificate).status, Status::kOptimal);
    EXPECT_EQ(conclusion(path, certificate), "2 <= obj <= 2");
  }
}

TEST(VeriPB, RejectsFalseClaims) {
  const std::string steps = "struction 2\nclique 2 5 4 6\nclique 3 4\n";
  ASSERT_EQ(conclusion(kFiveCycle, on_five_cycle(steps, "cover 1 3 5\nclaim optimal 8")), "8 <= obj <= 8");
  for (const std::string& certificate : {
           on_five_cycle(steps, "cover 2 3 5\nclaim optimal 9"),
           on_five_cycle(steps, "cover 1 2 3 4 5\nclaim bounds 17 9"),
           on_five_cycle(steps, "cover 1 3 5\nclaim optimal 7"),
           on_five_cycle(steps, "cover 1 4\nclaim optimal 8"),
           on_five_cycle("clique 5 1 2 3 4 5\n", "cover 1 2 4\nclaim optimal 12"),
           on_five_cycle("replace 0 4\nclique 4 2 3\nclique 3 1 5\n", "cover 1 2 4\nclaim bounds 12 10"),
       }) {
    EXPECT_EQ(conclusion(kFiveCycle, certificate).substr(0, 9), "rejected:") << certificate;
  }
}

// A certificate is kept and its graph is changed, so that the steps still look right.
TEST(VeriPB, ConfirmsNoClaimThatBruteForceRefutes) {
  int false_claims = 0;
  check_property(150, [&] {
    const Instance instance = *instances({.min_vertices = 3, .max_vertices = 9});
    Choices steps = *random_choices();
    Choices changes = *random_choices();
    const std::string certificate = random_proof(instance, steps);
    const Instance other = mutated(instance, changes);
    if (is_true(other, check(instance, certificate))) return;
    ++false_claims;
    RC_LOG() << certificate << to_dimacs(other);
    const std::string result = conclusion(other, certificate);
    RC_ASSERT(result == "not exported" || result.starts_with("rejected:"));
  });
  EXPECT_GT(false_claims, 15);
}

TEST(Export, SurvivesDamageAndFollowsWhatIsAccepted) {
  check_damaged([](const Instance& instance, const std::string& certificate) {
    if (certificate.find("solution") != std::string::npos) return true;
    StringSink sink;
    veripb::Export exported(instance, sink);
    exported.write(certificate);
    return exported.complete();
  });
}

TEST(Formula, StatesTheProblem) {
  const Instance instance = {{Rational(1) / 2, 0, Rational(-2) / 3}, {{1, 0}, {0, 1}, {2, 2}}, {}};
  const auto formula = [&](const replay::Claim& claim, bool tallied = false) {
    StringSink sink;
    veripb::write_formula(instance, claim, tallied, sink);
    return sink.text();
  };
  const std::string objective = "min: 3 x1 0 x2 -4 x3 ;\n";
  const std::string edges = "1 x1 1 x2 >= 1 ;\n1 x3 >= 1 ;\n";
  replay::Claim claim;
  EXPECT_EQ(formula(claim), objective + edges);
  claim.include = {0};
  claim.exclude = {1};
  EXPECT_EQ(formula(claim), objective + edges + "1 x1 >= 1 ;\n1 ~x2 >= 1 ;\n");
  claim.problem = Problem::kIndependentSet;
  EXPECT_EQ(formula(claim), objective + edges + "1 x2 >= 1 ;\n1 ~x1 >= 1 ;\n");
  claim.problem = Problem::kClique;
  EXPECT_EQ(formula(claim), objective + "1 x1 1 x3 >= 1 ;\n1 x2 1 x3 >= 1 ;\n1 x2 >= 1 ;\n1 ~x1 >= 1 ;\n");
  EXPECT_EQ(formula(claim, /*tallied=*/true), objective +
                                                  "3 ~x1 1 ~x2 1 ~x3 -1 y1 -2 y2 -4 y3 <= 0 ;\n"
                                                  "5 x1 1 ~x2 -1 y1 -2 y2 -4 y3 >= -3 ;\n"
                                                  "5 x2 3 ~x1 -1 y1 -2 y2 -4 y3 >= -1 ;\n"
                                                  "5 x3 -1 y1 -2 y2 -4 y3 >= -1 ;\n"
                                                  "1 x2 >= 1 ;\n1 ~x1 >= 1 ;\n");
}

// The constraints of a formula that fail when the bits of `x` and `y` are the values of those variables.
int violations(const std::string& formula, unsigned x, unsigned y) {
  std::istringstream words(formula.substr(formula.find('\n')));
  int count = 0;
  std::int64_t sum = 0;
  for (std::string first, second; words >> first >> second;) {
    if (first.ends_with('=')) {
      count += (first == ">=" ? sum >= std::stoll(second) : sum <= std::stoll(second)) ? 0 : 1;
      sum = 0;
      words >> first;
      continue;
    }
    const bool negated = second[0] == '~';
    if (negated) second.erase(0, 1);
    const bool value = ((second[0] == 'x' ? x : y) >> (std::stoi(second.substr(1)) - 1) & 1) != 0;
    sum += value != negated ? std::stoll(first) : 0;
  }
  return count;
}

TEST(Formula, ATallyAllowsJustTheCliques) {
  check_property(30, [] {
    const Instance instance = *instances({.min_vertices = 1, .max_vertices = 5, .weights = Weights::kSigned});
    replay::Claim claim;
    claim.problem = Problem::kClique;
    StringSink pairs, tally;
    veripb::write_formula(instance, claim, /*tallied=*/false, pairs);
    veripb::write_formula(instance, claim, /*tallied=*/true, tally);
    for (unsigned x = 0; x < 1U << instance.size(); ++x) {
      bool allowed = false;
      for (unsigned y = 0; y < 64; ++y) allowed = allowed || violations(tally.text(), x, y) == 0;
      RC_ASSERT(allowed == (violations(pairs.text(), x, 0) == 0));
    }
  });
}

}  // namespace
}  // namespace wvc::test
