#include "solver/veripb/variables.hpp"

#include <algorithm>
#include <numeric>

#include "solver/veripb/formula.hpp"
#include "solver/veripb/tally.hpp"

namespace wvc::veripb {

FormulaIndex::FormulaIndex(const Instance& instance, const replay::Claim& claim, bool by_cells)
    : complement_(claim.problem == solver::Problem::kClique),
      edges_(distinct_edges(instance)),
      starts_(instance.size() + 1),
      forced_count_(claim.include.size() + claim.exclude.size()) {
  if (complement_) std::erase_if(edges_, [](Edge edge) { return edge.u == edge.v; });
  for (const Edge edge : edges_) ++starts_[edge.u + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  edge_count_ = complement_ ? Id{instance.size()} * (instance.size() - 1) / 2 - edges_.size() : edges_.size();
  // An edge that comes from the tally costs VeriPB a pass over all vertices, so a dense graph does better without it.
  constexpr Id kSparse = 4;
  if (!complement_ || !by_cells || edge_count_ <= kSparse * edges_.size()) return;
  const std::vector<Rational> sizes = tally_sizes(instance, objective_scale(instance));
  const Rational total = std::accumulate(sizes.begin(), sizes.end(), Rational());
  if (!total.is_int64()) return;  // Each constraint holds all digits of S.
  tally_digits_ = total.bits();
  edge_count_ = tally_around(instance.size() - 1);
}

Id FormulaIndex::edge(Vertex u, Vertex v) const {
  if (u > v) std::swap(u, v);
  const auto row = std::span(edges_).subspan(starts_[u], starts_[u + 1] - starts_[u]);
  const Id earlier_edges = starts_[u] + (std::ranges::lower_bound(row, v, {}, &Edge::v) - row.begin());
  if (!complement_) return earlier_edges + 1;
  const Id size = starts_.size() - 1;
  return u * (2 * size - u - 1) / 2 + (v - u) - earlier_edges;
}

Hints FormulaIndex::units() const {
  Hints ids;
  for (Id i = 0; i < edges_.size(); ++i) {
    if (edges_[i].u == edges_[i].v) ids.push_back(i + 1);
  }
  for (Id i = edge_count_; i < size(); ++i) ids.push_back(i + 1);
  return ids;
}

Conjunction Variables::conjunction(std::span<const Literal> literals) {
  Conjunction result{Literal::of(first_ + fresh_.size())};
  fresh_.emplace_back();
  const auto count = static_cast<std::int64_t>(literals.size());
  std::vector<Weighted> terms = {{count, ~result.literal}};
  for (const Literal literal : literals) terms.push_back({1, literal});
  if (count > 0) result.implies = proof_.define(terms, count, ~result.literal);
  for (Weighted& term : terms) term = {1, ~term.literal};
  result.implied = proof_.define(terms, 1, result.literal);
  return result;
}

void Variables::join(Literal fresh, Literal older, Id clause) {
  auto& edges = fresh_[fresh.variable() - first_].edges;
  const std::pair edge(older.variable(), clause);
  edges.insert(std::upper_bound(edges.begin(), edges.end(), edge), edge);
}

Conjunction Variables::narrowed(Literal wider, Literal condition) {
  const Conjunction result = conjunction({{wider, condition}});
  fresh_.back().wider = wider;
  fresh_.back().implies_wider = result.implies;
  return result;
}

Literal Variables::absent() {
  const Conjunction always = conjunction({});
  fresh_.back().unit = always.implied;
  return ~always.literal;
}

const Variables::Fresh* Variables::find(Literal literal) const {
  return literal.variable() < first_ ? nullptr : &fresh_[literal.variable() - first_];
}

// In the sum of the two constraints, S and the vertices around the newer one cancel.
Id Variables::edge_from_tally(Vertex newer, Vertex older) {
  if (const auto known = tallied_edges_.find({older, newer}); known != tallied_edges_.end()) return known->second;
  const auto sum_for = [&](Vertex v) {
    return proof_.sum({{{FormulaIndex::kTally}, {FormulaIndex::tally_around(v)}}}).id;
  };
  const Literal clause[] = {Literal::of(newer), Literal::of(older)};
  auto known = conflicts_.find(older);
  if (known == conflicts_.end()) known = conflicts_.find(newer);
  if (proof_.in_subproof()) return proof_.clause(clause, {known != conflicts_.end() ? known->second : sum_for(newer)});
  if (known == conflicts_.end()) known = conflicts_.emplace(newer, sum_for(newer)).first;
  const Id edge = proof_.clause(clause, {known->second});
  proof_.keep_latest();
  return tallied_edges_[{older, newer}] = edge;
}

Id Variables::stored_edge(Literal newer, Literal older) {
  const Fresh* fresh = find(newer);
  if (fresh == nullptr && formula_.tallied()) return edge_from_tally(newer.variable(), older.variable());
  if (fresh == nullptr) return formula_.edge(newer.variable(), older.variable());
  const auto edge = std::lower_bound(fresh->edges.begin(), fresh->edges.end(), std::pair(older.variable(), Id{0}));
  replay::expect(edge != fresh->edges.end() && edge->first == older.variable());
  return edge->second;
}

// An edge is stored for the literals that its ends had when the newer of them was last joined.
Id Variables::edge(Literal a, Literal b) {
  const Literal clause[] = {~a, ~b};
  Hints hints;
  for (;;) {
    if (a.variable() < b.variable()) std::swap(a, b);
    const Fresh* newer = find(a);
    const Fresh* older = find(b);
    if (const Id unit = std::max(newer ? newer->unit : 0, older ? older->unit : 0)) {
      hints.push_back(unit);
      break;
    }
    if (newer == nullptr || !newer->wider.exists()) {
      if (hints.empty()) return stored_edge(a, b);
      hints.push_back(stored_edge(a, b));
      break;
    }
    hints.push_back(newer->implies_wider);
    a = newer->wider;
  }
  return proof_.clause(clause, hints);
}

}  // namespace wvc::veripb
