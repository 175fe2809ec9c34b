// The arguments G, w, U, f and q of a call of WVCAlg, and the rules that change them without branching.
#pragma once

#include <vector>

#include "solver/graph/kernel.hpp"
#include "solver/tsur/options.hpp"

namespace wvc::solver::tsur {

// The rule with this number, from 1 to 13.
Rule paper_rule(int number);

// A connected component of the graph.
struct Component {
  Vertices members;
  bool bipartite;

  // Whether rule 2 takes it.
  bool small() const { return members.size() <= 10; }
};

template <class W>
class Call {
 public:
  Call(const Subgraph<W>& graph, Guidance guidance, const Options<W>& options, Run& run);

  Kernel<W>& kernel() { return kernel_; }
  Guide<W>& guide() { return guide_; }
  std::size_t depth() const { return depth_; }
  void set_depth(std::size_t depth) { depth_ = depth; }
  void announce(int rule, const Branching* branching = nullptr) const;

  // Lists the components by their lowest vertex, and colours the bipartite ones. All lasts until the next survey.
  const std::vector<Component>& survey();

  // For whole bipartite components of the last survey. It changes nothing if the run is stopped.
  void rule_1_bipartite(Vertices vertices);
  void rule_2_small_component(Vertices component);
  // These return whether the rule applied at the live vertex.
  bool rule_3_no_outside_neighbour(Vertex v);
  bool rule_8_degree_one(Vertex v);
  bool rule_9_triangle(Vertex v1);
  // Does nothing once q is set.
  void rule_10_set_state(Vertices live);

  // Applies rule 3, and rules 8 and 9 if asked, until none applies, in linear time. Rules 8 and 9 can break f.
  void exhaust(bool rules_8_and_9);
  // Applies rules 1 and 2 to each component that they can take. Returns the others, the largest last.
  std::vector<Vertices> solve_easy_components();

 private:
  Kernel<W> kernel_;
  Guide<W> guide_;
  const Options<W>& options_;
  std::size_t depth_ = 0;

  std::vector<Component> components_;
  std::vector<Vertex> members_;
  Marks colours_, places_;
};

}  // namespace wvc::solver::tsur
