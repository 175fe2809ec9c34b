// Conditions on a column or a matrix.
#include <array>

#include "tests/input/cases.hpp"

namespace wvc::test {
namespace {

input::Options where(const std::vector<std::string>& conditions) {
  input::Options options;
  for (const std::string& condition : conditions) input::set_option(options, "where", condition);
  return options;
}

// Few values, so that they tie often, and some that no double tells apart.
Rational random_value() { return Rational(below(7) - 3) / 10 + Rational(below(3) - 1) * Rational::parse("1e-25"); }

struct Threshold {
  std::string sign;
  Rational limit;

  bool holds(const Rational& value) const {
    if (sign == "!=") return value != limit;
    return sign.find(value < limit ? '<' : value > limit ? '>' : '=') != std::string::npos;
  }
};

TEST(Where, KeepsEveryVertexAndJustThePairsThatPass) {
  check_property(300, [] {
    constexpr std::array kSigns = {"<", "<=", ">", ">=", "=", "!="};
    const Vertex n = 2 + below(6);
    std::vector<Threshold> tests(1 + below(2));
    std::vector<std::string> conditions;
    for (auto& [sign, limit] : tests) {
      sign = kSigns[below(kSigns.size())];
      limit = random_value();
      conditions.push_back("value" + sign + limit.str());
    }
    std::vector values(n, std::vector<Rational>(n));
    std::set<Edge> edges;
    std::string table = "ID1\tID2\tvalue\n";
    std::string market = "%%MatrixMarket matrix array real symmetric\n" + std::to_string(n) + ' ' + std::to_string(n);
    for (Vertex u = 0; u < n; ++u) {
      market += "\n0";
      for (Vertex v = u + 1; v < n; ++v) {
        const Rational value = values[u][v] = values[v][u] = random_value();
        table += std::to_string(u + 1) + '\t' + std::to_string(v + 1) + '\t' + value.str() + '\n';
        market += '\n' + value.str();
        if (std::ranges::all_of(tests, [&](const auto& test) { return test.holds(value); })) edges.insert({u, v});
      }
    }
    std::string matrix;
    for (const std::vector<Rational>& row : values) {
      for (const Rational& value : row) matrix += value.str() + (&value == &row.back() ? '\n' : ',');
    }
    for (const std::string& file : {table, market, matrix}) {
      RC_LOG() << file << '\n';
      RC_ASSERT(meaning(input::parse_graph(file, "g", where(conditions)).instance) ==
                meaning(std::vector<std::string>(n, "1"), edges));
    }
  });
}

TEST(Where, ReadsEveryKindOfCell) {
  const std::string kept = "a,b,c: 1 1 1 | 1-2";
  expect_read({
      {"u;v;k\na;b;0,25\nb;c;0,05\n", kept, where({"K > 0.1"})},
      {"u,v,k\na,b,1e-3\nb,c,NA\na,c,\n", kept, where({"k!=0"})},
      {"u,v,k\na,b,TRUE\nb,c,FALSE\n", kept, where({"k=true"})},
      {"u,v,a=b\na,b,full sib\nb,c,none\n", kept, where({"'a=b'=full sib"})},
      {"a b 2\nb c inf\n", kept, where({"3<5"})},
      {"a b {'weight': 2}\nb c {'x': 1, 'weight': np.float64(0.5)}\n", kept, where({"weight>1"})},
      {"#IID1\tIID2\tKINSHIP\na\tb\t0.25\nb\tc\t0.01\n", kept, where({"KINSHIP>0.0884"})},
      {",a,b,c\na,1,.9,.1\nb,.9,1,\nc,.1,,1\n", kept, where({"value>.5"})},
  });
  expect_refused({
      {"u,v,k\na,b,high\n", "line 2: --where needs numbers in the column 'k', but found 'high'", where({"k>1"})},
      {"u,v,k\na,b,1\n", "the columns are 'u', 'v', 'k'", where({"x>1"})},
      {"0 1 0\n1 0 1\n0 1 0\n", "the column is 'value'", where({"k>1"})},
      {"p edge 2 1\ne 1 2\n", "needs a table, a matrix or edges with attributes", where({"k>1"})},
      {"*Vertices 2\n*Edges\n1 2 5\n", "is read as pajek", where({"weight>1"})},
  });
  for (const char* bad : {"k", "k>", ">1", "k=>1", "k>high", "k<>1"}) EXPECT_THROW(where({bad}), InputError) << bad;
}

TEST(Where, TestsTheAttributesOfEdges) {
  const std::string kept = "a,b,c: 1 1 1 | 1-2";
  const std::string nodes = R"(<node id="a"/><node id="b"/><node id="c"/>)";
  const std::string graphml =
      R"(<graphml><key id="d" for="edge" attr.name="k"><default>2</default></key><graph>)" + nodes +
      R"(<edge source="a" target="b"/><edge source="b" target="c"><data key="d">0.5</data></edge></graph></graphml>)";
  const std::string gexf = R"(<gexf><graph><attributes class="edge"><attribute id="0" title="k"/></attributes>)" +
                           nodes +
                           R"(<edge source="a" target="b"><attvalues><attvalue for="0" value="2"/></attvalues></edge>)"
                           R"(<edge source="b" target="c" weight="0.5"/></graph></gexf>)";
  expect_read({
      {graphml, kept, where({"k>1"})},
      {gexf, kept, where({"k>1"})},
      {gexf, kept, where({"weight=1"})},
      {R"(graph [ node [ id "a" ] node [ id "b" ] node [ id "c" k 2 ] edge [ k 2 source "a" target "b" ])"
       R"( edge [ source "b" target "c" ] ])",
       kept, where({"k>1"})},
      {R"({"edges": [["a", "b", {"k": 2}], ["b", "c", {"k": null}]], "nodes": ["a", "b", "c"]})", kept, where({"k>1"})},
      {"a\nb\nc\n#\na b full sib\nb c\n", kept, where({"label=full sib"})},
  });
  expect_refused({{graphml, "the attribute 'x', which no edge has", where({"x>1"})}});
}

}  // namespace
}  // namespace wvc::test
