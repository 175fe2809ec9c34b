// The two checker programs give the same verdict on the same files.
#include <map>

#include "solver/solve.hpp"
#include "tests/checker/cases.hpp"
#include "tests/input/agreement.hpp"
#include "tests/solver/list_requests.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/generators.hpp"
#include "tests/support/process.hpp"

namespace wvc::test {
namespace {

// Returns the exit code that both give. Only the wording of a rejection may differ.
int agreed_verdict(const std::string& graph, const std::string& certificate) {
  RC_LOG() << graph << "--\n" << certificate << "--\n";
  const TempDir folder;
  const std::string graph_path = folder.write("graph", graph);
  const std::string certificate_path = folder.write("cert", certificate);
  const Outcome plain = run({program("wvc-check"), graph_path, certificate_path, "--json"});
  const Outcome verified = run({program("wvc-check-verified"), graph_path, certificate_path, "--json"});
  RC_LOG() << plain.err << verified.err;
  RC_ASSERT(verified.exit_code == plain.exit_code);
  const auto verdict = [](const std::string& json) { return json.substr(0, json.find("\"reason\"")); };
  RC_ASSERT(verdict(verified.out) == verdict(plain.out));
  return plain.exit_code;
}

// Changes that matter to a scanner.
std::string retyped(std::string text, Choices& choices) {
  static const std::vector<std::string> kPieces = {"",  "\n", "\r", "\r\n", " ", "\t",          "0", "1",
                                                   "2", "c",  "e",  "E",    "n", "-",           "+", ".",
                                                   "/", ":",  "%",  "_",    "x", "\xEF\xBB\xBF"};
  const int at = choices.below(text.size() + 1);
  const int removed = choices.below(2);
  return text.replace(at, removed, kPieces[choices.below(kPieces.size())]);
}

std::string changed(const std::string& text, Choices& choices) {
  return choices.one_in(4) ? retyped(text, choices) : mutated(text, choices);
}

TEST(BothCheckers, AgreeOnRandomProofsAndTheirMutants) {
  std::map<int, int> verdicts;
  check_property(400, [&] {
    const Instance instance = *instances({.min_vertices = 1, .max_vertices = 9});
    Choices steps = *random_choices();
    Choices changes = *random_choices();
    const std::string graph = to_dimacs(instance);
    const std::string certificate = (steps.one_in(2) ? random_cell_proof : random_proof)(instance, steps);
    const int verdict = agreed_verdict(graph, certificate);
    RC_ASSERT(verdict != kRejected);
    ++verdicts[verdict];
    ++verdicts[agreed_verdict(to_dimacs(mutated(instance, changes)), certificate)];

    // Most changes to a step move the bound. Under a weak claim, the verdict shows whether the step itself passed.
    const Verdict proved = check(instance, certificate);
    const auto weight = [](const std::string& text) { return Rational::parse(text).fraction(); };
    const std::string claim = proved.solutions == 0 ? "bounds " + weight(proved.weight)
                                                    : "list " + std::to_string(proved.solutions) + " " +
                                                          weight(proved.weight) + " " + weight(proved.last_weight);
    const std::string weak = certificate.substr(0, certificate.rfind("claim")) + "claim " + claim +
                             (proved.problem == "cover" ? " -1" : " 1") + std::string(200, '0') + "\nqed\n";
    for (int i = 0; i < 5; ++i) ++verdicts[agreed_verdict(graph, changed(i < 2 ? certificate : weak, changes))];
  });
  for (const int code : {kOptimal, kRejected, kBounded, kForcedOptimal, kForcedBounded}) {
    EXPECT_GE(verdicts[code], 10) << code;
  }
}

TEST(BothCheckers, AgreeOnSearchesAndTheirMutants) {
  check_property(100, [] {
    const Instance instance = *search_instances();
    Choices steps = *random_choices();
    Choices changes = *random_choices();
    const std::string certificate = random_search_proof(instance, steps);
    RC_ASSERT(agreed_verdict(to_dimacs(instance), certificate) == kBounded);
    agreed_verdict(to_dimacs(mutated(instance, changes)), certificate);
    agreed_verdict(to_dimacs(instance), changed(certificate, changes));
  });
}

RC_GTEST_PROP(BothCheckers, AgreeOnWhatTheSolverWritesAndItsMutants, ()) {
  const Instance instance = *instances({.max_vertices = 70});
  Choices changes = *random_choices();
  StringSink sink;
  solver::Request request;
  request.problem = static_cast<solver::Problem>(changes.below(3));
  request.certificate = &sink;
  solver::solve(instance, request);
  const std::string graph = to_dimacs(instance);
  RC_ASSERT(agreed_verdict(graph, sink.text()) == kOptimal);
  for (int i = 0; i < 2; ++i) agreed_verdict(graph, changed(sink.text(), changes));
}

RC_GTEST_PROP(BothCheckers, AcceptTheSolversLists, ()) {
  const Instance instance = *instances({.max_vertices = 30});
  StringSink sink;
  solver::Request request = some_list_request(instance);
  request.best = request.best ? std::optional(std::min<std::uint64_t>(*request.best, 40)) : std::nullopt;
  if (request.all_optima && !request.max_solutions) request.max_solutions = 40;
  request.certificate = &sink;
  solver::solve(instance, request);
  const bool forced = !request.include.empty() || !request.exclude.empty();
  RC_ASSERT(agreed_verdict(to_dimacs(instance), sink.text()) == (forced ? kForcedOptimal : kOptimal));
}

TEST(BothCheckers, ReadChangedGraphFilesAlike) {
  const std::vector<Case> cases = graph_cases();
  int readable = 0;
  int unreadable = 0;
  check_property(500, [&] {
    Choices changes = *random_choices();
    const Case& item = cases[changes.below(cases.size())];
    const std::string graph = changes.one_in(4) ? mutated(item.graph, changes) : retyped(item.graph, changes);
    if (agreed_verdict(graph, item.certificate) == kUnreadable) {
      ++unreadable;
      return;
    }
    ++readable;
    const Outcome printed = run({program("wvc-check-verified"), "-", "--print-graph"}, graph);
    RC_ASSERT(meaning_to_checker(printed.out) == meaning_to_checker(graph));
  });
  EXPECT_GE(readable, 20);
  EXPECT_GE(unreadable, 20);
}

TEST(Verified, PrintsEveryWeightAndEachEdgeOnce) {
  const Outcome outcome =
      run({program("wvc-check-verified"), "--print-graph", "-"}, "3 3 10\n25e-2 3 2\n-2/6 1 2\n7 1");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(outcome.out, "p edge 3 3\nn 1 0.25\nn 2 -1/3\nn 3 7\ne 1 2\ne 1 3\ne 2 2\n");
}

TEST(Verified, ARejectionNamesTheLineStepRuleAndCause) {
  const TempDir folder;
  const Outcome outcome = run({program("wvc-check-verified"), folder.write("graph", five_cycle()), "-", "--json"},
                              replaced(five_cycle_proof(), "4 6", "4 3"));
  const std::string reason = "line 8: clique by 'simplicial': vertex 3 is not adjacent to vertex 5";
  EXPECT_EQ(outcome.err, "wvc-check-verified: rejected: standard input: " + reason + "\n");
  EXPECT_EQ(outcome.out, R"({"status": "rejected", "reason": ")" + reason + "\"}\n");
}

}  // namespace
}  // namespace wvc::test
