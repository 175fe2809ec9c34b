#include "solver/explain/explanation.hpp"

#include <sstream>

#include "tests/explain/damage.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/generators.hpp"

namespace wvc::test {
namespace {

using explain::Explanation;

const Instance kCycle = {{3, 4, 3, 5, 2}, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}, {"a", "b", "c", "d", "e"}};

// It claims the trivial cover, and the bound 0, unless told otherwise.
std::string certificate(const std::string& steps, const std::string& scale = "1",
                        const std::string& conclusion = "cover 1 2 3 4 5\nclaim bounds 17 0") {
  return "wvc-certificate 1\nproblem cover\nvertices 5\nscale " + scale + '\n' + steps + "end\n" + conclusion +
         "\nqed\n";
}

struct Told {
  std::string text;
  std::string graph;
  std::string proof;
};

Told tell(const Instance& instance, const std::string& certificate, std::uint64_t most_steps = 100) {
  const Verdict verdict = check(instance, certificate);
  EXPECT_NE(verdict.status, Status::kRejected) << verdict.reason;
  Explanation explanation(instance, most_steps);
  for (const char byte : certificate) explanation.write({&byte, 1});
  if (!explanation.complete()) throw std::runtime_error("not followed:\n" + certificate);
  StringSink graph, proof;
  explanation.draw_graph(graph);
  explanation.draw_proof(proof);
  return {explanation.text(), graph.text(), proof.text()};
}

std::string steps_of(const Told& told) { return told.text.substr(told.text.find("0):\n") + 4); }

#define EXPECT_HAS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

TEST(Explanation, TellsTheExampleOfTheFormat) {
  const std::string steps = "by fold\nstruction 2\nby simplicial\nclique 2 5 4 6\nclique 3 4\n";
  EXPECT_EQ(tell(kCycle, certificate(steps, "1", "cover 1 3 5\nclaim optimal 8")).text,
            R"(The minimum vertex cover weighs 8.
It has 3 vertices of 5: a, c, e.

What a cover leaves out is an independent set. The proof shows that no independent set weighs more than 9.
All vertices weigh 17, so no cover weighs less than 17 - 9 = 8.

  Rule        Steps  Removed  Made  Adds to the bound
  fold            1        3     1                  4
  simplicial      2        3     -                  5
  Total           3        6     1                  9

Search: no branching, 0 parts, 0 lemmas.

Steps ("the set" is a heaviest independent set; a charge lowers weights, and a vertex goes at weight 0):
   1. [fold] Take b, unless its neighbours do better: new vertex <a & c> weighs 2. Adds 4. Removes b, a, c.
   2. [simplicial] Charge 2 to each of e, d, <a & c>, of which the set holds at most one. Adds 2. Removes e, <a & c>.
   3. [simplicial] Charge 3 to d. Adds 3. Removes d.
      In all, the set weighs at most 9.
)");
}

TEST(Explanation, KeepsNamesAndUnitsThroughNestedParts) {
  const Told told = tell(kCycle, certificate("by fold\nstruction 2\nby 2\npart 4 6 4 5\npart 1 3 1 2\n"
                                             "by x\nclique 80 2 1 3\nclique 1 3\nend\nend\n",
                                             "10"));
  EXPECT_HAS(steps_of(told), R"(
   2. [rule 2] Take the part on <a & c>, d, e by itself.
   3.   [rule 2] Take the part on e, <a & c>, d by itself.
   4.     [x] Charge 2 to each of <a & c>, e, d, of which the set holds at most one. Adds 2. Removes <a & c>, e.
   5.     [x] Charge 0.025 to d. Adds 0.025.
          Count what is left, 1 vertex, at full weight.
          In this part the set weighs at most 5.
        In this part the set weighs at most 5.
      In all, the set weighs at most 9.
)");
  EXPECT_HAS(told.text, "(left at full weight)      -        1     -              2.975\n");
  EXPECT_HAS(told.text, "This vertex cover weighs 17, and none weighs less than 0. It is not proved optimal.");
}

TEST(Explanation, GivesAnIdThatIsUsedAgainItsNewName) {
  const Told told = tell(kCycle, certificate("by b\nwithout 4\nby f\nstruction 2\nend\nby r\nreplace 0 1 : 3 2\n"
                                             "by d\nexclude 6 2\n"));
  EXPECT_EQ(steps_of(told), R"(   1. [b] First case: a set without d. Removes d.
   2.   [f] Take b, unless its neighbours do better: new vertex <a & c> weighs 2. Adds 4. Removes b, a, c.
        Count what is left, 2 vertices, at full weight.
        In this case the set weighs at most 8.
      Second case: a set with d. Adds 5. Removes d, c, e.
   3. [r] Replace a: new vertex <a> weighs 3. Removes a.
   4. [d] A swap shows that some heaviest set avoids <a>. Removes <a>.
      Count what is left, 1 vertex, at full weight.
      In all, the set weighs at most 9.
)");
  EXPECT_HAS(told.text, "(search by cases)      -        5     -                  9\n");
  EXPECT_HAS(told.text, "Search: 1 branching, at most 1 deep, 0 parts, 0 lemmas.");
  EXPECT_HAS(told.proof, R"(0 [label="at most 9", fillcolor="#ffffff"];
  0 -> 1 [label=" without d "];
  0 -> 2 [label=" with d "];
  1 [label="at most 8\n1 × f", fillcolor="#dcebfa"];
  2 [label="at most 9\n1 × d\n1 × r", fillcolor="#dcebfa"];)");
}

TEST(Explanation, NamesAMadeVertexAfterTheUsersOwn) {
  const Told told = tell(kCycle, certificate("replace 0 1 3 : 6\nreplace 0 6 2 4 5 : 15 : 1\nwith 8\nend\n"));
  EXPECT_HAS(told.text, "new vertex <a & c & b & 2 more> weighs 15; new vertex <a & c & b & 2 more #2> weighs 1.");
  EXPECT_HAS(told.proof, "[label=\" with <a &amp; c &amp; b &amp; 2 more #2> \"]");
  EXPECT_HAS(told.proof, "A vertex that the proof made");
}

TEST(Explanation, StatesTheWeightAndTheMarksThatItsPictureUses) {
  const std::string conclusion = "cover 1 3 5\nclaim optimal 8";
  const std::string plain =
      tell(kCycle, certificate("struction 2\nclique 2 5 4 6\nclique 3 4\n", "1", conclusion)).proof;
  EXPECT_HAS(plain, "The minimum vertex cover weighs 8.\\nThe cases show that no independent set weighs more than 9.");
  EXPECT_HAS(plain, "at least 17 - 9 = 8.");
  EXPECT_HAS(plain, "A case that its steps finish");
  const std::string split = tell(kCycle, certificate("part 1 1 2\nwith 1\nend\nend\n")).proof;
  for (const char* meaning : {"A case that splits", "holds these vertices", "dashed arrow"}) {
    EXPECT_HAS(split, meaning);
    EXPECT_PRED_FORMAT2(testing::IsNotSubstring, meaning, plain);
  }
}

TEST(Explanation, TellsLemmasAndRounding) {
  const Told told = tell(kCycle, certificate("lemma 5 2 4 2 3 2 2 2 1 2\ncycle 2 1 2 3 4 5\nclique 1/2 1\nend\n"
                                             "use 1/2 1\nfix 1 5\n"));
  EXPECT_EQ(steps_of(told), R"(   1. [unnamed] Prove lemma 1, a bound on e, d, c, b, a with weights of its own.
   2.   [unnamed] Charge 2 to each of the odd cycle e, d, c, b, a, of which the set holds at most 2. Adds 4. Removes e, d, c, b, a.
   3.   [unnamed] Charge 0.5 to e. Adds 0.5.
        By the weights of lemma 1, the set weighs at most 4.5, which rounds down to 4.
   4. [unnamed] Charge the weights of lemma 1, times 0.5. Adds 2.
   5. [unnamed] By lemma 1, a set with e weighs at most 6. Removes e.
      Count what is left, 4 vertices, at full weight.
      In all, the set weighs at most 13.
)");
}

TEST(Explanation, TellsASearchAsOneStep) {
  const std::string text = certificate("search 1 2 3\nbar 6\ngo 1 .\nbar 5\nend\n");
  const Told told = tell(kCycle, "wvc-certificate 2" + text.substr(text.find('\n')));
  EXPECT_HAS(told.text,
             "1. [unnamed] By a search with 2 nodes, the set holds at most 6 of the weight of a, b, c. Adds 6.");
  EXPECT_HAS(told.text, "0 lemmas, 1 node of dense searches.");
}

TEST(Explanation, TellsAListWithForcedVertices) {
  const Told told = tell(kCycle,
                         "wvc-certificate 2\nproblem cover\nvertices 5\nscale 1\ncells\ninclude 5\nexclude\nby r\n"
                         "bound 2 1 2 3 : 4 4\nclique 8 1 2\nclique 6 3 4\nend\n"
                         "with 1\nsolution 2 3 5\nwith 2\nsolution 1 3 5\nend\nclaim list 2 8 9 10\nqed\n");
  EXPECT_TRUE(told.text.starts_with(
      "The 2 listed vertex covers weigh 8 to 9, and no other weighs less than 10, counting only those with e.\n"
      "The best has 3 vertices of 5: a, c, e.\n"))
      << told.text;
  EXPECT_HAS(told.text, "so no other allowed cover weighs less than 17 - 7 = 10.");
  EXPECT_HAS(steps_of(told), R"(   1. [r] Bound this case on a, b, c, d, with 2 off d.
   2.   [r] Charge 4 to each of a, b, of which the set holds at most one. Adds 4. Removes a, b.
   3.   [r] Charge 3 to each of c, d, of which the set holds at most one. Adds 3. Removes c, d.
        On these vertices the set weighs at most 7.
      So in this case every set weighs at most 9.
      One that lacks any of d weighs at most 7. Go on with those that have them all.
   4. [r] First case: a set with a. Adds 3.
   5.   [r] List the solution with b, c, e.
        In this case the set weighs at most 8.
      Second case: a set without a.
)");
}

TEST(Explanation, FindsTheBoundOfRandomProofsByCells) {
  check_property(300, [] {
    const Instance instance = *instances({.min_vertices = 1, .max_vertices = 9});
    Choices choices = *random_choices();
    const std::string proof = random_cell_proof(instance, choices);
    const Verdict verdict = check(instance, proof);
    const Told told = tell(instance, proof);
    RC_LOG() << proof << told.text;
    RC_ASSERT((told.text.find(" not proved ") == std::string::npos) == (verdict.status == Status::kOptimal));
    if (verdict.others == "worse") return;
    const std::string bound = verdict.solutions == 0 ? verdict.bound : verdict.others;
    const std::string ending =
        bound == "none" ? "that it lists" : (verdict.problem == "cover" ? "= " : "more than ") + bound;
    RC_ASSERT(told.text.find(ending + ".\n\n  Rule") != std::string::npos);
  });
}

TEST(Explanation, ListsStepsOnlyUpToTheLimit) {
  const std::string text = certificate("clique 1 1\nclique 1 2\n");
  EXPECT_HAS(tell(kCycle, text, 2).text, "Charge 1 to b.");
  EXPECT_TRUE(tell(kCycle, text, 1).text.ends_with("0 lemmas.\n\nTo see every step in words, add --steps 2.\n"));
}

// The sum of the numbers that stand before each `word` in the text.
std::uint64_t sum_before(const std::string& text, const std::string& word) {
  std::uint64_t sum = 0;
  for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
    sum += std::stoull(text.substr(text.find_last_not_of("0123456789", at - 1) + 1));
  }
  return sum;
}

