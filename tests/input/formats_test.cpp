// Every format but tables, and the ways in which any file may be saved.
#include <filesystem>

#include "tests/input/cases.hpp"

namespace wvc::test {
namespace {

using input::Format;
using namespace std::string_literals;

constexpr const char* kPath = "1 1 1 | 1-2 2-3";

TEST(Dimacs, ReadsEveryForm) {
  expect_read({
      {"p edge 3 2\ne 1 2\ne 2 3\n", kPath},
      {"c x\n\nP COL 3 2\nE\t1 2\n% y\n2 3", kPath},
      {"p td 3 2\n1 2\n2 1\n3 2\n2 3\n", kPath},
      {"My graph\np edge 3 2\ne 1 2\ne 2 3\n\x1A", kPath},
      {"p sp 3 2\na 1 2 803\na 2 3 5\n", kPath},
      {"3 2\n1 2\n2 3\n", kPath, {.format = Format::kDimacs}},
      {"p edge 4 1\nn 1 -.5\nv 2 8e+20\nn 3 2/6\nn 3 1/3\ne 4 4\n", "-0.5 800000000000000000000 1/3 1 | 4-4"},
      {"p edge 1 0\nn 1 9223372036854775808", "9223372036854775808 |"},
      {"p edge 0 0", "|"},
  });
}

TEST(Dimacs, ReadsIntegersOfEveryLengthAndNothingElse) {
  for (std::string digits = "9"; digits.size() < 22; digits += static_cast<char>('0' + digits.size() % 10)) {
    EXPECT_EQ(outcome({"p edge 1 0\nn 1 " + digits + "\nc padding", ""}), digits + " |");
    for (const char next : {'/', ':', '?', '@', '\x10', '\xB1', '\xCF'}) {
      expect_refused({{"p edge 1 0\nn 1 " + digits + next + "\nc padding", "bad weight"}});
    }
  }
}

TEST(Dimacs, RefusesDamage) {
  expect_refused({
      {"p edge 3 2\ne 1 2\n", "g: line 3: the header gives 2 edges, but the file has 1"},
      {"p edge 3 1\r\n\r\ne 1 4\r\n", "line 3: vertex '4' is out of range"},
      {"p edge 3 1\re 0 1", "line 2: vertex '0' is out of range"},
      {"p edge 3 1\ne 1 18446744073709551618", "out of range"},
      {"p edge 3 1\ne 1", "it may be truncated"},
      {"p edge 3 1\n1 2 3\n", "expected the end of the line"},
      {"p edge 2 0\nn 1 2\nn 1 3\n", "line 3: vertex '1' has two different weights"},
      {"p edge 2 0\nn 1 2,5\n", "bad weight '2,5'"},
      {"p edge 2 0\nn 1 1/0\n", "denominator is zero"},
      {"p cnf 2 1\n1 2 0\n", "found 'cnf'"},
      {"c text\np ed", "found 'ed'"},
      {"e 1 2\ne 2 3\n", "no 'p edge N M'"},
      {"e 1 2\np edge 3 1\ne 2 3\n", "line 1"},
      {"p edge 2 0\n", "no vertex attributes", {.weight_key = "cost"}},
  });
}

TEST(Metis, ReadsEveryFormatCode) {
  expect_read({
      {"3 2\n2\n1 3\n2\n", kPath},
      {"3 2 1\n2 7\n1 7 3 .5\n2 .5\n", kPath},
      {"3 2 100\n9 2\n9 1 3\n9 2\n", kPath},
      {"A title\n3 2\n2\n1 3\n2\n", kPath},
      {"2 1 10\n\n5 2\n% x\n0.5 1\n", "5 0.5 | 1-2"},
      {"2 1 111 1\n9 5 2 7\n9 6 1 7\n", "5 6 | 1-2"},
      {"3 1\n3\n\n1\n", "1 1 1 | 1-3"},
      {"3 1\n2\n1\n", "1 1 1 | 1-2"},
      {"2 2\n1 2\n1\n", "1 1 | 1-1 1-2"},
      {"3 3\n2 3\n1 3\n1 2\n", "1 1 1 | 1-2 1-3 2-3"},
      {"2 2\n2 2 2\n1\n", "1 1 | 1-2"},
      {"2 1 10 3\n1 2 3 2\n4 5 6 1\n", "2 5 | 1-2", {.weight_key = "2"}},
  });
}

TEST(Metis, RefusesDamage) {
  expect_refused({
      {"3 2\n2\n1 3", "the file ends after 2 of 3 vertices"},
      {"4 2\n2\n1 3\n4\n\n", "line 3: vertex 2 lists 3 as a neighbour, but vertex 3 does not list 2"},
      {"3 3\n2\n1 3\n2\n", "line 1: the header gives 3 edges"},
      {"2 1\n2\n1\n1\n", "line 4: there is more text"},
      {"2 1 1\n2\n1 1\n", "expected a weight"},
      {"2 1 10 3\n1 2 3 2\n4 5 6 1\n", "--weight-key 1 to --weight-key 3"},
      {"2 1 10 3\n1 2 3 2\n4 5 6 1\n", "has 3 weights", {.weight_key = "4"}},
  });
}

TEST(Metis, IsToldFromAnEdgeList) {
  expect_read({
      {"1 2\n2 3\n", kPath},
      {"3 2\n2 1\n", kPath},
      {"1 2 1\n2 3 1\n", kPath},
      {"4 3\n2 3\n", "2,3,4: 1 1 1 | 1-2 2-3", {.format = Format::kEdges}},
  });
  // Each of these is also a tidy table of numbers.
  expect_refused({
      {"4 4\n2 4\n1 3\n", "--format edges"},
      {"3 3\n2 3\n1 3\n1 9\n", "vertex '9' is out of range"},
      {"4 6 0\n2 3 4\n1 3 4\n", "truncated"},
      {"4 3\n2 3\n", "--format edges"},
  });
  EXPECT_EQ(outcome({"4 3\n2 3\n", ""}, nullptr, "g.edges.gz"), "2,3,4: 1 1 1 | 1-2 2-3");
  EXPECT_TRUE(outcome({"1 2\n2 3\n", ""}, nullptr, "g.graph").starts_with("error"));
}

TEST(MatrixMarket, ReadsEntriesOffTheDiagonal) {
  const std::string banner = "%%MatrixMarket matrix ";
  expect_read({
      {banner + "coordinate real general\n3 3 3\n1 2 -.5\n2 2 1\n3 2 1e3\n", kPath},
      {"%matrixmarket matrix coordinate pattern symmetric\n% x\n3 3 2\n2 1\n3 2", kPath},
      {banner + "array integer symmetric\n3 3\n5\n1\n0\n5\n-1\n5\n", kPath},
      {banner + "array real skew-symmetric\n3 3\n1\n0.0e1\n2\n", kPath},
      {"3 3 2\n2 1 7\n3 2 7\n", kPath, {.format = Format::kMatrixMarket}},
  });
  expect_notice({{banner + "coordinate real general\n2 2 1\n2 2 1\n", "diagonal are ignored"},
                 {banner + "coordinate real general\n2 2 1\n1 2 0\n", "stored as zero"}});
  expect_refused({
      {banner + "coordinate pattern general\n3 3 2\n1 2\n", "truncated"},
      {banner + "coordinate real general\n3 3 1\n1 2", "truncated"},
      {banner + "coordinate pattern general\n3 3 1\n1 2\n2 3\n", "more entries"},
      {banner + "coordinate pattern general\n3 4 0\n", "not square"},
      {banner + "coordinate real general\n1 1 1\n1 1\n", "--format metis"},
      {"3 3 2\n2 1 7\n3 2 7\n", "--format matrix-market"},
  });
}

TEST(Graph6, ReadsBothForms) {
  expect_read({
      {"DQc\n", "0,1,2,3,4: 1 1 1 1 1 | 1-3 1-5 2-4 4-5"},
      {">>graph6<<Bw", "0,1,2: 1 1 1 | 1-2 1-3 2-3"},
      {"C~", "0,1,2,3: 1 1 1 1 | 1-2 1-3 1-4 2-3 2-4 3-4"},
      {":Fa@x^\n", "0,1,2,3,4,5,6: 1 1 1 1 1 1 1 | 1-2 1-3 2-3 6-7"},
  });
  const Instance large = input::parse_graph("~??~" + std::string(325, '?') + 'G', "g").instance;
  EXPECT_EQ(large.size(), 63);
  EXPECT_EQ(large.edges, (std::vector<Edge>{{61, 62}}));
  expect_refused({{"DQ\n", "truncated"}, {"~?", "truncated"}, {"Bw\nBw\n", "line 2: there is a second graph"}});
}

TEST(Graphml, ReadsNodeAttributes) {
  const auto file = [](const std::string& body) {
    return R"(<graphml><key id="k" for="node" attr.name="Weight"><default>2</default></key>
      <key id="c" for="node" attr.name="cost"/><key id="e" for="edge" attr.name="weight"/><graph>)" +
           body + "</graph></graphml>";
  };
  const std::string two = R"(<edge source="a" target="b&amp;"><data key="e">9</data></edge>
    <node id="a"><data key="k"> 0.5 </data><data key="c">7</data></node><node id="b&amp;"><data key="c">8</data></node>)";
  expect_read({
      {file(two), "a,b&: 0.5 2 | 1-2"},
      {file(two), "a,b&: 7 8 | 1-2", {.weight_key = "cost"}},
      {file(two), "7,8: 0.5 2 | 1-2", {.name_key = "cost"}},
      {file(R"(<node id="a"><graph><node id="b"/></graph><data key="k">3</data></node>)"), "a,b: 3 2 |"},
      {"<!DOCTYPE graphml SYSTEM 'x.dtd' [<!ENTITY b 'c'>]>" + file("<node id='a&b;'/>"), "ac: 2 |"},
      {file("<node id='1'/><edge source='1.0' target='1'/><node id='1.0'/>"),
       "1,1.0: 4 3 | 1-2",
       {.weights = "1.0,3\n1,4\n"}},
      {"<graphml xmlns='g' xmlns:y='y'><graph><node id='a'/><y:node id='b'/></graph></graphml>", "a: 1 |"},
      {"<?xml version='1.0' encoding='ISO-8859-2'?>" + file("<node id='\xB3'/>"), "ł: 2 |"},
  });
  expect_refused({
      {file(two), "Those with numbers are 'Weight', 'cost'", {.weight_key = "price"}},
      {file(two).substr(0, 250), "truncated"},
      {file(R"(<edge source="a" target="a"/>)"), "line 2: the edge names 'a', but no node"},
      {file(R"(<node id="a"/><node id="a"/>)"), "a second node"},
      {file(R"(<node id="a"><data key="k">x</data></node>)"), "bad weight 'x'"},
      {file("<hyperedge/>"), "hyperedge"},
      {file("</graph><graph>"), "second graph"},
      {"<?xml version='1.0'?><svg/>", "not GraphML"},
      {file("<nodes><node id='a'/></nodes>"), "directly in a <graph>"},
      {"<!DOCTYPE graphml SYSTEM 'x.dtd'>" + file("<node id='a&b;'/>"), "the entity 'b'"},
      {"<!DOCTYPE graphml [<!ENTITY % p SYSTEM 'x'>%p;]>" + file("<node id='a&b;'/>"), "the entity 'b'"},
  });
}

