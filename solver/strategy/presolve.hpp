#pragma once

#include "solver/strategy/components.hpp"

namespace wvc::solver {

// Applies the low-degree reductions. It empties the graph, to save its memory.
template <class W>
std::shared_ptr<Kernel<W>> sweep(Subgraph<W>& graph, Run& run);

// Structions, with all other local rules, stand only if they get far. If not, or if they are not tried, deletions
// follow.
enum class Rules {
  kBoth,
  kDeletions,        // Only the local ones.
  kStructions,       // They must also keep a good pace. Only critical sets follow.
  kQuickStructions,  // The same, but nothing follows.
};

// Reduces a graph, and hands the components of what is left to `starter`.
template <class W>
TaskPointer<W> start_presolve(Goal<W> goal, Rules rules, PartStarter<W> starter, Run& run);

}  // namespace wvc::solver
