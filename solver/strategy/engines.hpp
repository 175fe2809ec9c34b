// The engines, and the share of the time that each gets. Of those with an equal claim, the first goes first. Each row
// also makes the option `engine.NAME`, a factor for its share.
#pragma once

#include "solver/search/assignment.hpp"
#include "solver/search/blocks.hpp"
#include "solver/search/cores.hpp"
#include "solver/search/dense.hpp"
#include "solver/search/dive.hpp"
#include "solver/search/falling_target.hpp"
#include "solver/search/local_search.hpp"
#include "solver/search/minimum_cut.hpp"
#include "solver/search/regions.hpp"
#include "solver/search/root_relaxation.hpp"
#include "solver/search/satisfiability.hpp"
#include "solver/search/sparse.hpp"
#include "solver/search/walk.hpp"
#include "solver/search/windows.hpp"
#include "solver/strategy/facts.hpp"
#include "solver/strategy/pipeline.hpp"
#include "solver/tsur/search.hpp"

namespace wvc::solver {

template <class W>
struct EngineRow {
  std::string_view name;
  bool proves;                    // Of the engines that prove, the first that applies is the only one to run.
  double (*share)(const Facts&);  // 0 if it does not apply now.
  EnginePointer (*make)(Subproblem<W>&, const Facts&);
  bool alone = false;  // It is sure to finish soon, so no other engine runs where it applies.
};

template <template <class> class Kind, class W>
EnginePointer make(Subproblem<W>& problem, const Facts& /*facts*/) {
  return std::make_unique<Kind<W>>(problem);
}

// For an engine that sends subgraphs through the whole pipeline.
template <template <class> class Kind, class W>
EnginePointer make_nesting(Subproblem<W>& problem, const Facts& /*facts*/) {
  return std::make_unique<Kind<W>>(problem, start_task<W>);
}

template <class W>
EnginePointer make_relaxation(Subproblem<W>& problem, const Facts& facts) {
  if (facts.mesh) problem.lp.halves = Halves::kOfCycles;
  return std::make_unique<RootRelaxation<W>>(problem, root_plan(facts));
}

// The search for a region of the graph, or for all of it if `ids` is empty.
template <class W>
SearchPointer search_within(const Subproblem<W>& problem, Vertices ids, const Subgraph<W>& graph, const Relaxation& lp,
                            Incumbent<W>& incumbent, Run& run) {
  if (problem.guide.empty()) return search_sparse<W>(graph, lp, problem.mean, start_task<W>, incumbent, run);
  tsur::VertexSet guide = ids.empty() ? problem.guide : tsur::VertexSet();
  for (const Vertex v : ids) guide.push_back(problem.guide[v]);
  return tsur::search_guided<W>(graph, std::move(guide), {run.settings.rules_8_to_12}, incumbent, run, lp,
                                problem.mean);
}

template <class W>
EnginePointer make_regions(Subproblem<W>& problem, const Facts& /*facts*/) {
  return std::make_unique<Regions<W>>(problem, search_within<W>);
}

template <class W>
EnginePointer make_sparse(Subproblem<W>& problem, const Facts& facts) {
  return std::make_unique<FallingTarget<W>>(problem, !facts.guided, [&problem](Incumbent<W>& incumbent) {
    return search_within(problem, {}, problem.graph, problem.lp, incumbent, problem.run);
  });
}

template <class W>
EnginePointer make_dense(Subproblem<W>& problem, const Facts& /*facts*/) {
  return std::make_unique<FallingTarget<W>>(problem, true, [&problem](Incumbent<W>& incumbent) {
    return search_dense(problem.graph, incumbent, problem.run);
  });
}

template <class W>
EnginePointer make_blocks(Subproblem<W>& problem, const Facts& /*facts*/) {
  return std::make_unique<Blocks<W>>(problem, search_dense<W>);
}

// The relaxation must come first, and the last row must always apply after it.
template <class W>
inline constexpr auto kEngines = std::to_array<EngineRow<W>>({
    {"relaxation", false, relaxation_share, make_relaxation<W>},
    {"dive", false, dive_share, make<Dive, W>},
    {"local-search", false, local_search_share, make<LocalSearch, W>},
    {"windows", false, windows_share, make_nesting<Windows, W>},
    {"assignment", false, assignment_share, make<Assignment, W>},
    {"sat", false, sat_share, make<Satisfiability, W>},
    {"cores", false, cores_share, make_nesting<Cores, W>},
    {"tabu", false, tabu_share, make<Tabu, W>},
    {"plateau", false, plateau_share, make<Plateau, W>},
    {"blocks", false, blocks_share, make_blocks<W>},
    {"flow", true, [](const Facts& f) { return f.bipartite ? 1.0 : 0; }, make<MinimumCut, W>, true},
    {"regions", true, [](const Facts& f) { return f.relaxed && f.mesh ? 1.0 : 0; }, make_regions<W>},
    {"tsur", true, [](const Facts& f) { return f.relaxed && f.guided ? 1.0 : 0; }, make_sparse<W>},
    {"dense", true, [](const Facts& f) { return f.relaxed && f.dense() ? 1.0 : 0; }, make_dense<W>},
    {"sparse", true, sparse_share, make_sparse<W>},
});

template <class W>
consteval std::size_t row_of(std::string_view name) {
  std::size_t row = 0;
  while (kEngines<W>.at(row).name != name) ++row;
  return row;
}

template <class W>
double share_of(std::size_t row, const Facts& facts) {
  return kEngines<W>[row].share(facts) * facts.settings.shares[row];
}

}  // namespace wvc::solver
