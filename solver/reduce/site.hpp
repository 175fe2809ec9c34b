// What a local reduction sees, and where it proposes a step. It looks at one live vertex of a graph that it cannot
// change.
#pragma once

#include <utility>
#include <variant>

#include "solver/graph/marks.hpp"
#include "solver/model/settings.hpp"
#include "solver/reduce/surroundings.hpp"

namespace wvc::solver {

// A step that is given by pointer lives in the Site until the next reduction looks.
template <class W>
using Proposal = std::variant<PackSimplicial, MergeTwins, const TakeCrown<W>*, const Struction<W>*, const Chain*>;

template <class W>
class Site {
 public:
  Site(const Graph<W>& graph, const Settings& settings) : graph(graph), settings(settings) {}

  void move_to(Vertex vertex) {
    assert(graph.live(vertex));
    v = vertex;
    degree = graph.degree(vertex);
    surveyed_ = false;
  }
  // Reductions do not walk the list of a hub, which keeps them linear.
  bool is_hub(Vertex u) const { return graph.degree(u) > hub_degree_; }
  bool can_survey() const { return degree > 0 && degree <= kMaxStructionDegree; }
  // Needs `can_survey()`. The first reduction that asks pays for all.
  Surroundings<W>& near() {
    if (!std::exchange(surveyed_, true)) near_.survey(v, eager);
    return near_;
  }

  // Returns true, for the reduction to pass on.
  template <class Step>
  bool propose(Step step) {
    proposal = step;
    return true;
  }

  // The work of the reductions since the last call.
  std::uint64_t take_work() { return std::exchange(work, 0) + std::exchange(near_.work, 0); }

  const Graph<W>& graph;
  const Settings& settings;
  Proposal<W> proposal;
  Vertex v = kNoVertex;
  std::uint32_t degree = 0;
  bool eager = true;       // A survey reads all rows at once, which is faster if a struction will want them.
  bool plateau = false;    // The struction at v would leave as many vertices as there are.
  std::uint64_t work = 0;  // Reductions add what they cost, if it is more than a moment.

  // Scratch space.
  Marks marks;
  Struction<W> struction;
  TakeCrown<W> crown;
  Chain chain;
  std::vector<Vertex> border, candidates;
  std::vector<W> pressure, slacks, weights;

 private:
  Surroundings<W> near_{graph};
  const std::uint32_t hub_degree_ = settings.hub_degree;
  bool surveyed_ = false;
};

}  // namespace wvc::solver
