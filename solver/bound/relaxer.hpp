#pragma once

#include <limits>

#include "solver/bound/separator.hpp"

namespace wvc::solver {

// A round separates rows once, and then makes some passes of the ascent.
struct Rounds {
  std::uint32_t count = 1;
  std::uint32_t passes = 0;  // 0 for the usual number.
  double step = 1;
  double reach = 1;  // Of the search for cycles, relative to the usual.
  bool cliques_only = false;
  // If set, the rounds end once the bound is below it, or falls too slowly to get there.
  std::optional<double> target = std::nullopt;
};

// Solves a relaxation by cutting planes.
class Relaxer {
 public:
  explicit Relaxer(Run& run) : run_(run) {}

  // Returns the bound of the last round.
  double tighten(const Adjacency& graph, Relaxation& lp, const Rounds& rounds) {
    const Settings& settings = run_.settings;
    const bool large = graph.size() > settings.scaled_size;
    const bool equal = !large && graph.mean_degree() > settings.clique_degree && mostly_equal(lp.weights);
    const bool scaled = (large ? 2 : 1) * graph.mean_degree() > settings.scaled_degree && !equal;
    double bound = std::numeric_limits<double>::infinity();
    for (std::uint32_t round = 0; round < rounds.count; ++round) {
      const bool rests = equal && rounds.target && ++node_rounds_ % settings.node_half_period != 0;
      const Cuts cuts = rounds.cliques_only ? Cuts::kCliques : rests ? Cuts::kCycles : Cuts::kHalves;
      separator_.refresh(graph, lp, static_cast<std::uint32_t>(rounds.reach * settings.cycle_reach), cuts);
      const double previous = bound;
      const auto passes = static_cast<int>(rounds.passes == 0 ? settings.passes : rounds.passes);
      bound = scaled ? scaled_ascent_.run(lp, passes, rounds.step) : ascent_.run(lp, passes, rounds.step);
      if (run_.stopped()) break;
      if (!rounds.target) continue;
      if (bound < *rounds.target || (previous - bound) * settings.node_patience < bound - *rounds.target) break;
    }
    return bound;
  }

 private:
  static bool mostly_equal(const std::vector<double>& weights) {
    return 2 * static_cast<std::size_t>(std::ranges::count(weights, std::ranges::min(weights))) > weights.size();
  }

  Run& run_;
  Separator separator_{run_};
  Ascent ascent_{run_};
  ScaledAscent scaled_ascent_{run_};
  std::uint32_t node_rounds_ = 0;
};

}  // namespace wvc::solver
