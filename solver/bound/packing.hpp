#pragma once

#include <vector>

#include "solver/bound/rows.hpp"
#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::solver {

// Exact multipliers for the rows of a relaxation, and the bound that packing them proves.
template <class W>
class Packing {
 public:
  // A multiplier of 1 in the rows stands for the weight `scale`. The rows must outlive any use of the result.
  void assign(const Subgraph<W>& graph, const Rows& rows, const W& scale);

  // No independent set of the graph is heavier.
  const W& bound() const { return bound_; }
  const W& multiplier(std::size_t row) const { return multipliers_[row]; }
  // The sum of the multipliers of each vertex's rows.
  const std::vector<W>& loads() const { return loads_; }
  struct Hopeless {
    std::vector<Vertex> vertices;
    W limit = 0;  // No independent set with one of them is heavier.
  };
  // The vertices that are in no independent set of weight `needed` or more, by the rule of the `fix` step.
  Hopeless hopeless(const Subgraph<W>& graph, const W& needed) const;

  // Leaves a row out of what is written.
  void omit(std::size_t row) { multipliers_[row] = 0; }
  // Vertex v is written as ids[v], or as v if `ids` is empty. To be shorter, the steps may prove a bound that is up to
  // `slack` higher.
  void write(Run& run, Rule rule, Vertices ids = {}, const W& slack = 0) const;

 private:
  W coarsest_unit(const Run& run, const W& slack) const;
  void write_half(Writer& out, Rule rule, std::size_t index, Vertices ids, bool packed) const;

  const Rows* rows_ = nullptr;
  std::vector<W> multipliers_, loads_;
  W bound_ = 0;
  mutable std::vector<Vertex> line_;
  mutable Marks places_;
  mutable Packer packer_, term_packer_;
};

}  // namespace wvc::solver