TEST(Gml, ReadsNodeAttributes) {
  const std::string file = R"(Creator "x [" # a comment
    graph [ directed 1 node [ id 7 label "&#233;&quot;" weight 1.5 cost 3 graphics [ weight 9 ] ]
    node[id 8 label "b" cost 4] edge [ source 7 target 8 weight 5 ] ])";
  expect_read({
      {file, "é\",b: 1.5 1 | 1-2"},
      {file, "7,8: 3 4 | 1-2", {.weight_key = "cost", .name_key = "id"}},
      {R"(graph [ node [ id 5 label "a" ] node [ id 6 label "a" ] ])", "5,6: 1 1 |"},
  });
  expect_notice({{file, "1 of the 2 vertices have no weight"}, {"graph [ node [ id 1 cost 2 ] ]", "'cost'"}});
  expect_refused({
      {file.substr(0, file.size() - 1), "truncated"},
      {"graph [ node [ id 1 weight 1 weight 2 ] ]", "two different weights"},
      {"graph [ node [ id 1 ] edge [ source 1 ] ]", "needs a source and a target"},
      {"graph [ ] graph [ ]", "second graph"},
  });
}

TEST(Dimacs, ReadsTheBinaryForm) {
  const std::string head = "21\nc x\np edge 9 2\nn 9 5\n";
  const std::string bits = "\0\x80\0\0\0\0\0\0\x01\0"s;
  expect_read({{head + bits, "1 1 1 1 1 1 1 1 5 | 1-2 8-9"}});
  expect_refused({{head + bits.substr(0, 9), "truncated"},
                  {head + bits + 'x', "more binary data"},
                  {"p edge 1 0\nv 1 2\nd 2 L2\n", "above them"}});
}

