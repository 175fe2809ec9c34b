#pragma once

#include <memory>

#include "solver/bound/clique_cuts.hpp"
#include "solver/bound/cycle_cuts.hpp"
#include "solver/bound/half_cuts.hpp"

namespace wvc::solver {

// The deepest kind of row that a round seeks.
enum class Cuts { kCliques, kCycles, kHalves };

// Keeps the rows of a relaxation useful: drops idle ones, and finds cliques, odd cycles and other cuts that x violates.
class Separator {
 public:
  explicit Separator(Run& run) : run_(run), settings_(run.settings) {}

  // `reach` is the number of vertices that one search for cycles may visit.
  void refresh(const Adjacency& graph, Relaxation& lp, std::uint32_t reach, Cuts cuts = Cuts::kHalves);

 private:
  struct Searches {
    Run& run;
    Random random;
    CliqueCuts cliques{run, random};
    CycleCuts cycles{run, random};
    HalfCuts halves{run, random};
  };
  // For a share of a large graph, on any thread.
  struct Helper {
    Helper(const Run& parent, std::size_t index)
        : run(parent.settings, nullptr, parent.signals), searches{run, Random(parent.settings.seed + 1 + index)} {}

    Run run;
    Searches searches;
    Rows found;
  };

  void retire_idle(Relaxation& lp, bool cliques_only);
  // Calls `search(searches, round)` for all of the vertices, or for each of some ranges.
  template <class Search>
  void share(const Adjacency& graph, const Adjacency& support, Relaxation& lp, const Search& search);

  Run& run_;
  const Settings& settings_;
  KnownRows known_;
  Searches own_{run_, Random(settings_.seed)};
  std::vector<std::unique_ptr<Helper>> helpers_;
  std::size_t cliques_ = 0, clique_entries_ = 0;  // Of the rows that have stayed.
  std::uint32_t calm_rounds_ = 0;
  std::uint32_t waited_ = 0;  // Rounds since the last with deeper cuts.
  Rows spare_;
  Adjacency support_;
};

}  // namespace wvc::solver
