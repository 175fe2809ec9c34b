#include "solver/veripb/exchanges.hpp"

#include <algorithm>
#include <bitset>

namespace wvc::veripb {
namespace {

using replay::Frame;
using replay::Term;

// The independent subsets of the removed vertices, in the order of a struction, and proofs by cases over them.
class Subsets {
 public:
  struct Subset {
    std::vector<std::size_t> places;  // Of its members among the removed vertices.
    Rational weight;
    Conjunction exact = {};  // The set holds this subset and no more. Defined only where needed.
  };

  Subsets(Derivation& out, const Frame& frame, Assignment& x, std::span<const Term> removed)
      : out_(out), frame_(frame), x_(x), removed_(removed) {
    list({});
  }

  std::vector<Subset>& all() { return all_; }

  void define(Subset& subset) { subset.exact = out_.variables.conjunction(pattern(subset, removed_.size())); }

  // A member that is adjacent to v, or kNoVertex.
  Vertex member_beside(const Subset& subset, Vertex v) const {
    for (const std::size_t place : subset.places) {
      if (frame_.adjacent(removed_[place].vertex, v)) return removed_[place].vertex;
    }
    return kNoVertex;
  }

  // The clause that the set does not hold both the outside vertex and just the subset. On a large graph, VeriPB checks
  // this much sooner than a `rup`.
  Id apart(const Subset& subset, Vertex outside) {
    const Vertex member = member_beside(subset, outside);
    replay::expect(member != kNoVertex);
    const Id edge = x_.edge(member, outside);
    Proof& proof = out_.proof;
    proof.begin_steps();
    proof.push(subset.exact.implies);
    proof.push(edge);
    proof.apply(" +");
    for (const Term& term : removed_) {
      if (term.vertex == member) continue;
      proof.push(Literal::of(x_[term.vertex].variable()));
      proof.apply(" w");
    }
    proof.apply(" s");
    return proof.end_steps();
  }

  // Derives that the terms add up to at most the bound. With each subset and its definition, the hints must propagate
  // enough to show that.
  Multiple bound(std::span<const Weighted> terms, const Rational& bound, Hints hints) {
    return out_.proof.at_most(terms, bound, [&](const Multiple& supposition) {
      hints.push_back(supposition.id);
      std::size_t next = 0;
      refute(next, hints);
    });
  }

  // The step's inequality: the removed vertices outweigh the fresh ones by at most what is banked.
  void bank(Vertex first_fresh, const Rational& banked, Hints hints) {
    std::vector<Weighted> terms;
    for (const Term& term : removed_) terms.push_back({term.weight, x_[term.vertex]});
    for (Vertex y = first_fresh; y < frame_.size(); ++y) {
      if (frame_.live(y)) terms.push_back({-frame_.weight(y), x_[y]});
    }
    out_.scopes.add(bound(terms, banked, std::move(hints)));
  }

 private:
  static std::size_t end_of(const Subset& subset) { return subset.places.empty() ? 0 : subset.places.back() + 1; }

  void list(const Subset& subset) {
    all_.push_back(subset);
    for (std::size_t place = end_of(subset); place < removed_.size(); ++place) {
      if (member_beside(subset, removed_[place].vertex) != kNoVertex) continue;
      Subset larger{subset.places, subset.weight + removed_[place].weight};
      larger.places.push_back(place);
      list(larger);
    }
  }

  // The literals which say that of the first `count` removed vertices, the set holds just the subset.
  std::vector<Literal> pattern(const Subset& subset, std::size_t count) {
    std::vector<Literal> literals;
    literals.reserve(count);
    for (const Term& term : removed_.first(count)) literals.push_back(~x_[term.vertex]);
    for (const std::size_t place : subset.places) literals[place] = ~literals[place];
    return literals;
  }

  // The clause against the next subset and its extensions. Each later vertex is ruled out by an edge, or by the clause
  // of the extension that adds it, and that leaves the subset itself.
  Id refute(std::size_t& next, const Hints& common) {
    const Subset& subset = all_[next++];
    Hints hints;
    for (const Term& later : removed_.subspan(end_of(subset))) {
      const Vertex member = member_beside(subset, later.vertex);
      hints.push_back(member == kNoVertex ? refute(next, common) : x_.edge(member, later.vertex));
    }
    hints.push_back(subset.exact.implied);
    hints.insert(hints.end(), common.begin(), common.end());
    std::vector<Literal> clause = pattern(subset, end_of(subset));
    for (Literal& literal : clause) literal = ~literal;
    return out_.proof.clause(clause, hints);
  }

