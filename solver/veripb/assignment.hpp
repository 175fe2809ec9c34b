// Which literal says, at this point of the proof, that a vertex of a frame is in the set.
//
// Two adjacent vertices that both have a literal always have an edge between those, whether or not they are live.
#pragma once

#include <utility>
#include <vector>

#include "solver/veripb/scopes.hpp"

namespace wvc::veripb {

// What the derivations of all steps write to.
struct Derivation {
  Derivation(Sink& sink, FormulaIndex index, Vertex vertices)
      : formula(std::move(index)),
        proof(sink, vertices, formula.size()),
        variables(proof, formula, vertices),
        scopes(proof, variables) {}

  FormulaIndex formula;
  Proof proof;
  Variables variables;
  Scopes scopes;
};

class Assignment {
 public:
  struct Mark {
    std::size_t size;
    std::size_t trail_size;
  };

  Assignment(Variables& variables, std::vector<Literal> literals)
      : variables_(&variables), literals_(std::move(literals)) {}

  // A deleted vertex that has lost its literal gets one that is false.
  Literal operator[](Vertex v) {
    if (!literals_[v].exists()) set(v, variables_->absent());
    return literals_[v];
  }
  // It may not exist.
  Literal peek(Vertex v) const { return literals_[v]; }
  Id edge(Vertex u, Vertex v) {
    const Literal first = (*this)[u];
    return variables_->edge(first, (*this)[v]);
  }

  void set(Vertex v, Literal literal) {
    if (literal != literals_[v]) trail_.emplace_back(v, std::exchange(literals_[v], literal));
  }
  void add_vertex(Literal literal) { literals_.push_back(literal); }

  Mark mark() const { return {literals_.size(), trail_.size()}; }
  void undo(const Mark& mark) {
    for (; trail_.size() > mark.trail_size; trail_.pop_back()) literals_[trail_.back().first] = trail_.back().second;
    literals_.resize(mark.size);
  }

 private:
  Variables* variables_;
  std::vector<Literal> literals_;
  std::vector<std::pair<Vertex, Literal>> trail_;
};

}  // namespace wvc::veripb
