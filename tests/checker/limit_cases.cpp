// The limits of both format pages: an input at each one is accepted, and one just past it is not.
#include <functional>

#include "tests/checker/cases.hpp"

namespace wvc::test {
namespace {

std::string id(int v) { return " " + std::to_string(v); }

std::string repeat(int count, const std::function<std::string(int)>& piece) {
  std::string text;
  for (int i = 1; i <= count; ++i) text += piece(i);
  return text;
}

std::string repeat(int count, const std::string& piece) {
  std::string text;
  for (int i = 0; i < count; ++i) text += piece;
  return text;
}

std::string header(int vertices, int edges) { return "p edge" + id(vertices) + id(edges) + "\n"; }

// Ends a proof with every vertex in the cover, and a bound that any steps here reach.
std::string weak_proof(int vertices, int total, const std::string& steps) {
  return proof(vertices, steps + ";end;cover" + repeat(vertices, id) + ";claim bounds" + id(total) + " -1000000");
}

// A struction of vertex 1, whose other neighbours form cliques of the given sizes. The number of their independent
// subsets is the product of each size plus 1. `loners` more neighbours are adjacent to all, and so add 1 each.
Case struction(const std::vector<int>& sizes, int loners, int centre_weight) {
  std::vector<int> group = {0, 0};
  for (std::size_t i = 0; i < sizes.size(); ++i) group.insert(group.end(), sizes[i], static_cast<int>(i) + 1);
  group.insert(group.end(), loners, 0);
  const int n = static_cast<int>(group.size()) - 1;
  std::string edges;
  int m = 0;
  for (int v = 2; v <= n; ++v) {
    for (int u = 1; u < v; ++u) {
      if (group[u] != 0 && group[v] != 0 && group[u] != group[v]) continue;
      edges += id(u) + id(v) + "\n";
      ++m;
    }
  }
  return {"", header(n, m) + "n 1" + id(centre_weight) + "\n" + edges,
          weak_proof(n, n - 1 + centre_weight, "struction 1"), kBounded};
}

// Vertex 1 starts a chain along a path, whose rivals are the even vertices.
Case chain(const std::string& step, int pairs, const std::string& tail) {
  const int n = 2 * pairs + 2;
  return {"", header(n, n - 1) + repeat(n - 1, [](int v) { return id(v) + id(v + 1) + "\n"; }),
          weak_proof(n, n, step + repeat(n - 1, id) + tail), kBounded};
}

Case on_isolated(int n, const std::string& steps) {
  return {"", header(n, 0), proof(n, steps + ";end;claim bounds 0 -9"), kBounded};
}

Case one_weight(const std::string& text, const std::string& value) {
  return {"", header(1, 1) + "1 1\nn 1 " + text, proof(1, "end;cover 1;claim optimal " + value), kOptimal};
}

}  // namespace

std::vector<Case> limit_cases() {
  std::vector<Case> cases;
  const auto past = [&](const std::string& name, int exit_code, const char* cause, const Case& input) {
    cases.push_back({name + ", past the limit", input.graph, input.certificate, exit_code, cause});
  };
  // `make` gives the input at the limit for 0, and past it for 1.
  const auto limit = [&](const std::string& name, int exit_code, const char* cause,
                         const std::function<Case(int)>& make) {
    cases.push_back(make(0));
    cases.back().name = name + ", at the limit";
    past(name, exit_code, cause, make(1));
  };

  limit("a name", kRejected, "longer", [](int x) { return on_isolated(1, "by " + std::string(1'000'000 + x, 'a')); });
  limit("a number", kRejected, "longer",
        [](int x) { return on_isolated(1, "clique " + std::string(999'999 + x, '0') + "1 1"); });
  limit("scopes", kRejected, "scopes", [](int x) {
    const auto branch = [](int v) { return "with" + id(v) + ";"; };
    return on_isolated(1'000'000, repeat(999'999 + x, branch) + repeat(999'999 + x, "end;"));
  });
  limit("frames", kRejected, "frames",
        [](int x) { return on_isolated(1, repeat(255 + x, "part 1 1;") + repeat(255 + x, "end;")); });
  limit("the multiplier of a part", kRejected, "multiplier",
        [](int x) { return on_isolated(1, "part 100000000000000000" + std::to_string(x) + " 1;end"); });
  limit("neighbours in a struction", kRejected, "1024 neighbours", [](int x) { return struction({1024 + x}, 0, 1); });
  limit("subsets in a struction", kRejected, "subsets",
        [](int x) { return struction(std::vector<int>(16, 1), 1 + x, 16); });
  limit("fresh vertices of a struction", kRejected, "1024 fresh", [](int x) {
    return x == 0 ? struction({32, 32}, 0, 1) : struction({25, 41}, 0, 1);
  });
  limit("replaced vertices", kRejected, "replaces more",
        [](int x) { return on_isolated(9, "replace 9" + repeat(8 + x, id)); });
  limit("fresh vertices of a gadget", kRejected, "8 fresh",
        [](int x) { return on_isolated(1, "replace 0 1" + repeat(8 + x, " : 1")); });
  limit("pairs of a branch", kRejected, "pairs", [](int x) { return chain("with", 1024 + x, ";end"); });
  limit("pairs of exclude", kRejected, "pairs", [](int x) { return chain("exclude", 1024 + x, id(2050 + 2 * x)); });
  past("a struction with 2^60 cases", kRejected, "subsets", struction(std::vector<int>(60, 1), 0, 60));
  past("a gadget with 2^60 cases", kRejected, "replaces more", on_isolated(60, "replace 60" + repeat(60, id)));
  past("a clique problem", kRejected, "20000",
       {"", header(20'001, 0), replaced(weak_proof(20'001, 0, ""), "cover", "clique"), 0});

  past("a frame of a clique problem", kRejected, "20000",
       {"", header(20'001, 0), cell_proof("clique", 20'001, "include;exclude;bound 1" + repeat(20'001, id)), 0});
  past("a search", kRejected, "16384",
       {"", header(16'385, 0),
        in_format_2(weak_proof(16'385, 16'385, "search" + repeat(16'385, id) + ";bar 16385;order;end")), 0});
  limit("cells", kRejected, "cells", [](int x) {
    const std::string branches = repeat(999'999 + x, [](int v) { return "without" + id(v) + ";"; });
    return Case{"", header(1'000'000, 0),
                cell_proof("cover", 1'000'000,
                           "include;exclude;" + branches + repeat(1'000'000 + x, "end;") + "claim optimal 0"),
                kOptimal};
  });

  limit("a token of the graph", kUnreadable, "longer",
        [](int x) { return one_weight(std::string(1000 + x, '1'), std::string(1000 + x, '1')); });
  limit("an exponent", kUnreadable, "exponent",
        [](int x) { return one_weight("1e" + std::to_string(1000 + x), "1" + std::string(1000 + x, '0')); });
  limit("a negative exponent", kUnreadable, "exponent",
        [](int x) { return one_weight("0.1e-" + std::to_string(1000 + x), "1/1" + std::string(1001 + x, '0')); });
  past("1e999999999", kUnreadable, "exponent", one_weight("1e999999999", "0"));
  past("an exponent of 2^64", kUnreadable, "exponent", one_weight("1e18446744073709551616", "1"));
  past("DIMACS vertices", kUnreadable, "more than", {"", "p edge 1000000001 0\n", five_cycle_proof(), 0});
  past("METIS vertices", kUnreadable, "more than", {"", "100000000000000 0\n", five_cycle_proof(), 0});
  cases.push_back(
      {"a comment has no limit", "c" + std::string(200'000, 'x') + "\n" + five_cycle(), five_cycle_proof(), kOptimal});
  return cases;
}

}  // namespace wvc::test