TEST(Gexf, ReadsNodeAttributes) {
  const std::string file = R"(<gexf><graph><attributes class="edge"><attribute id="0" title="x"/></attributes>
    <attributes class="node"><attribute id="0" title="Weight"><default>2</default></attribute></attributes>
    <nodes><node id="7" label="a"><attvalues><attvalue for="0" value="0.5"/></attvalues>
    <nodes><node id="8" label="b"/></nodes></node></nodes>
    <edges><edge source="7" target="8"><attvalues><attvalue for="0" value="9"/></attvalues></edge></edges></graph></gexf>)";
  expect_read({{file, "a,b: 0.5 2 | 1-2"}, {file, "7,8: 0.5 2 | 1-2", {.name_key = "id"}}});
  expect_refused(
      {{file.substr(0, 300), "truncated"}, {"<gexf><graph><edge source='a' target='b'/></graph></gexf>", "no node"}});
}

TEST(Json, ReadsTheDialectsOfNodeLink) {
  expect_read({
      {R"({"links": [{"source": "a", "target": "b", "weight": 9}], "nodes": [{"id": "a", "weight": 0.10000000000000000001}, {"id": "b", "weight": "1/3"}]})",
       "a,b: 0.10000000000000000001 1/3 | 1-2"},
      {R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]})", "a,b: 1 1 | 1-2"},
      {R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]})", "a,b: 1 1 | 1-2"},
      {R"({"nodes": [{"id": [0, 1]}, {"id": [1, 1]}], "edges": [{"source": [0, 1], "target": [1, 1]}]})",
       "(0, 1),(1, 1): 1 1 | 1-2"},
      {R"({"elements": {"nodes": [{"data": {"id": "a", "weight": 2}}], "edges": [{"data": {"source": "a", "target": "a"}}]}})",
       "a: 2 | 1-1"},
      {"// x\n"
       R"({"nodes": [{"id": "NaN\"", "x": NaN, "y": -Infinity}], "edges": []})",
       "NaN\": 1 |"},
      {R"({"nodes": ["a", "b"], "edges": [["a", "b", {"x": 1}]]})", "a,b: 1 1 | 1-2"},
      {R"({"nodes": [{"id": 5}, {"id": 6}], "adjacency": [[], [{"id": 5}]]})", "5,6: 1 1 | 1-2"},
  });
  expect_refused({
      {R"({"nodes": [{"id": 1}], "edges": [{"source": 1, "target": 2}]})", "no node has that id"},
      {R"({"nodes": [{"id": 1}], "edges": [{"source": 1}]})", "a source and a target"},
      {R"({"nodes": [{"id": 1}], "edges": [[1, 1, 1]]})", "a pair"},
      {"{\"nodes\": [],\n\"edges\": [", "line 2: the JSON ends early"},
      {R"({"nodes": [], "edges": []} {})", "bad JSON"},
      {R"({"nodes": [], "x": )" + std::string(1000, '['), "nested beyond"},
  });
}

