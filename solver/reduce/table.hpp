// The local reductions, in the order in which they are tried. Each row also makes the option `reduce.NAME`.
#pragma once

#include "solver/reduce/confinement.hpp"
#include "solver/reduce/domination.hpp"
#include "solver/reduce/fold.hpp"
#include "solver/reduce/neighbourhood.hpp"
#include "solver/reduce/reducer.hpp"
#include "solver/reduce/simplicial.hpp"
#include "solver/reduce/struction.hpp"
#include "solver/reduce/twin.hpp"

namespace wvc::solver {

template <class W>
struct Reduction {
  std::string_view name;
  Stage stage;
  Effort effort;           // The least at which it is tried.
  bool (*find)(Site<W>&);  // Returns whether it has proposed a step.
};

template <class W>
inline constexpr auto kReductions = std::to_array<Reduction<W>>({
    {"isolated", Stage::kLowDegree, Effort::kLowDegree, find_isolated<W>},
    {"pendant", Stage::kLowDegree, Effort::kLowDegree, find_pendant<W>},
    {"neighbourhood", Stage::kLowDegree, Effort::kLowDegree, find_heavy_vertex<W>},
    {"fold", Stage::kLowDegree, Effort::kLowDegree, find_fold<W>},
    {"simplicial", Stage::kLowDegree, Effort::kLowDegree, find_triangle<W>},
    {"neighbourhood", Stage::kShrinking, Effort::kDeleting, find_heavy_centre<W>},
    {"simplicial", Stage::kShrinking, Effort::kDeleting, find_simplicial<W>},
    {"domination", Stage::kShrinking, Effort::kDeleting, find_dominated<W>},
    {"struction", Stage::kShrinking, Effort::kThorough, find_shrinking_struction<W>},
    {"twin", Stage::kLast, Effort::kDeleting, find_twin<W>},
    {"unconfined", Stage::kLast, Effort::kDeleting, find_unconfined<W>},
    {"struction", Stage::kLast, Effort::kThorough, find_plateau_struction<W>},
});

}  // namespace wvc::solver
