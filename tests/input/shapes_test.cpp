// Tables that are no plain edge list, as the field's programs save them.
#include "tests/input/cases.hpp"

namespace wvc::test {
namespace {

using input::Format;

constexpr const char* kFromZero = "0,1,2: 1 1 1 | 1-2 2-3";
constexpr const char* kWithLone = "a,b,c: 1 1 1 | 1-2";

TEST(Matrix, ReadsEveryLayout) {
  expect_read({
      {"0,1,0\n1,0,1\n0,1,0\n", kNumbered},
      {"0,1,0,\n0,0,1,\n0,0,0,\n", kNumbered},
      {"   0.0000000e+00   2.5000000e+00   0\n   2.5000000e+00 0 1\n 0 1 0\n", kNumbered},
      {"FALSE TRUE FALSE\nTRUE FALSE TRUE\nFALSE TRUE FALSE\n", kNumbered},
      {"0;0,5;0\n0,5;0;2\n0;2;0\n", kNumbered},
      {"0 7 0\n7 0 1\n0 1 0\n", kNumbered},
      {"010\n101\n010\n", kNumbered},
      {"[0, 1, 0],\n[1, 0, 1],\n[0, 1, 0]\n", kNumbered},
      {"0\n1 0\n0 1 0\n", kNumbered},
      {"1 1 0\n1 1 1\n0 1 1\n", kNumbered},
      {"My matrix\n3\n0 1 0\n1 0 1\n0 1 0\n", kNumbered},
      {"3 3\n0 1 0\n1 0 1\n0 1 0\n", kNumbered},
      {",,\n,,x\n,x,\n", "1 1 1 | 2-3"},
      {"1 1 0\n1 0 0\n0 0 0\n", "1 1 1 | 1-1 1-2"},
      {"1 -1 0\n-1 1 0\n0 0 0\n", "1 1 1 | 1-2"},
      {"3\n5 6 7.5\n1 1 0\n1 1 1\n0 1 1\n", "5 6 7.5 | 1-2 2-3"},
      {"3\n5\n6\n7\n0 1 0\n1 0 1\n0 1 0\n", "5 6 7 | 1-2 2-3"},
      {"0 1 0\n1 0 1\n0 1 0\n", "5 6 7 | 1-2 2-3", {.weights = ",0\n0,5\n1,6\n2,7\n"}},
      {";a;b;c\na;0;1;0\nb;1;0;1\nc;0;1;0\n", kNamed},
      {"id,c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n", kNamed},
      {"\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 1 0 1\n\"c\" 0 1 0\n", kNamed},
      {"\"\",\"a\",\"b\",\"c\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", kNamed},
      {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", kNumbered},
      {",X7,B.c,d\n7,0,1,0\nB c,0,0,1\nd,0,0,0\n", "7,B c,d: 1 1 1 | 1-2 2-3"},
      {"a,b,c\n0,1,0\n1,0,1\n0,1,0\n", kNamed},
      {"a,0,1,0\nb,1,0,1\nc,0,1,0\n", kNamed},
      {",a,b,c\na,,1,NA\nb,,,1\nc,,,\n", kNamed},
      {"3\na\nb 1\nc 0 1\n", kNamed},
      {"| | a | b | c |\n|---|---|---|---|\n| a | 0 | 1 | 0 |\n| b | 1 | 0 | 1 |\n| c | 0 | 1 | 0 |\n", kNamed},
      {",0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n", kFromZero},
      {"0 1 5\n1 2 3\n0 2 4\n", "1 1 1 | 1-2 1-3 2-2 2-3 3-3", {.format = Format::kMatrix}},
  });
}

TEST(Matrix, KnowsWhereATriangleEnds) {
  const std::string below = "0.25\n0\t0.5\n";
  EXPECT_EQ(outcome({below, ""}, nullptr, "plink2.king"), kNumbered);
  expect_read({{below, kNumbered, {.format = Format::kTriangle}},
               {"1.01\n0.5 0.99\n0 0.5 1.02\n0 0 0 1\n", "1 1 1 1 | 1-2 2-3"}});
  expect_refused({{below, "--format triangle"}, {"0 1\n1 0\n", "rows of 1, 2, 3", {.format = Format::kTriangle}}});
}

TEST(Matrix, IsToldFromAnEdgeList) {
  expect_read({
      {"0 1 5\n1 2 3\n0 2 4\n", "0,1,2: 1 1 1 | 1-2 1-3 2-3"},
      {"source,target,weight\n0,1,1\n1,0,1\n0,1,0\n", "0,1: 1 1 | 1-2"},
      {"0 1\n1 0\n", "0,1: 1 1 | 1-2"},
      {"2 1\n0 1\n1 0\n", kFromZero},
      {"3 3\n2 3\n1 3\n1 2\n", "1 1 1 | 1-2 1-3 2-3 3-3", {.format = Format::kEdges}},
      {"1 2 1\n2 1 2\n", "1 1 | 1-2"},
      {"1 2 2 7\n2 3 8 3\n3 1 4 3\n", "1 1 1 | 1-2 1-3 2-3"},
      {"% bip posweighted\n1 1 3 9\n2 2 4 9\n1 2 3 9\n", "L1,R1,L2,R2: 1 1 1 1 | 1-2 1-4 3-4"},
      {",0,1\n0,5,6\n1,6,7\n", "5,6,7: 1 1 1 | 1-2 2-3"},
      {"0 1 2\n1 2 3\n2 3 4\n", "0,1,2,3: 1 1 1 1 | 1-2 2-3 3-4", {.columns = {"1", "2"}}},
  });
  expect_refused({
      {"0 1 2\n1 2 3\n2 3 4\n", "--format matrix"},
      {"0 1 0 0\n1 0 1 0\n0 1 0 1\n", "a row for each column"},
      {"0 2 0 0 3\n2 0 4 0 0\n0 4 0 1 0\n", "a row for each column"},
      {"1 0\n1 1\n0 1\n", "zeros and ones"},
      {",x,y,z\na,1,0,0\nb,1,1,0\nc,0,0,1\n", "only one side"},
      {",a,b,c\na,0,1,0\nb,1,0,1\n", "matrix"},
      {"5 6 7\n0 1 0\n1 0 1\n0 1 0\n", "labels or weights"},
      {"0 1 2 3\n1 0 1 0\n2 1 0 1\n3 0 1 0\n", "may be labels"},
      {"0 1 inf\n1 0 1\ninf 1 0\n", "--where"},
      {"0 1 0\n1 0 1\n0 1 0\n", "--format matrix", {.format = Format::kEdges}},
  });
}

TEST(AdjacencyList, ReadsEveryLayout) {
  expect_read({
      {"a b\nb a c\nc b\n", kNamed},
      {"a,b,\nb,a,c\nc,b,\n", kNamed},
      {"a;b\nb;a;c\nc\n", kNamed},
      {"a: b\nb: c\n", kNamed},
      {"a : b\nb : a c\nc :\n", kNamed},
      {"Adjacency list:\na: b\nb: c\n", kNamed},
      {"My roads,\na,b,NA\nb,a,c\nc,b,NA\n", kNamed},
      {"```text\na: b\nb: c\n```\n", kNamed},
      {"a:b\nb:a,c\nc:b\n", kNamed},
      {"a: ['b']\nb: ['a', 'c']\nc: []\n", kNamed},
      {"a -> b\nb -> a, c\nc -> b\n", kNamed},
      {"a\tb\nb\ta,c\nc\tb\n", kNamed},
      {"node,neighbors\na,b\nb,\"['a', 'c']\"\n", kNamed},
      {"Ann Li: Bo Li, Cy\nCy: Bo Li\n", "Ann Li,Bo Li,Cy: 1 1 1 | 1-2 1-3 2-3"},
      {"0 1 3\n1 0 2\n2 1 3\n3 0 2\n", "0,1,2,3: 1 1 1 1 | 1-2 1-4 2-3 3-4"},
      {"#x.py\n# GMT Mon\n# \na 1\nb {}\nb 1\nc {'weight': 2}\nc 0\n", kNamed},
      {"b a c\n", "b,a,c: 1 1 1 | 1-2 1-3", {.format = Format::kAdjacencyList}},
      {"a\tpp\tb\nc\tpd\tb\n", kNamed},
      {"3\n1 1\n2 0 2\n0\n", kFromZero},
      {"# a\nb\n# b\nc\n", kNamed},
      {"1 a\n2 b\n3 c\n#\n1 2 x\n2 3\n", kNamed},
      {"0 1\n1 2\n", kFromZero, {.format = Format::kEdgeIndex}},
  });
  expect_refused({
      {"a b c\nd e\nf b\ng b\n", "--format adjacency-list"},
      {"a,b,c\nb,d,\nd,e,\n", "--format adjacency-list"},
      {"1: 2 0.5\n2: 3 0.5\n", "no weights"},
      {"#x.py\n# GMT Mon\n# \nNew York Boston\nBoston\n", "hold the delimiter"},
      {"#x.py\n# GMT Mon\n# \n2 1\n1\n", "valid METIS"},
      {"# a\nb 2\nc 3\n", "--format lgl"},
  });
  EXPECT_EQ(outcome({"a b c\nd e\nf b\ng b\n", ""}).find("--columns"), std::string::npos);
}

TEST(EdgeList, ReadsWhatProgramsSave) {
  expect_read({
      {"#FID1\tID1\tFID2\tID2\tKINSHIP\nf\ta\tf\tb\t0.2\nf\tb\tg\tc\t0.2\n", kNamed},
      {"#IID1\tIID2\tNSNP\na\tb\t9\nb\tc\t9\n", kNamed},
      {"FID\tID1\tID2\tN_SNP\nf\ta\tb\t9\nf\tb\tc\t9\n", kNamed},
      {" FID1 IID1 FID2 IID2 RT PI_HAT\n f 1 g 1 UN 0.2\n f 1 f 2 FS 0.5\n", "f:1,g:1,f:2: 1 1 1 | 1-2 1-3"},
      {"FID\tID1\tID2\nf\t1\t2\ng\t1\t2\n", "f:1,f:2,g:1,g:2: 1 1 1 1 | 1-2 3-4"},
      {"ID1 ID2 Kinship\n7 -1 0.2\n", "7,-1: 1 1 | 1-2"},
      {"-2 -1\n-1 0\n", "-2,-1,0: 1 1 1 | 1-2 2-3"},
      {"\"row\" \"col\"\n\"s\" 2 1\n\"s\" 2 3\n", kNumbered},
      {",,0\na,b,0.25\nb,c,0.5\n", kNamed},
      {"a,c,weight\na,b,1\nb,c,2\n", kNamed},
      {"a,b,weight\nb,c,1\nb,a,2\n", kNamed},
      {"id5 id6\nid1 id2\nid3 id4\n", "id5,id6,id1,id2,id3,id4: 1 1 1 1 1 1 | 1-2 3-4 5-6"},
      {"1,2,road\n", "1 1 | 1-2"},
      {"# id source target\n7 a b\n8 b c\n", kNamed},
      {"# left right\n1 2\n2 3\n", kNumbered, {.header = true}},
      {"# two words\nx y\n1 2\n2 3\n", kNumbered, {.header = true}},
      {"#one,other\na,b\nb,c\n", kNamed, {.header = true}},
      {"\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", kNumbered},
      {"\"V1\" \"V2\"\n\"a\" \"b\"\n\"b\" \"c\"\n", kNamed},
      {"\"V1\" \"V2\"\n\"4\" \"a\" \"b\"\n\"9\" \"b\" \"c\"\n", kNamed},
      {"from to\n1 1 2\n2 3 2\n", kNumbered},
      {"from to\na b 1\nb c 2\n", kNamed},
      {"   source  target\n0       0       1\n", "0,1: 1 1 | 1-2"},
      {",0,1,2\n0,a,b,0.5\n1,b,c,0.5\n", kNamed},
      {"0,1\n0,1\n1,2\n", kFromZero, {.header = true}},
      {"EndNodes_1,EndNodes_2,Weight,Name\n1,2,5,x\n2,3,6,y\n", kNumbered},
      {"| from | to |\n|:--|--:|\n| a | b |\n| b | c |\n", kNamed},
      {"Source Target span\na b [1,9]\nb c [2,9]\n", kNamed},
      {"a,1 b,2 {}\n", "a,1,b,2: 1 1 | 1-2"},
      {"a -- b\nb -- c\n", kNamed},
      {"v1 v2\nv3 v4\n", "v1,v2,v3,v4: 1 1 1 1 | 1-2 3-4"},
      {"1.1 1.2\n1.2 1.3\n", "1.1,1.2,1.3: 1 1 1 | 1-2 2-3"},
      {"1.000000e+00 0.000000e+00\n", "1.000000e+00,0.000000e+00: 6 5 | 1-2", {.weights = "5\n6\n"}},
      {"1e+05,1\n2,100000\n", "1e+05,1,2: 1 1 1 | 1-2 1-3"},
      {"1,2\n2E+00,3\n", kNumbered},
      {"from,to\na,b\n# a,c\nb,c\n", kNamed},
  });
}

TEST(EdgeList, KeepsVerticesWithNoEdge) {
  expect_read({
      {"a b\nc\n", kWithLone},
      {"a,b\nc\nc\nc\n", kWithLone},
      {"from,to,w\n,c,\na,b,1\n", kWithLone},
      {"a\nb\nc\na b\n", kWithLone},
      {"\"from\",\"to\"\n\"a\",\"b\"\n\"c\",NA\n", kWithLone},
      {"from,to\n1,2.0\n3,\n", "1,2.0,3: 1 1 1 | 1-2"},
      {"# 3 nodes, 1 edges\n0 2\n", "0,1,2: 1 1 1 | 1-3"},
      {"% bip unweighted\n% 1 1 2\n1 1\n", "L1,R1,R2: 1 1 1 | 1-2"},
      {"4 2\n1 2 7\n2 3 7\n", "1 1 1 1 | 1-2 2-3"},
      {"4\n2\n1,2\n2,3\n", "1 1 1 1 | 1-2 2-3"},
      {"4 2\n0 1\n1 2\n", "0,1,2,3: 1 1 1 1 | 1-2 2-3", {.format = Format::kCountedEdges}},
  });
}

TEST(EdgeList, NeedsEvidence) {
  expect_refused({
      {"0,0,1\n1,0,2\n2,1,2\n3,2,3\n", "--columns 2,3"},
      {"0,a,b\n1,b,c\n", "--columns 2,3"},
      {"\"1\" 10 20\n\"2\" 20 30\n", "--columns 2,3"},
      {"20 1 2\n20 2 3\n40 1 3\n", "--columns 2,3"},
      {"Nodes 5\n1 2\n2 3\n", "a count"},
      {"source,1,2\n0,1,0\n1,0,1\n", "cross table"},
      {"a 5\nb 6\na b\n", "with their weights"},
      {"3 1\n1 5\n2 6\n3 7\n1 2\n", "with their weights"},
      {"1 2\n2 3\n-1 -1\n", "footer"},
      {"0,1,2,3\n1,2,3,4\n", "--format edge-index"},
      {"1,2;2,3;3,4\n", "one row"},
      {"3\n0 1 0\n1 0 1\n0 1 0\n5 6 7\n", "a row for each column"},
      {"edge 1 2\nedge 2 3\n", "--columns 2,3"},
      {"1 2 3\n1 2 4\n1 3 4\n1 4 5\n", "--columns 2,3"},
      {"a,knows,b\nb,likes,c\n", "--columns 1,3"},
      {"f1,s1,f2,s2\nf2,s2,f3,s3\n", "--columns 2,4"},
      {"a,0.5\nb,1.5\n", "holds values"},
      {"0 -1\n1 0\n2 0\n", "holds values"},
      {"# A tibble: 90 x 2\n from to\n <chr> <chr>\n1 a b\n", "tibble"},
      {"SUID,name,shared interaction\n7,a (pp) b,pp\n", "Cytoscape"},
      {"0.1 0.7\n0.3 0.2\n0.9 0.4\n", "holds values"},
      {"edge(1,2).\nedge(2,3).\n", "a piece of code"},
      {"  (0, 1)\t1\n  (1, 2)\t1\n", "sparse matrix"},
      {"Id,Label\n1,a\n2,b\n", "table of vertices"},
      {"1,5\n2,7\nsource,target\n1,2\n", "another table"},
      {"1 2\n2 3\nTotal 2\n", "footer"},
      {"1 2\n2 3\nEND\n", "line 3"},
      {"a,b\nb,c\nc;d\n", "line 3"},
      {"person friend\na b\nb c\n", "--header or --no-header"},
      {"0,1\n10,11\n11,12\n", "--header or --no-header"},
      {"from,to\nann,bo\ncy,NA\n", "missing value"},
      {"from,to\n-,-\n1,2\n", "missing value"},
      {"6 12\n1 2\n2 3\n3 4\n4 6\n", "truncated"},
      {"4\n3\n1 2\n2 3\n", "truncated"},
      {"# Nodes: 4 Edges: 2\n10 20\n30 10\n", "have no names"},
      {"Var1,Var2,Freq\na,b,1\na,c,0\nb,c,1\n", "--where 'Freq!=0'"},
  });
}

TEST(EdgeList, DropsNoRowInSilence) {
  expect_notice({
      {"from,to\na,b\n# a,c\n", "line 3: a row that starts with # or % is skipped"},
      {"1 2\n#2 3\n", "line 2: a row that starts with # or % is skipped"},
      {"from,to\na,b\nfrom,to\n", "line 3: the header is repeated"},
      {"a,b\nb,c\n", "line 1 is taken for a header", {.header = true}},
      {"from,to\n1,a\n1.0,b\n", "'1' and '1.0' are read as one vertex"},
      {"0,1\n1,2\n2,3\n", "the header that pandas writes, use --header"},
      {"3 3\n2 3\n1 3\n1 2\n", "valid METIS, and is read as that. If each row is one edge, use --format edges"},
      {"1 2 5\n1 3 6\n", "all its neighbours, --format adjacency-list"},
      {"a: b\n#c: a\n", "line 2: a row that starts with # or % is skipped"},
      {"user_id,item_id\n1,2\n2,3\n", "is one vertex"},
      {"a b\nb b\n", "a loop at 'b'"},
      {"from,to\na,a\nb,b\na,b\n", "every vertex is paired with itself"},
      {"u,v,k\na,b,1.5\na,c,2\na,d,3\nb,c,4\nb,d,5\nc,d,6\n", "every pair"},
  });
}

TEST(Weights, ReadsWhatProgramsSave) {
  const std::string expected = "5 6 7 | 1-2 2-3";
  for (const char* weights : {"5,6,7\n", "name,0\n1,5\n2,6\n3,7\n", "\"x\"\n\"1\" 5\n\"2\" 6\n\"3\" 7\n",
                              "\"id\" \"weight\"\n\"1\" 3 7\n\"2\" 2 6\n\"3\" 1 5\n", ",0,1\n0,3,7\n1,2,6\n2,1,5\n",
                              "#weight\tid\n5\t1\n6\t2\n7\t3\n"}) {
    expect_read({{"1 2\n2 3\n", expected, {.weights = weights}}});
  }
}

TEST(Input, NamesOptionsAsItsCallerDoes) {
  const std::string file = "person,friend\na,b\n--header,c\n";
  expect_refused({{file, "Use header=True or header=False", {.caller = input::Caller::kPython}},
                  {file, "Use .header = true or .header = false", {.caller = input::Caller::kCpp}},
                  {"0,a,b\n1,b,c\n", "use columns=(2, 3)", {.caller = input::Caller::kPython}}});
}

}  // namespace
}  // namespace wvc::test