// Whether the picture accounts for each branching: either its two edges are drawn, or it is counted in a box.
bool accounts_for(const std::string& proof, std::uint64_t branchings) {
  std::uint64_t drawn = 0;
  for (std::size_t at = 0; (at = proof.find("\" without ", at + 1)) != std::string::npos;) ++drawn;
  return drawn + sum_before(proof, " more branching") == branchings;
}

TEST(Explanation, DrawsTheTopOfALargeTree) {
  const Instance loose = {std::vector<Rational>(14, 1), {}, {}};
  std::string steps;
  for (int v = 14; v >= 1; --v) {
    steps = ("with " + std::to_string(v) + '\n').append(steps).append("end\n").append(steps);
  }
  const Told told = tell(loose, "wvc-certificate 1\nproblem independent-set\nvertices 14\nscale 1\n" + steps +
                                    "end\nclaim optimal 14\nqed\n");
  EXPECT_HAS(told.text, "Search: 16383 branchings, at most 14 deep");
  EXPECT_LT(told.proof.size(), 10'000U);
  EXPECT_TRUE(accounts_for(told.proof, 16383)) << told.proof;
}

TEST(Explanation, AgreesWithTheCheckerOnRandomProofs) {
  check_property(300, [] {
    const Instance instance = *instances({.min_vertices = 1, .max_vertices = 9});
    Choices choices = *random_choices();
    const std::string proof = random_proof(instance, choices);
    RC_LOG() << proof;
    const Verdict verdict = check(instance, proof);
    Rational bound = Rational::parse(verdict.bound);
    if (verdict.problem == "cover") {
      bound = -bound;
      for (const Rational& weight : instance.weights) bound += weight;
    }
    const Told told = tell(instance, proof);
    RC_LOG() << told.text << told.proof;
    std::istringstream total(told.text.substr(told.text.find("  Total ") + 8));
    std::size_t steps = 0, removed = 0, made = 0;
    std::string sum;
    total >> steps >> removed >> made >> sum;
    RC_ASSERT(sum == bound.str());
    RC_ASSERT(removed == instance.size() + made);
    RC_ASSERT(told.proof.find("  0 [label=\"at most " + bound.str()) != std::string::npos);
    const bool branches = told.text.find("no branching") == std::string::npos;
    RC_ASSERT(accounts_for(told.proof, branches ? sum_before(told.text, " branching") : 0));
  });
}

TEST(Explanation, SurvivesDamageAndFollowsWhatIsAccepted) {
  check_damaged([](const Instance& instance, const std::string& certificate) {
    Explanation explanation(instance, 100);
    explanation.write(certificate);
    return explanation.complete();
  });
}

}  // namespace
}  // namespace wvc::test