TEST(Pajek, ReadsEverySection) {
  expect_read({
      {"% x\n*Network n\n*Vertices 3\n1 \"a b\" 0.1 0.2 box weight 4\n2 c\n3 d\n*Arcs :1 \"x\"\n1 2 5 c "
       "Red\n*Edgeslist\n3 1 2\n",
       "a b,c,d: 4 1 1 | 1-2 1-3 2-3"},
      {"*vertices 3\n*matrix\n0 1 0\n0 0 2\n0 0 0\n", kPath},
      {"*Vertices 3 1\n*Matrix\n1 1\n", "1 1 1 | 1-2 1-3"},
  });
  expect_refused({{"*Vertices 2\n*Edges\n1 3\n", "out of range"},
                  {"*Vertices 2\n*Matrix\n0 1\n", "truncated"},
                  {"*Vertices 1\n*Partition x\n", "found '*Partition'"}});
}

TEST(Input, NamesWhatItDoesNotRead) {
  expect_refused({
      {"", "empty"},
      {"{\"nodes\": []}", "JSON"},
      {"digraph G {\na -> b\n}", "Graphviz"},
      {"// by hand\nstrict graph \"my graph\"\n{\na -- b\n}", "Graphviz"},
      {"nodedef>name VARCHAR,label VARCHAR\na,b\n", "GDF"},
      {"DL n=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET"},
      {"graph TD\nA --> B\n", "Mermaid"},
      {"[[0, 1], [1, 2]]", "JSON"},
      {"[(0, 1), (1, 2)]", "Python literal"},
      {"{0: [1], 1: [0]}", "Python literal"},
      {"<table border=\"1\">", "HTML"},
      {"\x93NUMPY\x01", "NumPy"},
      {std::string(257, 'a') + "ustar  \0"s, "tar archive"},
      {"wvc-certificate 1\n", "a certificate"},
      {"PK\x03\x04", "ZIP"},
      {"a b\n\0"s, "line 2: there is a zero byte"},
      {"p edge 1 0\n\x1B[2J", "found '\\x1B[2J'"},
  });
}

