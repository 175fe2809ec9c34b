#include "solver/veripb/cell_steps.hpp"

#include <map>

namespace wvc::veripb {
namespace {

std::vector<Weighted> free_weights(const replay::CellReplay& cell) {
  std::vector<Weighted> weights;
  for (const Vertex v : cell.free_vertices()) {
    if (cell.weights()[v] != 0) weights.push_back({cell.weights()[v], Literal::in_set(v)});
  }
  return weights;
}

}  // namespace

// Loops and forced vertices are decided like branches, for which the formula leaves no other case.
void CellSteps::start(const Cell& cell) {
  out_.scopes.open();
  out_.scopes.split(free_weights(cell), 0, out_.formula.units());
}

void CellSteps::branch(const Cell& cell) {
  out_.scopes.branch([&] { return free_weights(cell); }, cell.taken_weight());
}

// Here and in `put_out`, a weight of the other sign is itself the guard.
void CellSteps::take(const Cell& cell, Vertex v) {
  if (cell.weights()[v] > 0) out_.scopes.add(at_best({cell.weights()[v], Literal::in_set(v)}));
  if (out_.formula.tallied()) {
    // Together these take all that conflicts with v out of W. To take out more than W has does no harm.
    out_.scopes.add({FormulaIndex::tally_around(v), weight_of_size_});
    return out_.scopes.add_long({FormulaIndex::kTally, weight_of_size_});
  }
  for (const Vertex u : cell.conflicts(v)) {
    if (cell.weights()[u] > 0) out_.scopes.add({out_.formula.edge(u, v), cell.weights()[u]});
    put_out(cell, u);
  }
}

void CellSteps::put_out(const Cell& cell, Vertex v) {
  if (cell.weights()[v] < 0) out_.scopes.add(at_best({cell.weights()[v], Literal::in_set(v)}));
}

void CellSteps::open_bound(std::span<const replay::Term> members) {
  members_.assign(members.begin(), members.end());
  std::vector<Literal> literals;
  for (const replay::Term& member : members) literals.push_back(Literal::in_set(member.vertex));
  frames_.start(std::move(literals));
}

// First derives that W, plus the discount for each discounted vertex that the set lacks, is within the limit.
void CellSteps::close_bound(const Cell& cell, const Rational& limit) {
  const Cell::Bound& bound = cell.bound();
  const Rational discount = bound.discount / bound.multiplier;
  std::map<Vertex, Rational> uncounted;
  for (const Vertex v : cell.free_vertices()) uncounted.emplace_hint(uncounted.end(), v, cell.weights()[v]);
  for (const replay::Term& member : members_) uncounted[member.vertex] -= member.weight / bound.multiplier;
  for (const Vertex v : bound.discounted) uncounted[v] -= discount;
  std::vector<Multiple> terms = {frames_.result() * (1 / bound.multiplier)};
  for (const auto& [v, weight] : uncounted) {
    if (cell.is_free(v) && weight != 0) terms.push_back(at_best({weight, Literal::in_set(v)}));
  }
  const Multiple discounted = out_.proof.sum(terms);
  if (bound.discounted.empty()) return out_.scopes.cap({discounted, limit});

  terms = {discounted};
  std::vector<Fact> facts;
  for (const Vertex v : bound.discounted) {
    if (discount > 0) terms.push_back(axiom(~Literal::in_set(v), discount));
    facts.push_back({Literal::in_set(v), {}});
  }
  out_.scopes.cap({out_.proof.sum(terms), limit});
  out_.scopes.split(free_weights(cell), cell.taken_weight());
  out_.scopes.settle({discounted, limit - discount}, std::move(facts));
}

void CellSteps::close_cell(const Cell& cell, replay::Kind kind) {
  for (const Weighted& left : free_weights(cell)) out_.scopes.add(at_best(left));
  if (ends_branch(kind)) return out_.scopes.settle(out_.scopes.close(cell.limit()));
  result_ = out_.scopes.close(cell.limit(), replay::common_unit(cell.weights())).inequality;
}

}  // namespace wvc::veripb
