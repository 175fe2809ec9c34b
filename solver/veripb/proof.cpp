#include "solver/veripb/proof.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <utility>

namespace wvc::veripb {
namespace {

template <class Item>
Rational common_denominator(std::span<const Item> items, Rational Item::*number) {
  Rational common = 1;
  for (const Item& item : items) {
    if ((item.*number).is_integer()) continue;
    const Rational denominator = (item.*number).denominator();
    common *= denominator / gcd(common, denominator);
  }
  return common;
}

}  // namespace

Proof::Proof(Sink& sink, Vertex variables, Id constraints) : out_(sink), variables_(variables), next_(constraints + 1) {
  out_ << "pseudo-Boolean proof version 3.0\nf " << constraints << ";\n";
}

// A recent constraint is shorter to name by its distance from the end.
void Proof::push(Id id) { next_ - id < id / 10 ? out_ << " -" << next_ - id : out_ << ' ' << id; }

void Proof::push(Literal literal) {
  const std::uint64_t variable = literal.variable();
  out_ << (literal == Literal::of(variable) ? " " : " ~");
  variable < variables_ ? out_ << 'x' << variable + 1 : out_ << 'y' << variable - variables_ + 1;
}

Id Proof::end_steps() {
  out_ << ";\n";
  return next_++;
}

// VeriPB copies both sides of each addition. So the sum is a balanced tree, where a chain would take quadratic time.
Multiple Proof::sum(std::span<const Multiple> multiples, const Rational& unit) {
  if (multiples.empty()) return {at_least({}, 0, {})};
  const Rational scale = common_denominator(multiples, &Multiple::factor);
  // Every factor gets as long as the common denominator, which for each half may be far shorter.
  constexpr std::size_t kLongScaleBits = 1024;
  if (const std::size_t half = multiples.size() / 2; half > 1 && scale.bits() > kLongScaleBits) {
    return sum({{sum(multiples.first(half)), sum(multiples.subspan(half))}}, unit);
  }
  begin_steps();
  std::size_t count = 0;
  for (const Multiple& multiple : multiples) {
    multiple.id != 0 ? push(multiple.id) : push(multiple.literal);
    if (const Rational factor = multiple.factor * scale; factor != 1) out_ << ' ' << factor << " *";
    for (int i = std::countr_zero(++count); i > 0; --i) apply(" +");
  }
  for (int i = std::popcount(count); i > 1; --i) apply(" +");
  if (unit == 0) return {end_steps(), 1 / scale};
  if (unit * scale != 1) out_ << ' ' << unit * scale << " d";
  return {end_steps(), unit};
}

void Proof::write(std::span<const Weighted> terms, const Rational& degree) {
  for (const Weighted& term : terms) {
    out_ << ' ' << term.weight;
    push(term.literal);
  }
  out_ << " >= " << degree;
}

// With no hint at all, VeriPB would propagate on every constraint that it has.
Id Proof::end_hints(const Hints& hints) {
  out_ << " :";
  if (hints.empty()) out_ << " ~";
  for (const Id id : hints) {
    if (id != 0) push(id);
  }
  return end_steps();
}

Id Proof::clause(std::span<const Literal> literals, const Hints& hints) {
  out_ << "rup";
  for (const Literal literal : literals) {
    out_ << " 1";
    push(literal);
  }
  out_ << " >= 1";
  return end_hints(hints);
}

Id Proof::at_least(std::span<const Weighted> terms, const Rational& degree, const Hints& hints) {
  out_ << "rup";
  write(terms, degree);
  return end_hints(hints);
}

Id Proof::define(std::span<const Weighted> terms, const Rational& degree, Literal witness) {
  out_ << "red";
  write(terms, degree);
  out_ << " :";
  const Literal variable = Literal::of(witness.variable());
  push(variable);
  out_ << (witness == variable ? " -> 1" : " -> 0");
  return end_steps();
}

Multiple Proof::at_most(std::span<const Weighted> terms, const Rational& bound,
                        const std::function<void(const Multiple&)>& refute) {
  // VeriPB 3.0.2 overflows when it negates a trivial constraint whose coefficients just fit a machine word.
  Rational most;
  for (const Weighted& term : terms) most += std::max(term.weight, Rational());
  if (most <= bound) {
    std::vector<Multiple> axioms;
    std::ranges::transform(terms, std::back_inserter(axioms), at_best);
    return sum(axioms);
  }

  const Rational scale = common_denominator(terms, &Weighted::weight);
  Rational degree = -(bound * scale).floor();
  std::vector<Weighted> negated;
  negated.reserve(terms.size());
  for (const Weighted& term : terms) {
    negated.push_back({term.weight * scale, ~term.literal});
    degree += negated.back().weight;
  }
  out_ << "pbc";
  write(negated, degree);
  out_ << " : subproof\n";
  const bool outer = std::exchange(in_subproof_, true);
  refute({next_++, 1 / scale});
  in_subproof_ = outer;
  out_ << "qed : -1";
  return {end_steps(), 1 / scale};
}

void Proof::forget(Id first, Id last) {
  if (first >= last) return;
  out_ << "del range";
  push(first);
  push(last);
  out_ << ";\n";
}

void Proof::forget_from(Id first) {
  const auto gaps = std::ranges::lower_bound(gaps_, first, {}, &Range::first);
  Id from = first;
  for (auto gap = gaps; gap != gaps_.end(); ++gap) forget(std::exchange(from, gap->last), gap->first);
  forget(from, next_ - 1);
  if (gaps == gaps_.end()) return;
  *gaps = {first, from};
  gaps_.erase(gaps + 1, gaps_.end());
}

void Proof::conclude(const Rational& lower, const Rational& upper, const std::vector<bool>& values) {
  // The conclusion cannot hold a cover of no vertices.
  const Id bound = next_ - 1;
  if (variables_ == 0) out_ << "sol ;\n";
  out_ << "output NONE;\nconclusion BOUNDS " << lower << " : " << bound << ' ' << upper << " :";
  for (Vertex v = 0; v < values.size(); ++v) push(values[v] ? Literal::of(v) : ~Literal::of(v));
  out_ << ";\nend pseudo-Boolean proof;\n";
  out_.flush();
}

}  // namespace wvc::veripb