TEST(Input, RefusesWhatIsPastALimit) {
  std::string nested = "<graphml>";
  std::string entities = "<!DOCTYPE g [<!ENTITY a 'xxxxxxxxxx'>";
  for (int i = 0; i < 1000; ++i) nested += "<a>";
  for (char name = 'b'; name <= 'z'; ++name) {
    const std::string smaller = {'&', static_cast<char>(name - 1), ';'};
    entities.append("<!ENTITY ").append(1, name).append(" '").append(smaller).append(smaller).append(smaller) += "'>";
  }
  expect_refused({
      {"p edge 100000000000000 0\n", "limit of 1000000000 vertices"},
      {"100000000000000 0\n", "limit of 1000000000 vertices"},
      {":~~~~~~~~", "limit of 1000000000 vertices"},
      {"p edge 1000000 0\n", "do not fit in memory", {.memory = 1000}},
      {"p edge 2 100000000000000\n", "truncated"},
      {"p edge 1 0\nn 1 1e999999999", "exponent"},
      {"p edge 1 0\nn 1 " + std::string(1001, '1'), "limit of 1000 characters"},
      {"p edge 1 1\ne 1 " + std::string(1000, '0') + '1', "limit of 1000 characters"},
      {nested, "nested beyond"},
      {entities + "]><graphml a='&z;'/>", "bad XML"},
  });
  EXPECT_EQ(outcome({"graph [ a " + std::string(100'000, '[') + std::string(100'001, ']'), ""}), "|");
}

TEST(Input, ReadsEverySampleHoweverItIsSaved) {
  const TempDir folder;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/input/samples"))) {
    const std::string plain = read_file(entry.path());
    const std::string expected = outcome({plain, ""});
    ASSERT_FALSE(expected.starts_with("error")) << expected;
    folder.write("plain", plain);
    for (const std::string filter :
         {R"(sed 's/$/\r/')", R"(tr '\n' '\r')", "head -c -1", R"(printf '\xEF\xBB\xBF'; cat)",
          "iconv -f utf8 -t utf16", "iconv -f utf8 -t utf16be", "iconv -f utf8 -t utf32", "iconv -f utf8 -t cp1252",
          "gzip", "bzip2", "xz -0", "zstd", "iconv -f utf8 -t utf16 | gzip"}) {
      const Outcome saved = shell("{ " + filter + "; } < plain", folder);
      EXPECT_EQ(outcome({saved.out, ""}), expected) << entry.path() << ' ' << filter << ' ' << saved.err;
    }
  }
}

TEST(Input, ReadsJoinedStreamsAndRefusesBrokenOnes) {
  for (const std::string program : {"gzip", "bzip2", "xz", "zstd"}) {
    const std::string first = run({program}, "1 2\n").out;
    const std::string second = run({program}, "2 3\n").out;
    EXPECT_EQ(outcome({first + second, ""}), kPath) << program;
    for (std::size_t size = 1; size < second.size(); ++size) {
      expect_refused({{first + second.substr(0, size), program + " data"}});
    }
    std::string damaged = first;
    damaged[damaged.size() - 5] ^= 1;
    expect_refused({{damaged, program + " data"},
                    {run({program}, std::string(100'000, '\n')).out, "does not fit", {.memory = 10'000}}});
  }
}

TEST(Input, DoesNotGuessSilentlyAtAnEncoding) {
  expect_notice({{"caf\xE9 b\n", "read as Windows-1252"}});
  expect_read({{"\xB3 b\n", "ł,b: 1 1 | 1-2", {.encoding = "windows-1250"}}});
  expect_refused({
      {"é b\n\xE9 c\n", "line 2: only part of the text is UTF-8"},
      {"\xFF\xFE\x31\0\n\0\x32"s, "line 2: the file ends in the middle of a character"},
      {"a b\n", "unknown encoding", {.encoding = "none"}},
      {"<?xml version='1.0' encoding='UT\x9A"
       "F-7'?>\xE9",
       "unknown encoding 'UT\\x9AF-7'"},
      {"<?xml version='1.0' encoding='ASCII//IGNORE'?>\xE9", "unknown encoding"},
  });
}

}  // namespace
}  // namespace wvc::test
