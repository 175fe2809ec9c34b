// The rules of docs/certificate.md, and the traps that other proof checkers fell into.
#include "tests/checker/cases.hpp"

namespace wvc::test {
namespace {

Case edited(const char* name, const std::string& from, const std::string& to, int exit_code, const char* cause = "") {
  return {name, five_cycle(), replaced(five_cycle_proof(), from, to), exit_code, cause};
}

// Steps on the 5-cycle, under a claim so weak that only a fault in them can reject it.
Case steps(const char* name, const std::string& body, const char* cause = nullptr) {
  return {name, five_cycle(), proof(5, body + ";end;cover 1 3 5;claim bounds 8 -1000"), cause ? kRejected : kBounded,
          cause ? cause : ""};
}

// Adds two cases: that the steps prove the lower bound, and that they prove no more. The cover is every vertex.
void proves(std::vector<Case>& cases, const std::string& name, const std::string& body, int bound) {
  const std::string start = body + ";end;cover 1 2 3 4 5;claim bounds 17 ";
  cases.push_back({name, five_cycle(), proof(5, start + std::to_string(bound)), kBounded});
  cases.push_back({name + ", and no more", five_cycle(), proof(5, start + std::to_string(bound * 1000 + 1) + "/1000"),
                   kRejected, "the steps prove"});
}

// Two adjacent vertices, and a proof by one edge packing that the first is the cover.
Case edge(const char* name, const std::string& light, const std::string& heavy, int exit_code) {
  return {name, "p edge 2 1\nn 1 " + light + "\nn 2 " + heavy + "\ne 1 2\n",
          proof(2, "clique " + light + " 1 2;end;cover 1;claim optimal " + light), exit_code,
          exit_code == kRejected ? "the steps prove" : ""};
}

}  // namespace

std::vector<Case> syntax_cases() {
  return {
      {"the example", five_cycle(), five_cycle_proof(), kOptimal},
      {"an empty file", five_cycle(), "", kRejected, "empty"},
      edited("blanks and empty lines", "clique 3 4\n", "\n \t\r\n\tclique\r3  4 \r\n\n", kOptimal),
      edited("an empty first line", "wvc", "\nwvc", kOptimal),
      edited("an empty line after qed", "qed\n", "qed\n \n", kOptimal),
      edited("leading zeros", "clique 3 4", "clique 0003/001 000000000000000000000004", kOptimal),
      edited("a leading zero is not octal", "optimal 8", "optimal 080/010", kOptimal),
      edited("CR ends no line", "clique 3 4\n", "clique 3 4\r", kRejected, "found 'end'"),
      edited("no last LF", "qed\n", "qed", kRejected, "cut short"),
      edited("a last line of blanks with no LF", "qed\n", "qed\n ", kRejected, "cut short"),
      edited("no qed", "qed\n", "", kRejected, "cut short"),
      edited("text after qed", "qed\n", "qed\nqed\n", kRejected, "after qed"),
      edited("a token after qed", "qed", "qed 1", kRejected, "end of the line"),
      edited("a token after end", "end", "end 1", kRejected, "end of the line"),
      edited("a token after the claim", "optimal 8", "optimal 8 8", kRejected, "end of the line"),
      edited("format 2 holds format 1", "certificate 1", "certificate 2", kOptimal),
      edited("a later version", "certificate 1", "certificate 3", kRejected, "version"),
      edited("a version with a leading zero", "certificate 1", "certificate 01", kRejected, "version"),
      edited("leading zeros in the header", "vertices 5\nscale 1", "vertices 05\nscale 01", kOptimal),
      edited("a form feed separates nothing", "clique 3 4", "clique 3\f4", kRejected, "a number"),
      edited("a byte-order mark", "wvc", "\xEF\xBB\xBFwvc", kRejected, "'wvc-certificate'"),
      edited("an unknown problem", "problem cover", "problem colouring", kRejected, "a problem"),
      edited("no scale", "scale 1\n", "", kRejected, "'scale'"),
      edited("scale 0", "scale 1", "scale 0", kRejected, "scale is 0"),
      edited("a fraction for a scale", "scale 1", "scale 2/2", kRejected, "an integer"),
      edited("an unknown step", "by fold", "trust me", kRejected, "a step"),
      edited("capitals", "struction", "Struction", kRejected, "a step"),
      edited("by with no name", "by fold", "by", kRejected, "ends too soon"),
      edited("by with two names", "by fold", "by a fold", kRejected, "end of the line"),
      edited("by in the header", "scale 1", "by early\nscale 1", kRejected, "'scale'"),
      edited("by before qed", "qed", "by late\nqed", kRejected, "'qed'"),
      edited("a name of control characters", "by fold", std::string("by \0\x7F", 5), kOptimal),
      edited("a name that is not ASCII", "by fold", "by f\xC3\xB6ld", kRejected, "ASCII"),
      edited("a NUL in a number", "clique 3 4", std::string("clique 3\0 4", 11), kRejected, "a number"),
      edited("a decimal", "clique 3 4", "clique 3.0 4", kRejected, "a number"),
      edited("a plus sign", "optimal 8", "optimal +8", kRejected, "a number"),
      edited("two minus signs", "optimal 8", "optimal --8", kRejected, "a number"),
      edited("a step after the last end", "end\n", "end\nby late\n", kRejected, "'cover' or 'claim'"),
      edited("one end too many", "end\n", "end\nend\n", kRejected, "'cover' or 'claim'"),
      edited("a failed step before a good proof", "by fold", "clique 0 1 3", kRejected, "not adjacent"),
  };
}

std::vector<Case> step_cases() {
  std::vector<Case> cases = {
      steps("an empty clique", "clique 1", "ends too soon"),
      steps("a clique that repeats a member", "clique 1 1 2 1", "not adjacent"),
      steps("a clique whose ends are not adjacent", "clique 1 1 2 3", "not adjacent"),
      steps("a negative multiplier", "clique -1 1 2", "a number"),
      steps("a zero denominator", "clique 1/0 1 2", "Q > 0"),
      steps("vertex 0", "clique 1 0", "from 1 to 5"),
      steps("a vertex that was never made", "clique 1 6", "from 1 to 5"),
      steps("a vertex of 2^32 + 1", "clique 1 4294967297", "from 1 to 5"),
      steps("a vertex of 2^64 + 1", "clique 1 18446744073709551617", "from 1 to 5"),
      steps("a vertex that is made later", "clique 1 6;struction 2", "from 1 to 5"),
      steps("a deleted vertex keeps its edges", "struction 2;clique 1 1 2;cycle 1 1 2 3 4 5"),
      steps("a fresh vertex is not adjacent to those it replaced", "struction 2;clique 1 6 1", "not adjacent"),

      steps("an empty cycle", "cycle 1", "ends too soon"),
      steps("a cycle of one", "cycle 1 1", "odd number"),
      steps("an even cycle", "cycle 1 1 2 3 2", "odd number"),
      steps("a cycle that does not close", "cycle 1 1 2 3", "not adjacent"),
      steps("a cycle with a gap", "cycle 1 1 2 4 3 5", "not adjacent"),

      steps("a lemma that was never proved", "use 1 1", "no such lemma"),
      steps("lemma 0", "lemma;end;use 1 0", "no such lemma"),
      steps("a lemma that cites itself", "lemma 1 1;use 1 1;end", "no such lemma"),
      steps("a lemma of the outer frame", "lemma 1 1;end;part 1 1;use 1 1;end", "no such lemma"),
      steps("a lemma of an earlier part", "part 1 1;lemma 1 1;end;end;part 1 2;use 1 1;end", "no such lemma"),
      steps("a lemma of a closed branch", "with 1;lemma 3 1;end;end;use 1 1", "no such lemma"),
      steps("a lemma that outlives a branch", "lemma 3 1;end;with 1;use 1 1;end;use 1 1"),
      steps("a lemma that repeats a vertex", "lemma 1 1 1 1;end", "twice"),
      steps("a lemma that lacks a coefficient", "lemma 1 1 2;end", "ends too soon"),
      steps("a negative coefficient", "lemma 1 -1;end", "a number"),
      steps("fix with no lemma", "fix 1 1", "no such lemma"),
      steps("fix with no vertex", "lemma;end;fix 1", "ends too soon"),

      steps("an empty part", "part 1;end"),
      steps("a part that repeats a vertex", "part 1 1 2 1;end", "twice"),
      steps("a part times 0", "part 0 1;end", "multiplier"),
      steps("a part times a fraction", "part 1/2 1;end", "an integer"),
      steps("a part is renumbered", "part 1 1 3 2;clique 1 1 2;end", "not adjacent"),
      steps("an id of the outer frame", "part 1 4 5;clique 1 4 5;end", "from 1 to 2"),
      steps("the edges of an earlier part", "part 1 1 2;end;part 1 3 5;clique 1 1 2;end", "not adjacent"),

      steps("a struction of a deleted vertex", "clique 4 2;struction 2", "not live"),
      steps("a struction of two vertices", "struction 2 4", "end of the line"),
      steps("a fresh vertex of a closed branch", "without 5;struction 2;end;clique 1 6", "from 1 to 5"),
      steps("the edges of an id's earlier holder", "with 5;replace 0 3 : 3 2;end;replace 3 1 : 0;clique 1 6 2",
            "not adjacent"),

      steps("replace with nothing", "replace 0", "no vertex"),
      steps("replace that banks too little", "replace 2 1", "no match"),
      steps("a gadget that is too light", "replace 4 1 2 3 : 1 4 5", "no match"),
      steps("a gadget that omits the pair", "replace 0 1 2 3 : 3 5 : 4 6 : 3 4 6 7", "no match"),
      steps("a gadget that omits the single case", "replace 0 1 3 : 6 2 4 5", "no match"),
      steps("a gadget with a new outside neighbour", "replace 0 1 : 3 2 3", "no match"),
      steps("a gadget that names its own vertex", "replace 0 1 : 3 6", "from 1 to 5"),
      steps("a gadget that names a later vertex", "replace 0 1 : 3 7 : 3", "from 1 to 5"),
      steps("a gadget joined to a replaced vertex", "replace 3 1 2 : 4 2", "not an outside"),
      steps("a gadget joined to a deleted vertex", "clique 4 2;replace 0 1 : 3 2", "not an outside"),
      steps("a gadget joined to a fresh vertex of weight 0", "replace 0 1 : 0 : 3 2 6"),
      steps("gadget neighbours out of order", "replace 0 1 : 3 5 2", "increasing"),
      steps("a gadget neighbour twice", "replace 0 1 : 3 2 2", "increasing"),
      steps("a colon that is joined to a weight", "replace 0 1 :3", "found ':3'"),
      steps("a gadget vertex with no weight", "replace 3 1 :", "ends too soon"),
      steps("replace of a vertex twice", "replace 9 1 1", "not live"),

      steps("exclude with no rival", "exclude 5", "ends too soon"),
      steps("exclude that ends in a pair", "exclude 5 4 3", "ends too soon"),
      steps("exclude by a light rival", "exclude 2 1", "too light"),
      steps("exclude by a rival with a heavy rest", "exclude 5 1", "too light"),
      steps("exclude by a stranger", "exclude 2 4", "not a rival"),
      steps("exclude by itself", "exclude 4 4", "not a rival"),
      steps("exclude by a deleted rival", "clique 5 4;exclude 5 4", "not live"),
      steps("a tie does not exclude both", "replace 0 1 : 2 5 : 1;clique 5 4;exclude 5 6;exclude 6 5", "not live"),
      steps("half a pair", "with 5 4;end", "ends too soon"),
      steps("a pair with a light rival", "with 4 5 1;end", "too light"),
      steps("a pair whose Y is no neighbour", "with 5 4 2;end", "not in the rest"),
      steps("a pair whose Y is in the set", "with 5 4 5;end", "not in the rest"),
      steps("a pair whose Y is deleted", "clique 3 3;with 5 4 3;end", "not live"),
      steps("a pair whose Y touches the set", "struction 2;with 5 4 6;end", "not in the rest"),
      steps("a branch on a deleted vertex", "with 1;end;without 1;end", "not live"),
      steps("a branch that is never closed", "with 1", "a step"),
  };
  proves(cases, "no steps", "", 0);
  proves(cases, "a weight stops at 0", "clique 4 1 2", 3);
  proves(cases, "an odd cycle", "cycle 2 1 2 3 4 5", 6);
  proves(cases, "a cycle counts a vertex each time", "cycle 1 1 2 1 2 3 4 5", 4);
  proves(cases, "a lemma", "lemma 1 2 2 2 3 2 4 2 5 2;cycle 2 1 2 3 4 5;end;use 1/2 1", 3);
  proves(cases, "a lemma with an empty proof", "lemma 1 1 2 1;end;use 3 1", 0);
  proves(cases, "a lemma is rounded to its unit", "lemma 1 2 2 2;clique 1/2 1 2;end;use 1 1", 2);
  proves(cases, "a lemma with a fraction is not rounded", "lemma 1 1 2 1/2;end;use 2 1", 0);
  proves(cases, "a lemma of zeros is not rounded", "lemma 1 0;clique 1/2 1;end;use 2 1", -1);
  proves(cases, "a branch is not rounded", "part 1 1;clique 1/2 1;with 1;end;end", 0);
  proves(cases, "a part is divided by its multiplier", "part 1000 2 1;clique 3000 1 2;end", 3);
  proves(cases, "a fold as a gadget", "replace 4 1 2 3 : 2 4 5;clique 2 4 5 6", 8);
  proves(cases, "exclude", "exclude 5 4", 2);
  proves(cases, "exclude after a pair", "exclude 5 4 3 1", 2);
  proves(cases, "a branch whose other case is left open", "with 2;clique 2 4 5;end", 4);
  proves(cases, "a branch that is left open itself", "without 2;end;clique 2 4 5", 4);
  proves(cases, "packing in a branch is undone", "with 5;clique 3 2 3;end;clique 3 3 4", 5);
  proves(cases, "best passes through later branches", "without 5;end;with 2;end;with 3;end", 2);
  proves(cases, "a pair is taken with the set", "without 5 4 3;clique 3 1 2;clique 3 3 4;end", 8);
  proves(cases, "fix", "lemma 4 5 5 5;clique 5 1 2;end;fix 1 5 5;clique 3 1 2;clique 3 3 4", 8);
  proves(cases, "fix keeps no coefficient of an earlier frame",
         "lemma 1 0 2 0 3 0 4 0;lemma 4 9;end;fix 1 4;end;lemma;end;fix 2 1 2 3 4 5", 5);
  proves(cases, "fix raises best", "lemma;end;fix 1 1 2 3 4 5", 5);
  return cases;
}

std::vector<Case> claim_cases() {
  const std::string as_set = replaced(five_cycle_proof(), "problem cover", "problem independent-set");
  const std::string as_clique = replaced(proof(5, "end;cover 1 2 5;claim bounds 8 17"), "cover", "clique");
  const std::string looped = "p edge 2 2\ne 1 1\ne 1 2\n";
  const std::string negative = "p edge 2 0\nn 1 -3\nn 2 2\n";
  return {
      edited("a cover on several lines", "cover 1 3 5", "cover 1\ncover\ncover 3 5", kOptimal),
      edited("a cover that misses the first edge", "cover 1 3 5", "cover 3 5", kRejected, "misses the edge"),
      edited("a cover that misses the last edge", "cover 1 3 5", "cover 2 3 4", kRejected, "misses the edge"),
      edited("no cover", "cover 1 3 5\n", "", kRejected, "misses the edge"),
      edited("a cover out of order", "cover 1 3 5", "cover 3 5\ncover 1", kRejected, "increasing"),
      edited("a cover that repeats", "cover 1 3 5", "cover 1 3 3 5", kRejected, "increasing"),
      edited("a cover with a fresh vertex", "cover 1 3 5", "cover 1 3 5 6", kRejected, "from 1 to 5"),
      edited("a wrong weight", "optimal 8", "optimal 7", kRejected, "weighs 8"),
      edited("a heavier cover passed off as optimal", "3 5\nclaim optimal 8", "3 4\nclaim optimal 11", kRejected,
             "the steps prove 8"),
      edited("a weak bound passed off as optimal", "clique 2 5 4 6\n", "", kRejected, "the steps prove"),
      edited("bounds that meet are still bounds", "optimal 8", "bounds 8 8", kBounded),
      edited("bounds with no bound", "optimal 8", "bounds 8", kRejected, "ends too soon"),
      edited("bounds with a wrong weight", "optimal 8", "bounds 9 8", kRejected, "weighs 8"),
      edited("an unknown claim", "optimal", "best", kRejected, "'optimal' or 'bounds'"),
      edited("another number of vertices", "vertices 5", "vertices 6", kRejected, "number of vertices"),
      {"a graph with other weights", replaced(five_cycle(), "n 5 2", "n 5 4"), five_cycle_proof(), kRejected, "weighs"},
      {"a graph with other edges", replaced(five_cycle(), "e 4 5", "e 1 3"), five_cycle_proof(), kRejected, "adjacent"},
      {"no vertices", "p edge 0 0", proof(0, "end;claim optimal 0"), kOptimal},
      {"a loop", looped, proof(2, "end;cover 1;claim optimal 1"), kOptimal},
      {"a loop that is not covered", looped, proof(2, "end;cover 2;claim optimal 1"), kRejected, "loop"},
      {"a loop is no edge of the frame", looped, proof(2, "cycle 1 1 1 2"), kRejected, "not adjacent"},
      {"a negative weight", negative, proof(2, "end;cover 1;claim optimal -3"), kOptimal},
      {"a negative weight left out", negative, proof(2, "end;claim optimal 0"), kRejected, "the steps prove -3"},
      {"an independent set", five_cycle(), replaced(as_set, "optimal 8", "optimal 9"), kOptimal},
      {"an independent set with the cover's weight", five_cycle(), as_set, kRejected, "weighs 9"},
      {"a weak upper bound", five_cycle(), replaced(as_set, "optimal 8", "bounds 9 10"), kBounded},
      {"too low an upper bound", five_cycle(), replaced(as_set, "optimal 8", "bounds 9 8"), kRejected, "prove 9"},
      {"a clique", five_cycle(), as_clique, kBounded},
      {"a clique that is none", five_cycle(), replaced(as_clique, "1 2 5", "1 2 4"), kRejected, "misses the edge"},
      {"a clique proof packs non-edges", five_cycle(), replaced(as_clique, "end", "clique 1 1 2\nend"), kRejected,
       "not adjacent"},
      {"a clique ignores loops", looped, replaced(proof(2, "end;claim optimal 2"), "cover", "clique"), kOptimal},
  };
}

std::vector<Case> number_cases() {
  const std::string near_max = "p edge 3 0\nn 1 9223372036854775807\nn 2 9223372036854775807\nn 3 2\n";
  const std::string thirds = "p edge 2 1\nn 1 1/3\nn 2 0.5\ne 1 2\n";
  return {
      edge("2^31", "2147483647", "2147483648", kOptimal),
      edge("2^31, the wrong way", "2147483648", "2147483647", kRejected),
      edge("2^53, the wrong way", "9007199254740993", "9007199254740992", kRejected),
      edge("2^63", "9223372036854775807", "9223372036854775808", kOptimal),
      edge("2^63, the wrong way", "9223372036854775808", "9223372036854775807", kRejected),
      edge("2^64, the wrong way", "18446744073709551617", "2", kRejected),
      edge("2^127", "170141183460469231731687303715884105727", "170141183460469231731687303715884105728", kOptimal),
      edge("2^127, the wrong way", "170141183460469231731687303715884105728", "170141183460469231731687303715884105727",
           kRejected),
      edge("close fractions", "333333333333333333333/1000000000000000000000", "1/3", kOptimal),
      edge("close fractions, the wrong way", "1/3", "333333333333333333333/1000000000000000000000", kRejected),
      {"a sum of 2^64", near_max, proof(3, "end;cover 1 2 3;claim bounds 18446744073709551616 0"), kBounded},
      {"a sum that wraps to 0", near_max, proof(3, "end;cover 1 2 3;claim optimal 0"), kRejected, "weighs 1844"},
      {"the least 64-bit integer", "p edge 1 0\nn 1 -9223372036854775808\n",
       proof(1, "end;cover 1;claim optimal -9223372036854775808"), kOptimal},
      {"a product that wraps", five_cycle(),
       proof(5, "cycle 4611686018427387904 1 2 3 4 5;end;cover 1 3 5;claim bounds 8 0"), kRejected, "prove -922"},
      {"a bank that wraps to the truth", five_cycle(),
       replaced(five_cycle_proof(), "end",
                "clique 9223372036854775807 1\nclique 9223372036854775807 1\nclique 2 1\nend"),
       kRejected, "prove -1844"},
      {"a scale that clears the fractions", thirds,
       replaced(proof(2, "clique 3/2 1 2;end;cover 1;claim optimal 1/3"), "scale 1", "scale 6"), kOptimal},
      {"no rounding while a fraction is left", thirds,
       replaced(proof(2, "clique 3/4 1 2;end;cover 1;claim optimal 1/3"), "scale 1", "scale 3"), kRejected,
       "prove 0.25"},
      {"a huge scale", thirds,
       replaced(proof(2, "clique 2" + std::string(40, '0') + " 1 2;end;cover 1;claim optimal 1/3"), "scale 1",
                "scale 6" + std::string(40, '0')),
       kOptimal},
  };
}

}  // namespace wvc::test
