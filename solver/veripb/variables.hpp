// The variables that stand for vertices, and the clauses of the edges between them.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "solver/model/instance.hpp"
#include "solver/replay/claim.hpp"
#include "solver/veripb/proof.hpp"

namespace wvc::veripb {

// Where write_formula puts each constraint.
class FormulaIndex {
 public:
  // Only a proof by cells can do without most of the complement, so only its formula may be tallied.
  FormulaIndex(const Instance& instance, const replay::Claim& claim, bool by_cells);

  Id size() const { return edge_count_ + forced_count_; }
  // Needs the formula to have this edge or loop.
  Id edge(Vertex u, Vertex v) const;

  bool tallied() const { return tally_digits_ > 0; }
  // The variables of the number S, which follow those of the vertices.
  Vertex tally_digits() const { return tally_digits_; }
  // That S is at least the size of the set, and that it is at most the size around v if that is a member.
  static constexpr Id kTally = 1;
  static Id tally_around(Vertex v) { return Id{v} + 2; }

  // Those of the loops and of the forced vertices.
  Hints units() const;

 private:
  bool complement_;
  std::vector<Edge> edges_;          // Of the file, and without loops if the formula is about the complement.
  std::vector<std::size_t> starts_;  // Of each vertex's edges to itself and to later ones.
  Vertex tally_digits_ = 0;
  Id edge_count_;  // Of the constraints that state the edges.
  Id forced_count_;
};

// A fresh variable that is true exactly if all of some literals are.
struct Conjunction {
  Literal literal;
  Id implies = 0;  // It makes each of them true.
  Id implied = 0;  // The clause that they make it true.
};

// A variable is always used for a vertex in the same polarity, so an edge is known by its two variables.
class Variables {
 public:
  Variables(Proof& proof, const FormulaIndex& formula, Vertex vertices)
      : proof_(proof), formula_(formula), first_(vertices + formula.tally_digits()) {}

  // The caller gives it its edges to older literals, with `join`.
  Conjunction conjunction(std::span<const Literal> literals);
  void join(Literal fresh, Literal older, Id clause);
  // A conjunction that inherits the edges of `wider`. They are derived only if asked for.
  Conjunction narrowed(Literal wider, Literal condition);
  // A literal that is false, and so has an edge to every other.
  Literal absent();

  bool is_fresh(Literal literal) const { return find(literal) != nullptr; }
  // The clause that a and b are not both true. Throws Malformed if there is none.
  Id edge(Literal a, Literal b);

  // Variables are released newest first, once every constraint on them is deleted. That keeps their number low, which
  // VeriPB pays for in each `rup`.
  std::size_t fresh_count() const { return fresh_.size(); }
  void release_from(std::size_t count) {
    fresh_.resize(count);
    conflicts_.clear();
  }

 private:
  struct Fresh {
    Id unit = 0;  // That it is false, if it is absent.
    Literal wider = {};
    Id implies_wider = 0;
    std::vector<std::pair<std::uint32_t, Id>> edges = {};  // By the older variable, in increasing order.
  };

  const Fresh* find(Literal literal) const;
  Id stored_edge(Literal newer, Literal older);
  Id edge_from_tally(Vertex newer, Vertex older);

  Proof& proof_;
  const FormulaIndex& formula_;
  std::uint32_t first_;
  std::vector<Fresh> fresh_;
  std::map<Edge, Id> tallied_edges_;
  // That a vertex rules out all that it conflicts with. These are long, so they go with their scope.
  std::map<Vertex, Id> conflicts_;
};

}  // namespace wvc::veripb
