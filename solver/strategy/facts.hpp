// What the pipeline and the choice between engines look at.
#pragma once

#include <cmath>

#include "solver/graph/locality.hpp"
#include "solver/graph/run.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/root_relaxation.hpp"

namespace wvc::solver {

class Profile {
 public:
  Profile(const Adjacency& graph, const Run& run) : graph_(graph), settings_(run.settings) {}

  bool high_degree() const { return graph_.mean_degree() > settings_.struction_degree; }
  bool slow_to_reduce() const { return high_degree() && graph_.edge_count() > settings_.slow_edges; }
  bool suits_structions() const { return graph_.mean_degree() <= settings_.last_struction_degree || cheap(); }
  bool suits_critical_sets() const { return graph_.mean_degree() <= settings_.flow_degree || cheap(); }
  bool suits_flow() const { return graph_.size() > settings_.tiny_size && !sides(graph_).empty(); }
  bool small_and_dense() const {
    return graph_.size() <= settings_.rest_size && graph_.mean_degree() > settings_.rest_density * graph_.size();
  }

 private:
  bool cheap() const { return graph_.edge_count() <= settings_.cheap_edges; }

  const Adjacency& graph_;
  const Settings& settings_;
};

struct Facts {
  const Settings& settings;
  double size = 0;
  double degree = 0;  // The mean.
  double unit = 0;    // The weights' greatest common divisor, over their mean.
  bool mesh = false;  // Balls have small boundaries.
  bool bipartite = false;
  bool guided = false;  // Only the paper's algorithm may branch.

  // These change between turns.
  bool telling = false;  // As in a Subproblem.
  bool relaxed = false;
  bool spent = false;
  bool out_of_reach = false;
  double work = 0;     // Of all the engines so far.
  double gap = 0;      // In mean weights.
  double groups = 0;   // Their number, as in a Subproblem.
  double quality = 0;  // The incumbent over the bound.

