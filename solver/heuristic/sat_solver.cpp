#include "solver/heuristic/sat_solver.hpp"

#include <cadical.hpp>

namespace wvc::solver {
namespace {

int literal(Vertex v) { return static_cast<int>(v) + 1; }

}  // namespace

struct SatSolver::Library final : CaDiCaL::Terminator {
  explicit Library(Run& run) : run(run) {}

  bool terminate() override {
    constexpr std::uint32_t kCallsPerReport = 1024;
    if (++calls % kCallsPerReport == 0) run.add_nodes(0);
    return run.stopped();
  }

  Run& run;
  std::uint32_t calls = 0;
  CaDiCaL::Solver solver;
};

SatSolver::SatSolver(const Adjacency& graph, Run& run)
    : graph_(graph), run_(run), library_(std::make_unique<Library>(run)) {
  CaDiCaL::Solver& solver = library_->solver;
  solver.set("quiet", 1);
  solver.set("seed", static_cast<int>(run.settings.seed % (1U << 30)));
  if (run.settings.sat_stable) solver.configure("sat");
  solver.connect_terminator(library_.get());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph[v]) {
      if (u > v) break;
      for (const int entry : {-literal(u), -literal(v), 0}) solver.add(entry);
    }
  }
  run.work += 200 * graph.edge_count();
}

SatSolver::~SatSolver() = default;

void SatSolver::demand_one_of(Vertices vertices) {
  for (const Vertex v : vertices) library_->solver.add(literal(v));
  library_->solver.add(0);
}

void SatSolver::forbid(Vertex v) {
  for (const int entry : {-literal(v), 0}) library_->solver.add(entry);
}

std::optional<bool> SatSolver::solve(int conflicts) {
  constexpr int kSatisfiable = 10;
  library_->solver.limit("conflicts", conflicts);
  const int result = library_->solver.solve();
  run_.work += conflicts * (20'000 + std::min<Work>(graph_.edge_count() / 4, 50'000));
  return result == 0 ? std::nullopt : std::optional(result == kSatisfiable);
}

std::vector<Vertex> SatSolver::set() {
  std::vector<Vertex> chosen;
  for (Vertex v = 0; v < graph_.size(); ++v) {
    if (literal(v) <= library_->solver.vars() && library_->solver.val(literal(v)) > 0) chosen.push_back(v);
  }
  return chosen;
}

}  // namespace wvc::solver
