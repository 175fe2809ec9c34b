#pragma once

#include <functional>

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"
#include "solver/solve.hpp"
#include "solver/strategy/options.hpp"
#include "tests/support/certificates.hpp"

namespace wvc::test {

using Weight = std::int64_t;
using Weighted = solver::Subgraph<Weight>;

inline const solver::Settings kDefaults = solver::settings_of();

// A random graph that `graph_of` can take. Call it inside a property.
Instance integer_instance(Vertex min_vertices, Vertex max_vertices);

// Needs positive integer weights and no loops.
Weighted graph_of(const Instance& instance, Weight scale = 1);

// Wraps the steps that `steps` writes in a certificate that claims its outcome, and has the checker judge it.
Verdict judge(const Instance& instance, Weight scale,
              const std::function<solver::Outcome<Weight>(const Weighted&, solver::Run&)>& steps,
              const solver::Settings& settings = kDefaults);

struct Solved {
  solver::Answer answer;
  std::string certificate;
  Verdict verdict;

  // The checker accepts the certificate, and finds in it what the answer says.
  bool verified() const;
  bool proved_optimal() const { return verified() && answer.optimal; }
};
Solved solve_and_check(const Instance& instance, solver::Request request = {});

// Graphs that are too large for brute force, with weights from `low` to `high`.
Instance random_cubic(Vertex size, int low, int high, unsigned seed);
Instance random_graph(Vertex size, double density, int low, int high, unsigned seed);
// Cliques of equal weights, of which a hidden independent set has one vertex each. Random edges spare that set.
Instance planted_groups(Vertex groups, Vertex size, unsigned percent, unsigned seed);
// With these, a planted set is left for the engines that work on a formula.
solver::OptionValues options_for_formulas();
// The faces of a triangulated torus, with some edges flipped so that it has odd cycles.
Instance random_mesh(Vertex side, int low, int high, unsigned seed);
Instance side_by_side(Instance left, const Instance& right);

}  // namespace wvc::test
