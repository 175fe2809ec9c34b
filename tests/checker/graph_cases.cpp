// The rules of docs/core-graph-files.md.
#include "tests/checker/cases.hpp"

namespace wvc::test {
namespace {

// The proof holds only for the path 1 - 2 - 3, with the middle vertex the lighter choice at the given weight.
Case path(const char* name, const std::string& graph, const std::string& middle = "1") {
  return {name, graph, proof(3, "struction 2;end;cover 2;claim optimal " + middle), kOptimal};
}

Case weight(const char* text, const std::string& value) {
  return {std::string("the weight ") + text, std::string("p edge 1 1\ne 1 1\nn 1 ") + text,
          proof(1, "end;cover 1;claim optimal " + value), kOptimal};
}

Case bad(const std::string& name, const std::string& graph, const std::string& cause) {
  return {name, graph, five_cycle_proof(), kUnreadable, cause};
}

}  // namespace

std::vector<Case> graph_cases() {
  std::vector<Case> cases = {
      path("DIMACS", "c a path\np edge 3 2\ne 1 2\ne 2 3\n"),
      path("PACE", "p td 3 2\n1 2\n3 2"),
      path("p edges", "p edges 3 2\n1 2\ne 2 3\n"),
      path("p col", "p col 3 2\n1 2\n2 3\n"),
      path("p tw", "p tw 3 2\n1 2\n2 3\n"),
      path("p vc", "p vc 3 2\n1 2\n2 3\n"),
      path("capitals, tabs and comments", "\n#x\nP\tEDGE 3 2\n %y\nE 1 2\n\nComment\n\te 2\t3 \nN 2 1E0\nV 2 1\n"),
      path("a byte-order mark and CRLF", "\xEF\xBB\xBFp edge 3 2\r\ne 1 2\r\ne 2 3\r\n"),
      path("bare CR", "p edge 3 2\re 1 2\re 2 3\r"),
      path("a bare CR ends a comment", "p edge 3 2\nc x\re 1 2\ne 2 3\n"),
      path("leading zeros", "p edge 03 02\n01 02\ne 002 3\n"),
      path("both directions, counted once", "p edge 3 2\n1 2\n2 1\n2 3\n3 2\n"),
      path("both directions, counted twice", "p edge 3 4\n1 2\n2 1\n2 3\n3 2\n"),
      path("one weight written two ways", "p edge 3 2\nn 2 1.5\nv 2 3/2\n1 2\n2 3\n", "3/2"),
      path("METIS", "% a path\n3 2\n2\n1 3\n%\n2\n\n% done"),
      path("METIS with CRLF", "3 2\r\n2\r\n1 3\r\n2\r\n"),
      path("METIS with a repeated edge", "3 3\n2 2\n1 3 1\n2\n"),
      path("METIS with an edge listed unequally often", "3 3\n2 2 2\n3 1\n2\n"),
      path("fmt 0", "3 2 000\n2\n1 3\n2"),
      path("fmt 1", "3 2 1\n2 9\n1 9 3 0.5\n2 0.5\n"),
      path("fmt 10", "3 2 10 1\n4 2\n\n7 1 3\n4 2\n", "7"),
      path("fmt 11", "3 2 011\n4 2 1\n7 1 1 3 1\n4 2 1\n", "7"),
      path("fmt 100", "3 2 100\n9 2\n\n9 1 3\n9 2\n"),
      path("fmt 111", "3 2 111\n9 4 2 1\n9 7 1 1 3 1\n9 4 2 1\n", "7"),
      {"an empty line is a vertex", "3 1\n\n3\n2\n", proof(3, "clique 1 2 3;end;cover 2;claim optimal 1"), kOptimal},
      {"so is the text after the last LF", "2 0\n\n", proof(2, "end;claim optimal 0"), kOptimal},
      {"loops counted once", "2 1\n1\n2\n", proof(2, "end;cover 1 2;claim optimal 2"), kOptimal},
      {"loops counted twice", "2 2\n1\n2\n", proof(2, "end;cover 1 2;claim optimal 2"), kOptimal},

      weight("010", "10"),
      weight("+7", "7"),
      weight("-0", "0"),
      weight("0.1", "1/10"),
      weight("0.010", "1/100"),
      weight("-.5", "-1/2"),
      weight("2.", "2"),
      weight("-2/06", "-1/3"),
      weight("8e+20", "800000000000000000000"),
      weight("1.5E-03", "3/2000"),
      weight("123456789012345678901234.5e1", "1234567890123456789012345"),

      bad("an empty file", "", "no header"),
      bad("only comments", "c\n%\n", "line 3: the file has no header"),
      bad("CSV", "source,target\na,b\n", "line 1: expected a DIMACS, PACE or METIS header"),
      bad("gzip", std::string("\x1F\x8B\x08\0\0\0", 6), "header"),
      bad("UTF-16", std::string("\xFF\xFEp\0 \0", 6), "header"),
      bad("another kind of p line", "p cnf 3 2\n", "edge, edges"),
      bad("a short header", "p edge 3\n", "ends too soon"),
      bad("a long header", "p edge 3 0 0\n", "end of the line"),
      bad("a second header", "p edge 3 0\np edge 3 0\n", "line 2"),
      bad("a truncated DIMACS file", "p edge 3 2\ne 1 2\n", "claims 2 edges, but the file has 1"),
      bad("an edge too many", "p edge 3 2\n1 2\n2 3\n1 3\n", "claims 2 edges"),
      bad("an edge count of 2^63", "p edge 3 9223372036854775808\n", "claims"),
      bad("half an edge", "p edge 3 1\r\n\r\ne 1\r\n", "line 3: the line ends too soon"),
      bad("an edge weight", "p edge 3 1\ne 1 2 5\n", "end of the line"),
      bad("vertex 0", "p edge 3 1\ne 0 1\n", "from 1 to 3"),
      bad("a vertex out of range", "p edge 3 1\ne 1 4\n", "from 1 to 3"),
      bad("a weight out of range", "p edge 3 0\nn 4 1\n", "from 1 to 3"),
      bad("a vertex of 2^32 + 1", "p edge 3 1\ne 2 4294967297\n", "from 1 to 3"),
      bad("two weights", "p edge 3 0\nn 2 1\nn 2 2\n", "line 3: vertex 2 has two weights"),
      bad("a truncated METIS file", "3 1\n2\n1", "ends after 2 of 3"),
      bad("a METIS file with a vertex too many", "2 1\n2\n1\n1\n", "line 4: there is text after"),
      bad("a wrong METIS count", "2 2\n2\n1\n", "claims 2 edges"),
      bad("an edge list", "1 2\n2 3\n", "line 2"),
      bad("one direction, twice", "3 2\n\n1 3 1 3\n", "only one of its ends"),
      bad("a tree as an edge list under its counts", "4 3\n1 2\n1 3\n1 4\n", "only one of its ends"),
      bad("an edge listed only from its higher end", "2 1\n\n1 1\n", "only one of its ends"),
      bad("an edge listed only from its lower end", "2 1\n2 2\n\n", "only one of its ends"),
      bad("fmt 2", "1 0 2\n\n", "format code"),
      bad("fmt 0010", "1 0 0010\n1\n", "format code"),
      bad("two weights a vertex", "1 0 10 2\n1 1\n", "one weight"),
      bad("a fourth field with a leading zero", "1 0 10 01\n1\n", "one weight"),
      bad("a missing edge weight", "2 1 1\n2 1\n1\n", "line 3"),
      bad("a bad edge weight", "2 1 1\n2 x\n1 1\n", "a weight"),
  };
  for (const std::string text : {"1/0", "1/-2", "1/", "/2", "1.5/2", ".", "-", "--1", "1.2.3", "e5", "1e", "1e+",
                                 "1e1.5", "0x10", "1,5", "inf"}) {
    cases.push_back(bad("the weight " + text, "p edge 1 0\nn 1 " + text, "a weight"));
  }
  return cases;
}

}  // namespace wvc::test
