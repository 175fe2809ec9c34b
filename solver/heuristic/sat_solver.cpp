#include "solver/heuristic/sat_solver.hpp"

#include <cadical.hpp>

namespace wvc::solver {

struct SatSolver::Library final : CaDiCaL::Terminator, CaDiCaL::Learner {
  explicit Library(Run& run) : run(run) {}

  bool terminate() override {
    constexpr std::uint32_t kCallsPerReport = 1024;
    if (++calls % kCallsPerReport == 0) run.add_nodes(0);
    return run.stopped();
  }

  bool learning(int /*size*/) override {
    ++learned;
    return false;
  }
  void learn(int /*literal*/) override {}

  Run& run;
  Work learned = 0;  // One clause for each conflict.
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
  solver.connect_learner(library_.get());
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (const Vertex u : graph[v]) {
      if (u > v) break;
      add({-in_set(u), -in_set(v)});
    }
  }
  run.work += 200 * graph.edge_count();
}

SatSolver::~SatSolver() = default;

void SatSolver::demand_one_of(Vertices vertices) {
  for (const Vertex v : vertices) library_->solver.add(in_set(v));
  library_->solver.add(0);
}

void SatSolver::forbid(Vertex v) { add({-in_set(v)}); }

void SatSolver::add(std::initializer_list<Literal> clause) {
  for (const Literal literal : clause) library_->solver.add(literal);
  library_->solver.add(0);
}

Literal SatSolver::any_of(Vertices vertices) {
  library_->solver.add(-++last_);
  demand_one_of(vertices);
  return last_;
}

// A sequential counter: `beyond + j` is true if the costs so far add up to more than j.
Literal SatSolver::at_most(std::span<const Cost> costs, std::uint32_t limit) {
  const auto most = static_cast<Literal>(limit);
  Literal beyond = last_ + 1;
  last_ += most + 1;
  for (const Cost& cost : costs) {
    const auto amount = static_cast<Literal>(std::min(cost.amount, limit + 1));
    if (amount == 0) continue;
    const Literal before = std::exchange(beyond, last_ + 1);
    last_ += most + 1;
    for (Literal j = 0; j <= most; ++j) {
      add({-(before + j), beyond + j});
      j < amount ? add({-cost.literal, beyond + j}) : add({-cost.literal, -(before + j - amount), beyond + j});
    }
  }
  run_.work += 300 * costs.size() * (limit + 1);
  return -(beyond + most);
}

void SatSolver::assume(Literal literal) {
  library_->solver.assume(literal);
  run_.work += 200;
}

bool SatSolver::failed(Literal literal) { return library_->solver.failed(literal); }

std::optional<bool> SatSolver::solve(int conflicts) {
  constexpr int kSatisfiable = 10;
  library_->solver.limit("conflicts", conflicts);
  const int result = library_->solver.solve();
  run_.work += 100 * Work{graph_.size()} +
               std::exchange(library_->learned, 0) * (20'000 + std::min<Work>(graph_.edge_count() / 4, 50'000));
  return result == 0 ? std::nullopt : std::optional(result == kSatisfiable);
}

std::vector<Vertex> SatSolver::set() {
  std::vector<Vertex> chosen;
  for (Vertex v = 0; v < graph_.size(); ++v) {
    if (in_set(v) <= library_->solver.vars() && library_->solver.val(in_set(v)) > 0) chosen.push_back(v);
  }
  return chosen;
}

}  // namespace wvc::solver
