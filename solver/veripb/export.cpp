#include "solver/veripb/export.hpp"

#include "solver/veripb/formula.hpp"
#include "solver/veripb/tally.hpp"

namespace wvc::veripb {

replay::Observers Export::start(const replay::Frame* first) {
  // The complement of a sparse graph would fill the disk, and VeriPB could not load it.
  constexpr Id kMostComplementEdges = 100'000'000;
  FormulaIndex formula(instance(), claim(), /*by_cells=*/first == nullptr);
  if (claim().problem == solver::Problem::kClique && !formula.tallied() && formula.size() > kMostComplementEdges) {
    throw InputError("cannot export: the formula of this clique problem needs " + std::to_string(formula.size()) +
                     " clauses, one for each pair of vertices without an edge, and the limit is 100,000,000");
  }
  bounds_.scale = objective_scale(instance());
  Parts& parts = parts_.emplace(sink_, std::move(formula), instance().size(), scale() / bounds_.scale);
  if (first == nullptr) return {&parts.frames, &parts.cells};

  std::vector<Literal> literals;
  for (Vertex v = 0; v < first->size(); ++v) {
    literals.push_back(Literal::in_set(v));
    const Rational& weight = instance().weights[v];
    if (weight < 0) outside_.push_back(axiom(literals[v], -weight));
    if (weight > 0 && !first->live(v)) outside_.push_back({parts.out.formula.edge(v, v), weight});
  }
  parts.frames.start(std::move(literals));
  return {&parts.frames};
}

void Export::read_step(replay::Line& line) {
  parts_.value().frames.remember(line);
  Reader::read_step(line);
}

void Export::record(const replay::Step& step) {
  if (step.kind != replay::Kind::kSolution) return;
  throw InputError(
      "cannot export a list of solutions, as --all-optima and --best write it: only one answer has an export");
}

void Export::finish() {
  replay::expect(!claim().list);
  Parts& parts = parts_.value();
  std::vector<Multiple> terms = std::move(outside_);
  terms.push_back((cells() ? parts.cells.result() : parts.frames.result()) * (1 / scale()));
  for (Multiple& term : terms) term.factor *= bounds_.scale;
  parts.out.proof.sum(terms, 1);

  Rational total;
  for (const Rational& weight : instance().weights) total += weight * bounds_.scale;
  const auto of_cover = [&](const Rational& weight) {
    return claim().covering() ? weight * bounds_.scale : total - weight * bounds_.scale;
  };
  bounds_.lower = -(-of_cover(claim().answer.bound)).floor();
  bounds_.upper = of_cover(claim().answer.weight).floor();
  parts.out.proof.conclude(bounds_.lower, bounds_.upper, solution());
}

// The cover, and then the digits of the tally.
std::vector<bool> Export::solution() const {
  std::vector<bool> values = in_cover();
  if (!tallied()) return values;
  const std::vector<Rational> sizes = tally_sizes(instance(), bounds_.scale);
  std::int64_t size = 0;
  for (Vertex v = 0; v < sizes.size(); ++v) size += values[v] ? 0 : sizes[v].to_int64();
  for (Vertex i = 0; i < parts_.value().out.formula.tally_digits(); ++i) values.push_back((size >> i & 1) != 0);
  return values;
}

}  // namespace wvc::veripb
