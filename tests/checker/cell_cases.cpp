// The rules of docs/cells.md.
#include "tests/checker/cases.hpp"

namespace wvc::test {
namespace {

// On the 5-cycle, with weights 3, 4, 3, 5, 2. Its independent sets weigh 9, 8, 6, 6, 5, 5, 4, 3, 3, 2 and 0.
Case sets(const char* name, const std::string& body, int exit_code, const char* cause = "") {
  return {name, five_cycle(), cell_proof("independent-set", 5, "include;exclude;" + body), exit_code, cause};
}

Case faulty(const char* name, const std::string& steps, const char* cause) {
  return sets(name, steps + ";end;cover 1 3 5;claim bounds 9 1000", kRejected, cause);
}

Case forced(const char* name, const char* problem, const std::string& body, int exit_code, const char* cause = "") {
  return {name, five_cycle(), cell_proof(problem, 5, body), exit_code, cause};
}

// Adds two cases: that the steps prove the upper bound, and that they prove no more.
void cell_proves(std::vector<Case>& cases, const char* name, const std::string& steps, int bound) {
  const std::string start = steps + ";end;cover 1 2 3 4 5;claim bounds 0 ";
  cases.push_back(sets(name, start + std::to_string(bound), kBounded));
  cases.push_back(sets(name, start + std::to_string(bound * 1000 - 1) + "/1000", kRejected, "the steps prove"));
}

// Lists the two heaviest sets, and bounds the others by 6.
constexpr const char* kTwoBest =
    "without 4;bound 1 1 2 3 5;clique 2 1 4;clique 1 1 2;clique 3 2 3;end;end;"
    "with 2;solution 2 4;with 1;solution 1 4;end;";

std::vector<Case> list_cases() {
  const auto two = [](const char* name, const std::string& claim, int exit_code, const char* cause = "") {
    return sets(name, kTwoBest + claim, exit_code, cause);
  };
  const auto pair = [](const char* name, const char* weights, const std::string& body, int exit_code,
                       const char* cause = "") {
    return Case{name, std::string("p edge 2 1\ne 1 2\n") + weights, cell_proof("cover", 2, "include;exclude;" + body),
                exit_code, cause};
  };
  const std::string both = "with 1;solution 2;with 2;solution 1;";
  return {
      two("the two best", "claim list 2 9 8 8", kOptimal),
      two("a bound that leaves the list open", "claim list 2 9 8 17/2", kBounded),
      two("a bound that is not proved", "claim list 2 9 8 11/2", kRejected, "the steps prove"),
      two("the others are worse", "claim list 2 9 8 worse", kOptimal),
      two("other solutions are not none", "claim list 2 9 8 none", kRejected, "leave room"),
      two("a wrong count", "claim list 3 9 8 8", kRejected, "number of solutions"),
      two("a wrong best weight", "claim list 2 8 8 8", kRejected, "best solution"),
      two("a wrong worst weight", "claim list 2 9 9 9", kRejected, "worst solution"),
      two("one answer after a list", "cover 1 3 5;claim optimal 9", kRejected, "'claim'"),
      two("a cover before a list", "cover;claim list 2 9 8 8", kRejected, "'claim'"),
      sets("an empty list", "end;claim list 0 0 0 17", kRejected, "no solution of the cell"),
      sets("a solution leaves its cell unproved", "solution 2 4;claim list 1 9 9 9", kRejected, "the steps prove"),
      sets("a stopped list", "solution 2 4;claim list 1 9 9 17", kBounded),
      sets("a solution listed twice", "with 2;solution 2 4;solution 2 4;claim list 2 9 9 17", kRejected, "no solution"),
      sets("a solution without a taken vertex", "with 2;solution 4;end;claim list 1 5 5 17", kRejected, "no solution"),
      sets("a solution with an edge", "solution 3 4;claim list 1 8 8 17", kRejected, "no solution"),
      sets("a solution out of order", "solution 4 2;claim list 1 9 9 17", kRejected, "increasing"),
      sets("a vertex twice in a solution", "solution 4 4;claim list 1 10 10 17", kRejected, "increasing"),
      pair("all optima", "", both + "end;claim list 2 1 1 worse", kOptimal),
      pair("all solutions", "", both + "solution 1 2;claim list 3 1 2 none", kOptimal),
      pair("a vertex of weight 0 makes a tie", "n 1 0\nn 2 0\n", both + "end;claim list 2 0 0 worse", kRejected,
           "leave room"),
      pair("a free vertex of weight 0 is another solution", "n 2 0\n",
           "with 1;solution 2;solution 1 2;claim list 2 0 1 none", kRejected, "leave room"),
      pair("negative weights count in a list", "n 1 -2\nn 2 -3\n", both + "solution 1 2;claim list 3 -5 -2 none",
           kOptimal),
      pair("a negative bound is rounded down", "n 1 -2\nn 2 -4\n",
           "with 1;end;with 2;end;solution 1 2;claim list 1 -6 -6 -4", kOptimal),
  };
}

std::vector<Case> forced_cases() {
  const std::string looped = "p edge 2 1\ne 1 1\n";
  return {
      forced("in the set", "independent-set", "include 1;exclude 3;end;cover 2 3 5;claim optimal 8", kForcedOptimal),
      forced("in the cover", "cover", "include 3;exclude 1;end;cover 2 3 5;claim optimal 9", kForcedOptimal),
      forced("in the clique", "clique", "include 1;exclude 2;end;cover 2 3 4;claim optimal 5", kForcedOptimal),
      forced("forced bounds", "cover", "include 3;exclude;end;cover 1 3 5;claim bounds 8 3", kForcedBounded),
      forced("a forced list", "clique", "include 1 2;exclude;solution 1 2;claim list 1 7 7 none", kForcedOptimal),
      forced("a cover that lacks an included vertex", "cover", "include 2;exclude;end;cover 1 3 5;claim bounds 8 0",
             kRejected, "no solution"),
      forced("a cover with an excluded vertex", "cover", "include;exclude 1;end;cover 1 2 3 5;claim bounds 12 0",
             kRejected, "no solution"),
      forced("both ends of an edge", "independent-set", "include 1 2;exclude;end", kRejected, "allow no solution"),
      forced("no edge in a clique", "clique", "include 1 3;exclude;end", kRejected, "allow no solution"),
      forced("in and out", "cover", "include 1;exclude 1;end", kRejected, "allow no solution"),
      forced("forced vertices out of order", "cover", "include 2 1;exclude;end", kRejected, "increasing"),
      forced("a forced vertex past the last", "cover", "include 6;exclude;end", kRejected, "a vertex from 1 to 5"),
      forced("no exclude line", "cover", "include 1;end", kRejected, "'exclude'"),
      {"a loop cannot be taken", looped, cell_proof("cover", 2, "include;exclude 1;end"), kRejected,
       "allow no solution"},
      {"a loop starts out", looped, cell_proof("cover", 2, "include;exclude;end;cover 1;claim optimal 1"), kOptimal},
      {"a loop does not matter to a clique", looped,
       cell_proof("clique", 2, "include 1;exclude;end;cover 2;claim optimal 1"), kForcedOptimal},
  };
}

}  // namespace

std::vector<Case> cell_cases() {
  std::vector<Case> cases = {
      {"cells in format 1", five_cycle(),
       replaced(cell_proof("cover", 5, "include;exclude;end;cover 1 3 5;claim bounds 8 0"), "certificate 2",
                "certificate 1"),
       kRejected, "a step"},
      {"bound outside a cell", five_cycle(), in_format_2(proof(5, "bound 1 1;end;end;cover 1 3 5;claim bounds 8 0")),
       kRejected, "a step"},
      faulty("a reduction in a cell", "struction 2", "a step"),
      faulty("a chain in a cell", "with 2 1 5;end", "end of the line"),
      faulty("a solution in a frame", "bound 1 1;solution 1", "a step"),
      faulty("a bound in a frame", "bound 1 1;bound 1 1;end;end", "a step"),
      faulty("a branch on a vertex that is out", "with 1;with 2;end;end", "not free"),
      faulty("a branch on a taken vertex", "with 1;without 1;end;end", "not free"),
      faulty("a branch twice", "with 1;end;with 1;end", "not free"),
      faulty("a branch on no vertex", "with 6;end", "a vertex from 1 to 5"),
      faulty("a vertex twice in a bound", "bound 1 1 1;end", "twice"),
      faulty("a vertex on both sides of the colon", "bound 1 1 : 1 1;end", "twice"),
      faulty("no vertex in a bound", "bound 1 0;end", "a vertex from 1 to 5"),
      faulty("the multiplier 0", "bound 0 1;end", "multiplier"),
      faulty("two colons", "bound 1 : 1 1 : 1 3;end", "a vertex"),
      faulty("no discount", "bound 1 1 :;end", "ends too soon"),
      faulty("a negative discount", "bound 1 : -1 1;end", "a number"),
      faulty("discounted neighbours", "bound 1 : 1 1 2;end", "not free"),
      faulty("a step after the last cell", "end", "'cover' or 'claim'"),
      sets("a cover that misses an edge", "end;cover 1 3;claim bounds 11 17", kRejected, "no solution"),
      forced("a clique by cells", "clique",
             "include;exclude;with 1;bound 1 2 5;clique 4 1 2;end;end;with 2;end;with 3;end;end;cover 1 2 5;claim "
             "optimal 8",
             kOptimal),
      forced("a frame holds the complement", "clique", "include;exclude;bound 1 1 2;clique 4 1 2", kRejected,
             "not adjacent"),
      forced("a clique that lacks an edge", "clique", "include;exclude;end;cover 1 3 5;claim bounds 9 17", kRejected,
             "no solution"),
  };
  cell_proves(cases, "no step", "by nothing", 17);
  cell_proves(cases, "a branch", "with 4;end", 12);
  cell_proves(cases, "vertices that a bound does not list", "bound 1 3 4;clique 5 1 2;end", 14);
  cell_proves(cases, "a vertex that is not free weighs nothing", "with 4;bound 1 3 4 5;end;end", 12);
  cell_proves(cases, "a branch inherits the cap", "bound 1 1 2 3 4 5;cycle 3 1 2 3 4 5;end;with 4;end;with 2;end", 9);
  cell_proves(cases, "a cap ends with its branch", "with 4;bound 1 1 2;clique 4 1 2;end;end", 12);
  cell_proves(cases, "a discount is paid back", "bound 1 1 2 3 5 : 2 4;end", 15);
  cell_proves(cases, "a discount beyond the weight", "bound 1 1 2 3 5 : 9 4;clique 4 1 2;end", 12);
  cell_proves(cases, "the last bound is rounded", "bound 2 1 2 3 5 : 1 4;clique 1 1 2;end", 16);
  for (const auto& more : {list_cases(), forced_cases()}) cases.insert(cases.end(), more.begin(), more.end());
  return cases;
}

}  // namespace wvc::test
