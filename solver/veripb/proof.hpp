// Writes the rules of a VeriPB proof, and numbers the constraints that they derive.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "certify/vertex.hpp"
#include "solver/output/text_writer.hpp"

namespace wvc::veripb {

// The number of a constraint, from 1.
using Id = std::uint64_t;
// Constraints for unit propagation, in any order. A 0 is skipped.
using Hints = std::vector<Id>;

// Variables 0 to n - 1 are those of the vertices, and the digits of a tally follow. The proof defines the others.
struct Literal {
  std::uint32_t code = UINT32_MAX;

  static Literal of(std::uint32_t variable) { return {2 * variable}; }
  // Vertex v of the graph file is in the independent set.
  static Literal in_set(Vertex v) { return ~of(v); }

  bool exists() const { return code != UINT32_MAX; }
  std::uint32_t variable() const { return code / 2; }
  Literal operator~() const { return {code ^ 1}; }
  friend bool operator==(Literal, Literal) = default;
};

struct Weighted {
  Rational weight;
  Literal literal;
};

// A constraint times a factor. VeriPB has only integers, so denominators are cleared where multiples are added up.
struct Multiple {
  Id id = 0;  // 0 for the axiom that `literal` is at least 0.
  Rational factor = 1;
  Literal literal = {};
};
inline Multiple axiom(Literal literal, const Rational& factor) { return {0, factor, literal}; }
// That the term is at most its weight, or 0 if that is more.
inline Multiple at_best(const Weighted& term) {
  return term.weight > 0 ? axiom(~term.literal, term.weight) : axiom(term.literal, -term.weight);
}
inline Multiple operator*(const Multiple& a, const Rational& factor) { return {a.id, a.factor * factor, a.literal}; }

class Proof {
 public:
  // The formula has this many variables x, and constraints.
  Proof(Sink& sink, Vertex variables, Id constraints);

  Id next_id() const { return next_; }

  // Adds up multiples with positive factors. If `unit` is not 0 it divides every coefficient of the sum, and the
  // degree is rounded up to a multiple of it.
  Multiple sum(std::span<const Multiple> multiples, const Rational& unit = 0);
  // For other uses of cutting planes: `begin_steps`, operands and operators in postfix order, and `end_steps`.
  void begin_steps() { out_ << "pol"; }
  void push(Id id);
  void push(Literal literal);
  void apply(std::string_view operators) { out_ << operators; }
  void apply(std::uint64_t operand, char operation) { out_ << ' ' << operand << ' ' << operation; }
  Id end_steps();

  // Both by reverse unit propagation. The weights are integers.
  Id clause(std::span<const Literal> literals, const Hints& hints);
  Id at_least(std::span<const Weighted> terms, const Rational& degree, const Hints& hints);
  // A constraint that holds once the witness is made true, whose variable is fresh.
  Id define(std::span<const Weighted> terms, const Rational& degree, Literal witness);

  // Derives that the terms add up to at most `bound`. Unless that is trivial, `refute` gets the supposition that they
  // exceed it, and must end in a contradiction.
  Multiple at_most(std::span<const Weighted> terms, const Rational& bound,
                   const std::function<void(const Multiple&)>& refute);

  // Within `refute`, whose constraints end with it.
  bool in_subproof() const { return in_subproof_; }

  // The latest constraint is never to be deleted. Not for use in a subproof.
  void keep_latest() { gaps_.push_back({next_ - 1, next_}); }
  // Deletes the other constraints from `first` up to the latest, which stays. The ranges of calls must nest.
  void forget_from(Id first);
  // The latest constraint implies the lower bound, and the values of the formula's variables give the upper one.
  // Flushes.
  void conclude(const Rational& lower, const Rational& upper, const std::vector<bool>& values);

 private:
  struct Range {
    Id first, last;  // Without the last.
  };

  void forget(Id first, Id last);
  void write(std::span<const Weighted> terms, const Rational& degree);
  Id end_hints(const Hints& hints);

  output::TextWriter out_;
  Vertex variables_;
  Id next_;
  bool in_subproof_ = false;
  std::vector<Range> gaps_;  // In increasing order. Each constraint in them is kept, or already deleted.
};

}  // namespace wvc::veripb