  Derivation& out_;
  const Frame& frame_;
  Assignment& x_;
  std::span<const Term> removed_;
  std::vector<Subset> all_;
};

using Subset = Subsets::Subset;
using FreshSet = std::bitset<replay::kMaxReplaced>;

// The J of the format: the heaviest independent set of fresh vertices that can stand in for the subset.
FreshSet stand_in(const Frame& frame, Vertex first_fresh, const Subsets& subsets, const Subset& subset) {
  std::vector<std::pair<FreshSet, Rational>> sets = {{}};
  for (Vertex y = first_fresh; y < frame.size(); ++y) {
    FreshSet adjacent;
    bool allowed = frame.live(y);
    for (const Vertex u : frame.neighbours(y)) {
      if (u >= first_fresh) adjacent.set(u - first_fresh);
      allowed = allowed && (u >= first_fresh || subsets.member_beside(subset, u) != kNoVertex);
    }
    for (std::size_t i = allowed ? sets.size() : 0; i-- > 0;) {
      if ((sets[i].first & adjacent).any()) continue;
      sets.emplace_back(FreshSet(sets[i].first).set(y - first_fresh), sets[i].second + frame.weight(y));
    }
  }
  return std::ranges::max_element(sets, {}, &std::pair<FreshSet, Rational>::second)->first;
}

}  // namespace

void derive_struction(Derivation& out, const Frame& frame, Assignment& x, std::span<const Term> removed,
                      Vertex first_fresh) {
  const Rational& banked = removed.back().weight;
  replay::expect(banked > 0);
  Subsets subsets(out, frame, x, removed);
  Hints earlier;
  for (Subset& subset : subsets.all()) {
    if (subset.weight <= banked) continue;
    const Vertex y = first_fresh + earlier.size();
    replay::expect(y < frame.size());
    subsets.define(subset);
    x.add_vertex(subset.exact.literal);
    for (const Vertex u : frame.neighbours(y)) {
      if (u > y) break;
      const Id edge = u < first_fresh
                          ? subsets.apart(subset, u)
                          : out.proof.clause({{~x[y], ~x[u]}}, {earlier[u - first_fresh], subset.exact.implies});
      out.variables.join(x[y], x[u], edge);
    }
    earlier.push_back(subset.exact.implies);
  }
  replay::expect(first_fresh + earlier.size() == frame.size());
  subsets.bank(first_fresh, banked, {});
}

void derive_replacement(Derivation& out, const Frame& frame, Assignment& x, std::span<const Term> removed,
                        Vertex first_fresh, const Rational& banked) {
  Subsets subsets(out, frame, x, removed);
  std::vector<std::vector<const Subset*>> stood_for(frame.size() - first_fresh);
  Hints definitions;
  for (Subset& subset : subsets.all()) {
    const FreshSet chosen = stand_in(frame, first_fresh, subsets, subset);
    if (chosen.none()) continue;
    subsets.define(subset);
    definitions.push_back(subset.exact.implies);
    for (std::size_t i = 0; i < stood_for.size(); ++i) {
      if (chosen[i]) stood_for[i].push_back(&subset);
    }
  }

  for (Vertex y = first_fresh; y < frame.size(); ++y) {
    std::vector<Literal> other_subsets;
    for (const Subset* subset : stood_for[y - first_fresh]) other_subsets.push_back(~subset->exact.literal);
    const Conjunction lacks = out.variables.conjunction(other_subsets);
    definitions.insert(definitions.end(), {lacks.implies, lacks.implied});
    x.add_vertex(~lacks.literal);
    for (const Vertex u : frame.neighbours(y)) {
      if (u > y) break;
      if (u >= first_fresh) {
        out.variables.join(x[y], x[u], subsets.bound({{{1, x[y]}, {1, x[u]}}}, 1, definitions).id);
        continue;
      }
      Hints hints;
      for (const Subset* subset : stood_for[y - first_fresh]) hints.push_back(subsets.apart(*subset, u));
      hints.push_back(lacks.implied);
      const Literal outside = x[u];
      out.variables.join(x[y], outside, out.proof.clause({{~x[y], ~outside}}, hints));
    }
  }
  subsets.bank(first_fresh, banked, definitions);
}

}  // namespace wvc::veripb
