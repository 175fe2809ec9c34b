// The paper's branching rules: B1, B2, 4 to 7 and 11 to 13. Each needs that no rule with a lower number applies, and
// breaks ties by the order of `candidates`, which lists the live vertices.
#pragma once

#include <optional>
#include <vector>

#include "solver/tsur/guide.hpp"

namespace wvc::solver::tsur {

// A split into the independent sets with a vertex and those without it.
struct Split {
  static constexpr int kDone = -1;

  Vertex vertex;
  // For B2, the other corners. The side with the vertex deletes them alone, where B1 would delete all of N[vertex].
  std::vector<Vertex> corners;
  // The split that follows on each side.
  int after_with = kDone;
  int after_without = kDone;
};

// One application of a rule. No other rule runs between its splits, which start with the first.
struct Branching {
  int rule;
  std::vector<Split> splits;
};

// Rules 4 to 7. None of them applies exactly if U is a good cover.
template <class W>
std::optional<Branching> branch_to_good_cover(const Guide<W>& guide, Vertices candidates);

// Rules 11 to 13, for a graph that is not bipartite.
template <class W>
Branching branch_on_good_cover(const Guide<W>& guide, Vertices candidates);

}  // namespace wvc::solver::tsur
