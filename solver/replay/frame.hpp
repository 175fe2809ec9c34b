// A frame of docs/certificate.md, in which every vertex has a label.
#pragma once

#include <span>
#include <vector>

#include "solver/model/instance.hpp"
#include "solver/replay/step.hpp"

namespace wvc::replay {

struct Term {
  Vertex vertex;
  Rational weight;
};

struct Lemma {
  std::uint64_t number;
  std::vector<Term> terms;
  Rational bound;
};

// The greatest common divisor of the weights, or 0 if one is no integer.
Rational common_unit(const std::vector<Rational>& weights);
// To a multiple of the unit, unless that is 0.
Rational rounded_down(const Rational& bound, const Rational& unit);

class Frame {
 public:
  // The first frame of a certificate.
  Frame(const Instance& instance, bool complement, Rational scale);
  // The subgraph of `outer` on the members, or its complement.
  Frame(const Frame& outer, std::span<const Term> members, Rational scale, bool complement = false);

  Vertex size() const { return weights_.size(); }
  Label label(Vertex v) const { return labels_[v]; }
  const Rational& weight(Vertex v) const { return weights_[v]; }
  bool live(Vertex v) const { return weights_[v] > 0; }
  // In increasing order, live or not.
  const std::vector<Vertex>& neighbours(Vertex v) const { return neighbours_[v]; }
  bool adjacent(Vertex u, Vertex v) const;
  std::size_t live_count() const { return live_count_; }
  // The live vertices beyond the fewest that the frame has had.
  std::size_t surplus() const { return surplus_; }
  const Rational& total() const { return total_; }
  const Rational& scale() const { return scale_; }
  // The greatest common divisor of the first weights, or 0 if they have none.
  const Rational& unit() const { return unit_; }
  // The most that an independent set of the first weights can weigh, if it weighs at most `bound`.
  Rational rounded(const Rational& bound) const { return rounded_down(bound, unit_); }

  // Lowers a weight, but not below 0. Returns whether that deleted the vertex.
  bool lower(Vertex v, const Rational& amount);
  // The neighbours are distinct, existing vertices in increasing order.
  void add_vertex(Label label, const Rational& weight, std::vector<Vertex> neighbours);

  void open_branch();
  void undo_branch();

  std::vector<Lemma> lemmas;

 private:
  struct Branch {
    std::size_t trail_size;
    std::size_t lemma_count;
    Vertex size;
    std::size_t live_count;
    std::size_t surplus;
    Rational total;
  };

  void flip_edges();
  void weigh();

  std::vector<Rational> weights_;
  std::vector<Label> labels_;
  std::vector<std::vector<Vertex>> neighbours_;
  Rational scale_;
  Rational unit_;
  Rational total_;
  std::size_t live_count_ = 0;
  std::size_t surplus_ = 0;
  std::vector<Term> trail_;  // Earlier weights, for the open branches.
  std::vector<Branch> branches_;
  mutable std::vector<Vertex> inner_ids_;  // All kNoVertex, except while a subgraph is made.
};

}  // namespace wvc::replay
