// wvc and both checkers give one meaning to every DIMACS, PACE and METIS file that they accept.
#include "tests/input/agreement.hpp"

#include <filesystem>

#include "tests/input/cases.hpp"

namespace wvc::test {
namespace {

using Line = std::vector<std::string>;

std::string one_of(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }
std::string id(Vertex v) { return std::to_string(v + 1); }

std::string spelled(const Rational& weight) {
  const std::string tenfold = (weight * 10).str();
  const std::string sign = weight < 0 ? "" : one_of({"", "+", "0"});
  return sign +
         one_of({weight.str(), weight.fraction(), tenfold.find('/') == tenfold.npos ? tenfold + "E-1" : weight.str()});
}

std::vector<Line> as_dimacs(const Instance& instance) {
  const bool both_ways = below(2) == 1;
  std::vector<Line> lines = {{one_of({"p", "P"}), one_of({"edge", "EDGES", "col", "td", "tw", "vc"}),
                              std::to_string(instance.size()), std::to_string(instance.edges.size())}};
  for (const auto [u, v] : instance.edges) {
    lines.push_back({one_of({"e", "E", ""}), id(u), id(v)});
    if (both_ways) lines.push_back({"e", id(v), id(u)});
  }
  for (Vertex v = 0; v < instance.size(); ++v) {
    if (instance.weights[v] == 1) continue;
    lines.insert(lines.begin() + 1 + below(lines.size()), {one_of({"n", "v"}), id(v), spelled(instance.weights[v])});
  }
  return lines;
}

std::vector<Line> as_metis(const Instance& instance) {
  const bool unit = std::ranges::count(instance.weights, 1) == std::ssize(instance.weights);
  const std::string code = unit ? one_of({"", "0", "1", "100", "101"}) : one_of({"10", "011", "110", "111"});
  const bool loops_twice = below(2) == 1;
  std::vector<Line> lines = {{std::to_string(instance.size()), std::to_string(instance.edges.size()), code}};
  for (const Rational& weight : instance.weights) {
    lines.push_back({code.size() == 3 && code[0] == '1' ? "4" : "", unit ? "" : spelled(weight)});
  }
  const auto add = [&](Vertex from, Vertex to) {
    lines[from + 1].insert(lines[from + 1].end(), {id(to), code.ends_with('1') ? "2" : ""});
  };
  for (const auto [u, v] : instance.edges) {
    add(u, v);
    if (u != v || loops_twice) add(v, u);
  }
  return lines;
}

std::string random_file(const Instance& instance) {
  const std::string line_end = one_of({"\n", "\r\n", "\r"});
  const std::string gap = one_of({" ", "\t", "  "});
  std::string file = one_of({"", "\xEF\xBB\xBF"});
  for (const Line& line : below(2) == 0 ? as_dimacs(instance) : as_metis(instance)) {
    if (below(8) == 7) file += one_of({"c 1 2", "%", " # p edge 1 0", "Cat"}) + line_end;
    for (const std::string& token : line) file += token + gap;
    file += line_end;
  }
  return file;
}

std::string changed(std::string file) {
  for (int count = below(3); count > 0; --count) {
    file.replace(below(file.size() + 1), below(3),
                 one_of({"", "\n", "\r", " ", "0", "1", "2", "c", "e", "-", ".", "/"}));
  }
  return file;
}

std::optional<input::GraphFile> accepted(const std::string& file) {
  try {
    return input::parse_graph(file, "g", {.memory = 1 << 16});
  } catch (const InputError&) {
    return std::nullopt;
  }
}

TEST(Agreement, EveryStyleOfFileMeansItsGraph) {
  check_property(500, [] {
    const Instance instance = *instances({.max_vertices = 7});
    const std::string file = random_file(instance);
    RC_LOG() << file;
    const input::GraphFile graph = input::parse_graph(file, "g");
    RC_ASSERT(meaning(graph.instance) == meaning(instance));
    RC_ASSERT(graph.checkers_read_it);
    RC_ASSERT(disagreement(file, graph) == "");
  });
}

TEST(Agreement, TheCheckerAgreesOnChangedFiles) {
  check_property(2000, [] {
    const std::string file = changed(random_file(*instances({.max_vertices = 4})));
    RC_LOG() << file;
    if (const auto graph = accepted(file)) RC_ASSERT(disagreement(file, *graph) == "");
  });
}

TEST(Agreement, TheVerifiedCheckerAgreesOnChangedFiles) {
  const std::string checker = program("wvc-check-verified");
  if (!std::filesystem::exists(checker)) GTEST_SKIP() << "wvc-check-verified is not built";
  check_property(300, [&] {
    const std::string file = changed(random_file(*instances({.max_vertices = 5})));
    RC_LOG() << file;
    const auto graph = accepted(file);
    if (!graph) return;
    const Outcome printed = run({checker, "--print-graph", "-"}, file);
    RC_ASSERT(printed.exit_code == (meaning_to_checker(file) ? 0 : 2));
    if (printed.exit_code == 0) RC_ASSERT(meaning_to_checker(printed.out).value_or("") == meaning(graph->instance));
  });
}

TEST(Agreement, ATruncatedFileIsNeverASmallerGraph) {
  check_property(300, [] {
    const Instance instance =
        *instances({.min_vertices = 2, .max_vertices = 8, .weights = Weights::kSmall, .loops = false});
    const std::vector<Line> lines = as_metis(instance);
    std::string file;
    for (const Line& line : lines) {
      if (const auto graph = accepted(file)) RC_ASSERT(meaning(graph->instance) == meaning(instance));
      for (const std::string& token : line) file += token + ' ';
      file += '\n';
      RC_LOG() << file << "--\n";
    }
  });
}

TEST(Agreement, ConversionKeepsWeightsAtTheLimits) {
  const std::string digits(994, '7');
  Rational power_of_two = 1;
  for (int i = 0; i < 3000; ++i) power_of_two *= 2;
  for (const std::string& weight :
       {std::string("1e1000"), std::string("-1e-1000"), digits + "e-1000", digits + "7e1000",
        ".00" + digits.substr(3) + "e-1000", digits + "00e999", "1/" + digits + "7777", "1/" + power_of_two.str()}) {
    const std::string file = "p edge 1 0\nn 1 " + weight;
    EXPECT_EQ(disagreement(file, input::parse_graph(file, "g")), "") << weight;
  }
}

}  // namespace
}  // namespace wvc::test
