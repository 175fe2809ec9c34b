// Edge lists and weights files.
#include <utility>

#include "tests/input/cases.hpp"

namespace wvc::test {
namespace {

TEST(EdgeList, ReadsEveryLayout) {
  expect_read({
      {"a b\nb c", kNamed},
      {"a\tb\nb  c\n", kNamed},
      {"a, b\n\n,\nb ,c,\n", kNamed},
      {"a|b\nb|c\n", kNamed},
      {"from,to\nx,a;\na;,z\n", "x,a;,z: 1 1 1 | 1-2 2-3"},
      {"a;b;1,5\nb;c;2,5\n", kNamed},
      {"a b 1,5\nb c 2,5\n", kNamed},
      {"sep=;\na;b\nb;c\n", kNamed},
      {"\"a\",\"b\"\n'b','c'\n", kNamed},
      {"a b {}\nb c {'weight': 2, 'x': 3}\n", kNamed},
      {"('a', 'b')\n('b', 'c')\n", kNamed},
      {"% sym\n#source target\na b # first\nb c\n", kNamed},
      {"weight,TARGET,Source\n5,b,a\n6,c,b\n", kNamed},
      {"Roads, 2024\nRoads;;\n\nFrom;To;km\na;b;1\nFrom;To;km\nb;c;2\n", kNamed},
      {"A list of my roads\na b\nb c\n", kNamed},
      {",one,other\n0,a,b\n1,b,c\n", kNamed},
      {"node1,node2\na,b\nb,c\n", kNamed},
      {",a,b\n,b,c\n", kNamed},
      {"x,y,z\n7,a,b\n8,b,c\n", kNamed, {.columns = {"Y", "3"}}},
      {"one,other\na,b\nb,c\n", kNamed, {.header = true}},
      {"(1,2)\n(2,3)\n", kNumbered},
      {"one other\n3 2\n2.0 1\n", kNumbered},
      {"#9,8\n1,2\n2,3\n", kNumbered},
  });
}

TEST(EdgeList, KeepsAnyName) {
  expect_read({
      {"cat dog\nc p\n", "cat,dog,c,p: 1 1 1 1 | 1-2 3-4"},
      {"p q\nq e\n", "p,q,e: 1 1 1 | 1-2 2-3"},
      {"New York,\"Paris, \"\"TX\"\"\"\nNew York,\"a\nb\"\n", "New York,Paris, \"TX\",a\nb: 1 1 1 | 1-2 1-3"},
      {"'s-Hertogenbosch,O'Hare\n", "'s-Hertogenbosch,O'Hare: 1 1 | 1-2"},
      {"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0),(0, 1),(1, 1): 1 1 1 | 1-2 2-3"},
      {"source,target\n#x,#y\n# note\n", "#x,#y: 1 1 | 1-2"},
      {"a,1 b,2\n", "a,1,b,2: 1 1 | 1-2", {.delimiter = ' '}},
      {"99999999999 0\n0 0\n", "0,99999999999: 1 1 | 1-1 1-2"},
      {"é a,x\ne\u0301\u00A0a,y\n", "é a,x,y: 1 1 1 | 1-2 1-3"},
      {"x,y\nb,c\n", "x,y,b,c: 1 1 1 1 | 1-2 3-4", {.header = false}},
  });
}

TEST(EdgeList, SaysWhatItAssumes) {
  expect_notice({
      {"source,target,weight\na,b,5\n", "every vertex weighs 1. The weight column belongs to the edges"},
      {"Roads\na b\n", "line 1 is skipped as a title: 'Roads'"},
      {"one,other\n1,2\n", "taken for a header"},
      {"a b 5\n", "other columns are ignored"},
      {"Ann b\nann b\n", "'ann' and 'Ann' are two different vertices"},
      {"Élan. b\nélan b\n", "are two different vertices"},
  });
}

TEST(EdgeList, RefusesWhatIsAmbiguousOrCutShort) {
  expect_refused({
      {"person,friend\na,b\nb,c\n", "--header or --no-header"},
      {"5 3\n1 2\n2 3\n3 4\n", "--format counted-edges"},
      {"x,y,z\n1,2,3\n", "--columns A,B"},
      {"New York Boston\nSan Jose Boston\n", "--columns A,B"},
      {"a b c\nb a\nd a\n", "line 1"},
      {"#x,#y\na,b\nb,c\n", "is this a comment"},
      {"name,weight\na,1\n", "--weights"},
      {"a,b\nb,c\nc", "line 3: expected two vertices"},
      {"a,b,1\nb,c,2\nc,d", "line 3: this row has 2 fields"},
      {"a,b\nb,c\nc,d,e\n", "line 3: this row has 3 fields"},
      {"a,b\nb,\"c", "line 2: a quote is never closed"},
      {"source,target\n", "no edge"},
      {"# Nodes: 4 Edges: 3\n1 2\n2 3\n", "truncated"},
      {"source,target\na,b\n", "the columns are 'source', 'target'", {.columns = {"source", "sink"}}},
  });
}

std::vector<Case> with_weights(const std::string& graph, std::vector<Case> cases) {
  for (Case& item : cases) item.options.weights = std::exchange(item.file, graph);
  return cases;
}

constexpr const char* kDimacs = "p edge 3 1\nn 1 9\ne 1 2\n";

TEST(Weights, ReadsEveryLayout) {
  const std::string numbered = "1.5 2 3 | 1-2";
  expect_read(with_weights(kDimacs, {
                                        {"1.5\n2\n\n3", numbered},
                                        {"My weights for today\nweight\n1,5\n2\n3\n", numbered},
                                        {"1,5\n2,0\n3,0\n", numbered, {.decimal = ','}},
                                        {"3 3\n1 3/2\n2 2\n2 2\n", numbered},
                                        {"weight,id\n3,3\n2,2\n1.5,1\n", numbered},
                                        {"n 1 1.5\nn 2 2\nn 3 3\n", numbered, {.weight_key = "3", .name_key = "2"}},
                                    }));
  const std::string named = "a,b: 1234.5 -2 | 1-2";
  expect_read(with_weights("a b\n", {
                                        {"b,-2\na,1234.5\n", named},
                                        {"Costs;\n\nName;Cost\na;1.234,5\nb;\u22122\n", named},
                                        {"a\t1\u00A0234,50\nb\t-2\n", named},
                                        {"a,\"1,234.5\"\nb,-2\n", named},
                                        {",label,id,cost\n0,x,a,1234.5\n1,y,b,-2\n", named},
                                        {"name,x,y\na,0,1234.5\nb,0,-2\n", named, {.weight_key = "y"}},
                                        {"a;1.234\nb;2\n", "a,b: 1234 2 | 1-2", {.decimal = ','}},
                                        {"a;1,234\nb;0,5\n", "a,b: 1.234 0.5 | 1-2"},
                                        {"a 1.234\nb 2\nlone 3\n", "a,b,lone: 1.234 2 3 | 1-2"},
                                    }));
  expect_read({{"1 2\n1 0\n", "0,1,2: 5 6 7 | 1-2 2-3", {.weights = "5\n6\n7\n"}},
               {"\"#a\" b\n", "#a,b: 5 6 | 1-2", {.weights = "# note\n#a 5\nb 6\n"}}});
  expect_notice(
      {{kDimacs, "replaced", {.weights = "1\n2\n3\n"}}, {"a b\n", "added: 'c'", {.weights = "a 1\nb 1\nc 1\n"}}});
}

TEST(Weights, RefusesWhatIsMissingOrAmbiguous) {
  expect_refused(with_weights(kDimacs, {
                                           {"1\n2\n", "no weight for vertex '3'"},
                                           {"1\n2\n3\n4\n", "line 4: the graph has only 3 vertices"},
                                           {"0 1\n1 1\n2 1\n", "line 1: the graph has no vertex '0'"},
                                           {"7,5\n8,5\n9,5\n", "--decimal comma"},
                                           {"1,5\n2,3\n3", "line 3: expected a weight"},
                                           {"NaN\n2\n3\n", "line 1: bad weight 'NaN'"},
                                       }));
  expect_refused(with_weights("a b\n", {
                                           {"a,1\nB,2\n", "no weight for vertex 'b', but it names 'B'"},
                                           {"a,1\nb,2\na,3\n", "line 3: vertex 'a' has two different weights"},
                                           {"name,weight\na,5 kg\nb,2\n", "line 2: bad weight '5 kg'"},
                                           {"name,weight\na,\nb,2\n", "line 2: expected a weight"},
                                           {"a,1\nb,2,5\n", "line"},
                                           {"a,1\nb,2\nTotal,3\n", "sum of the column"},
                                           {"1\n2\n", "each weight needs a name"},
                                           {"a;1,234\nb;2\n", "--decimal point or --decimal comma"},
                                           {"a;1.234\nb;2\n", "--decimal point or --decimal comma"},
                                           {"a;1,5\nb;2.5\n", "for a decimal point"},
                                           {"a;1,5\nb;2\n", "the decimal mark is a point", {.decimal = '.'}},
                                           {"name,x,y\na,1,2\nb,3,4\n", "--weight-key"},
                                           {"source,target,weight\na,b,5\nb,a,5\n", "list of edges"},
                                       }));
}

}  // namespace
}  // namespace wvc::test
