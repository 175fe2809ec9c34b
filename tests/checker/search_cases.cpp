// The rules of docs/search.md.
#include "tests/checker/cases.hpp"

namespace wvc::test {
namespace {

constexpr const char* kUnitCycle = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n";

// Steps on the 5-cycle with unit weights, which are to prove that no cover has fewer than `least` vertices.
Case search_steps(const char* name, const std::string& body, const char* cause = nullptr, int least = 3) {
  return {name, kUnitCycle, in_format_2(proof(5, body + ";end;cover 1 3 5;claim bounds 3 " + std::to_string(least))),
          cause ? kRejected : kBounded, cause ? cause : ""};
}

Case block(const char* name, const std::string& body, const char* cause = nullptr, int least = 3) {
  return search_steps(name, "search 1 2 3 4 5;" + body + ";end", cause, least);
}

// Two vertices without an edge.
Case weighted(const char* name, const std::string& first, const std::string& second, const std::string& bar,
              const char* cause = nullptr) {
  return {name, "p edge 2 0\nn 1 " + first + "\nn 2 " + second + "\n",
          in_format_2(proof(2, "search 1 2;bar " + bar + ";order;end;end;claim optimal 0")),
          cause ? kRejected : kOptimal, cause ? cause : ""};
}

// A 5-cycle whose vertices lie far apart, among 20 cliques that take turns. Their vertices weigh `heft`, and those of
// the cycle 2. So the heaviest independent set weighs 20 heft + 4, and it takes a conflict to show that.
void add_wide_cases(std::vector<Case>& cases, int size, int heft) {
  const auto id = [](int v) { return " " + std::to_string(v); };
  const int gap = (size - 1) / 4;
  std::string graph, all, cycle, reversed;
  int edges = 0;
  std::vector<std::vector<int>> cliques(20);
  for (int v = 1, turn = 0; v <= size; ++v) {
    all += id(v);
    reversed += id(size + 1 - v);
    const bool on_cycle = (v - 1) % gap == 0;
    graph += "n" + id(v) + id(on_cycle ? 2 : heft) + "\n";
    if (on_cycle) {
      cycle += id(v);
      graph += "e" + id(v) + id(v > 4 * gap ? 1 : v + gap) + "\n";
      ++edges;
      continue;
    }
    std::vector<int>& clique = cliques[turn++ % 20];
    for (const int u : clique) graph += "e" + id(u) + id(v) + "\n";
    edges += static_cast<int>(clique.size());
    clique.push_back(v);
  }
  graph = "p edge" + id(size) + id(edges) + "\n" + graph;
  const std::string ending = ";end;end;cover" + all + ";claim bounds" + id((size - 5) * heft + 10) + " 0";
  const auto add = [&](const std::string& name, const std::string& body, const char* cause = nullptr) {
    cases.push_back({name + ", with" + id(size) + " vertices that weigh" + id(heft), graph,
                     in_format_2(proof(size, body + ending)), cause ? kRejected : kBounded, cause ? cause : ""});
  };
  const int best = 20 * heft + 4;
  add("a conflict closes the root", "search" + all + ";bar" + id(best) + ";order" + reversed);
  add("and leaves no vertex open", "search" + all + ";bar" + id(best) + ";order;go 0", "no vertex is open");
  add("a lower bar", "search" + all + ";bar" + id(best - 1) + ";order", "open vertex");
  add("a child with every vertex open", "search" + all + ";go 0;bar" + id(best + heft) + ";go .;order");
  add("the cycle alone", "search" + cycle + ";bar 4;order");
  add("the cycle alone, with a lower bar", "search" + cycle + ";bar 3;order", "open vertex");
}

}  // namespace

std::vector<Case> search_cases() {
  std::vector<Case> cases = {
      block("a conflict closes the root", "bar 2;order"),
      block("five leaves", "bar 2"),
      block("the highest bar is banked", "bar 3;order;bar 2", "the steps prove"),
      block("and no more", "bar 3;order;bar 2", nullptr, 2),
      block("a bar below the optimum", "bar 1;order", "open vertex"),
      block("no bar", "go", "more than the bar"),
      block("a node above the bar", "bar 1;go 0 0 .", "more than the bar"),
      block("the bar may rise inside a node", "go 0 0;bar 2;by rule;go . ."),
      block("leaves before a node", "bar 2;go 4 ."),
      block("more leaves than open vertices", "bar 2;go 5 .", "no vertex is open"),
      block("2^64 leaves", "bar 2;go 18446744073709551616 .", "no vertex is open"),
      block("a negative number of leaves", "bar 2;go -1 .", "an integer"),
      block("a dot for the root", "bar 2;go .", "closes the root"),
      block("an open node at the end", "bar 2;go 0", "still open"),
      block("a permutation", "bar 2;order 5 3 1 2 4"),
      block("an order that is short", "bar 2;order 1 2 3 4", "one place for each"),
      block("an order that is long", "bar 2;order 1 2 3 4 5 1", "more places"),
      block("an order that repeats", "bar 2;order 1 2 3 4 4", "repeats"),
      block("an order past the candidates", "bar 2;go 0;order 1 3", "from 1 to 2"),
      block("an order from 0", "bar 2;order 0 1 2 3 4", "from 1 to 5"),
      block("a fraction for a bar", "bar 5/2", "an integer"),
      block("a bar of 2^62", "bar 4611686018427387904", "2^62"),
      block("another step inside", "bar 2;clique 1 1 2", "a step"),
      block("a search inside", "bar 2;search 1;end", "a step"),
      search_steps("a bar outside", "bar 2", "a step"),
      search_steps("no vertex", "search;end", nullptr, 0),
      search_steps("some vertices, and the rest stay", "search 2 1;bar 1;end", nullptr, 1),
      search_steps("and no more", "search 2 1;bar 1;end", "the steps prove", 2),
      search_steps("dead vertices are dropped", "clique 1 1 2;search 1 2 3 4 5;bar 2;order 3 2 1;end", nullptr, 2),
      search_steps("a vertex twice", "search 1 2 1;bar 2;end", "twice"),
      search_steps("a vertex past the last", "search 6;end", "from 1 to 5"),
      search_steps("a weight that is no integer", "clique 1/2 1;search 1;bar 1;end", "no integer"),
      {"format 1", kUnitCycle, proof(5, "search;end;end;cover 1 3 5;claim bounds 3 0"), kRejected, "format 2"},
      weighted("weights just below 2^62", "4611686018427387902", "1", "4611686018427387903"),
      weighted("weights of 2^62", "4611686018427387903", "1", "1", "2^62"),
      weighted("a weight of 2^64", "18446744073709551616", "1", "2", "2^62"),
  };
  // Each length of set that a checker has code for, and both sides of some boundaries.
  for (const int size : {61, 62, 64, 65, 123, 124, 186, 248, 372, 558, 744, 1116}) {
    for (const int heft : {2, 3}) add_wide_cases(cases, size, heft);
  }
  return cases;
}

}  // namespace wvc::test