  // Someone may be waiting, and stop the run at any moment.
  bool slow() const { return work > settings.slow_work; }
  bool hopeless() const { return gap > settings.hopeless_gap && size > settings.hopeless_size; }
  // Its rows of bits are not mostly zeros.
  bool crowded() const { return degree > settings.dense_density * size && size <= kMaxDenseSize; }
  // A relaxation that is far off on a dense graph is not worth its time at every node.
  bool dense() const {
    const bool equal = unit == 1 && degree > settings.equal_degree && size <= settings.equal_size;
    return !guided && (crowded() || equal) && quality < settings.dense_quality;
  }
};

// Those that take no pass over the graph.
template <class W>
Facts first_facts(const Subproblem<W>& problem) {
  return {.settings = problem.run.settings,
          .size = 1.0 * problem.graph.size(),
          .degree = problem.graph.adjacency.mean_degree(),
          .unit = ratio(problem.incumbent.unit(), problem.mean)};
}

// Turns grow with the work that has gone into a graph, and are long enough to make up for reloading the cache.
inline Work turn_length(const Settings& settings, const Adjacency& graph, double work) {
  const Work grown = std::min<Work>(std::max<Work>(static_cast<Work>(work * settings.turn_growth), settings.short_turn),
                                    settings.long_turn);
  return std::max<Work>(grown, settings.turn_size * (graph.size() + graph.edge_count()));
}

// In a random graph of low degree, a ball closes its first cycles once it holds about the root of all vertices. At a
// higher degree, the time is better spent on the edges.
inline double first_reach(const Facts& facts) {
  if (facts.mesh || facts.degree > facts.settings.wide_degree) return 1;
  return std::sqrt(std::max(1.0, facts.size / facts.settings.wide_size));
}

// On a very large graph, finding the rows costs far more than the passes over them, so each round must count.
inline RootPlan root_plan(const Facts& facts) {
  const Settings& settings = facts.settings;
  const bool large = facts.size * facts.degree / 2 > settings.slow_edges;
  return {.tail = facts.mesh ? settings.mesh_tail : settings.root_tail,
          .reach = first_reach(facts),
          .passes = large ? settings.later_passes : settings.passes,
          .tilt = large ? settings.root_tilt : 0};
}

// Where no search can end, the relaxation is the faster way to a better bound, until it is spent.
inline double relaxation_share(const Facts& facts) {
  if (!facts.relaxed) return 1;
  if (!facts.hopeless() || facts.mesh) return 0;
  return facts.spent ? facts.settings.hopeless_share : 1;
}

inline double sparse_share(const Facts& facts) {
  if (!facts.relaxed) return 0;
  return facts.hopeless() && !facts.spent ? facts.settings.hopeless_share : 1;
}

// A formula needs multipliers that exceed the gap to the next whole solution, and so a large unit.
inline double sat_share(const Facts& facts) {
  const Settings& settings = facts.settings;
  const bool due = facts.slow() || facts.work > settings.sat_wait * facts.size * (1 + facts.degree);
  return facts.relaxed && due && facts.unit > settings.sat_unit && facts.gap <= settings.sat_gap ? settings.sat_share
                                                                                                 : 0;
}

// A few cores may close a small gap that no set will. In a mesh, the regions do that.
inline double cores_share(const Facts& facts) {
  return facts.out_of_reach && facts.slow() && facts.gap <= facts.settings.core_gap && !facts.guided && !facts.mesh ? 1
                                                                                                                    : 0;
}

// It is far ahead of the SAT solver on random constraints with many values, and seldom on formulas.
inline double assignment_share(const Facts& facts) {
  if (facts.groups == 0 || facts.out_of_reach) return 0;
  return facts.size > facts.settings.large_group * facts.groups ? facts.settings.large_assignment_share
                                                                : facts.settings.assignment_share;
}

inline double dive_share(const Facts& facts) {
  if (facts.mesh) return facts.telling ? facts.settings.mesh_dives : 0;
  return facts.relaxed ? facts.settings.rare_dives : 0;
}

// A small gap is sooner closed by the regions, which also find sets.
inline double windows_share(const Facts& facts) {
  const Settings& settings = facts.settings;
  const bool suits = facts.mesh && !facts.guided && facts.gap > settings.window_gap;
  return facts.relaxed && facts.slow() && suits ? settings.window_share : 0;
}

// On a dense graph, tabu search finds better sets than annealing does.
inline double tabu_share(const Facts& facts) {
  if (!facts.crowded() || !facts.relaxed) return 0;
  return facts.slow() ? facts.settings.slow_tabu_share : facts.settings.tabu_share;
}

// On a large graph, the annealer's passes in order are faster than moves at random places. At a low degree, it rejects
// few moves anyway.
inline double plateau_share(const Facts& facts) {
  const Settings& settings = facts.settings;
  const bool suits = facts.unit == 1 && facts.size <= settings.plateau_size && facts.degree >= settings.plateau_degree;
  return facts.relaxed && facts.slow() && suits ? settings.plateau_share : 0;
}

// Blocks can hold most edges only if the degrees are below their size.
inline double blocks_share(const Facts& facts) {
  const Settings& settings = facts.settings;
  const bool possible = facts.degree < settings.block_size && facts.size <= settings.hopeless_size;
  return facts.relaxed && possible && !facts.mesh && !facts.guided ? 1 : 0;
}

// Local search gets as much as the others where a search has little hope, or where a set near the bound would end it.
inline double local_search_share(const Facts& facts) {
  const Settings& settings = facts.settings;
  if (facts.mesh && facts.telling) return facts.slow() ? settings.rare_search : 0;
  if (!facts.relaxed) return facts.slow() ? settings.early_search : 0;
  const bool near = facts.degree > settings.near_degree && facts.gap <= settings.near_gap;
  return facts.size > settings.hopeless_size || near ? 1 : settings.rare_search;
}

}  // namespace wvc::solver
