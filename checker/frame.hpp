// A frame of docs/certificate.md: a graph that gains vertices, its weights and its lemmas, with undo for branches.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "graph.hpp"
#include "number.hpp"

namespace wvc_check {

struct Term {
  Vertex vertex;
  Number weight;
};

// The inequality: the sum of weight * x(vertex) over the terms is at most `bound`.
struct Lemma {
  std::vector<Term> terms;
  Number bound;
};

// The memory to reserve for the vertices of a frame, so that a few fresh ones cause no copy.
constexpr std::size_t with_room(std::size_t vertices) { return vertices + vertices / 4; }

class Frame {
 public:
  // Both start the frame afresh, and need weights that are not negative. The second makes it the subgraph of `outer`
  // on the given vertices, or its complement, and fails if one repeats. It leaves `weights` empty.
  void start(Rows neighbours, std::vector<Number> weights);
  void start(Frame& outer, std::span<const Vertex> members, std::vector<Number>& weights, bool complemented = false);

  Vertex size() const { return weights_.size(); }
  const Number& weight(Vertex v) const { return weights_[v]; }
  bool live(Vertex v) const { return weights_[v].positive(); }
  void require_live(Vertex v) const;
  const Number& total() const { return total_; }
  // The live vertices beyond the fewest that the frame has had.
  Vertex surplus() const { return surplus_; }
  // The greatest common divisor of the first weights, or 0 if one of them was no integer.
  const Number& unit() const { return unit_; }
  // The neighbours that v had when it came into being, live or not.
  std::span<const Vertex> first_neighbours(Vertex v) const { return rows_[v]; }

  bool adjacent(Vertex u, Vertex v) const {
    if (u < matrix_side_ && v < matrix_side_) return (matrix_[u * matrix_width() + v / 64] >> v % 64 & 1) != 0;
    const std::span<const Vertex> row = rows_[std::max(u, v)];
    return std::binary_search(row.begin(), row.end(), std::min(u, v));
  }
  // Visits every neighbour, live or not. `visit` may change weights, but not add vertices.
  template <class Visit>
  void for_neighbours(Vertex v, Visit visit) const {
    for (const Vertex u : rows_[v]) visit(u);
    for (std::uint32_t i = slot(v).newest_link; i != 0; i = links_[i].older) visit(links_[i].vertex);
  }

  // w(v) becomes max(0, w(v) - amount).
  void lower(Vertex v, const Number& amount) {
    if (amount >= weights_[v]) return remove(v);
    save(v);
    total_ -= amount;
    weights_[v] -= amount;
  }
  void remove(Vertex v) {
    if (!live(v)) return;
    save(v);
    total_ -= std::exchange(weights_[v], 0);
    if (surplus_ > 0) --surplus_;
  }
  // Needs a weight that is not negative, and existing vertices in strictly increasing order.
  void add_vertex(Number weight, std::span<const Vertex> neighbours);

  void open_branch();
  // Returns the frame to what it was at the matching open_branch.
  void undo_branch();

  std::vector<Lemma> lemmas;

 private:
  struct Slot {
    std::uint32_t newest_link = 0;  // Starts the list of fresh vertices that were joined to this one.
    std::uint32_t links = 0;        // The length of that list.
    std::uint32_t saved_at = 0;     // The depth of the innermost branch that has saved the weight.
  };
  struct Link {
    Vertex vertex;
    std::uint32_t older;  // 0 ends the list.
  };
  struct Saved {
    Saved(Vertex vertex, std::uint32_t saved_at, const Number& weight)
        : vertex(vertex), saved_at(saved_at), weight(weight) {}
    Vertex vertex;
    std::uint32_t saved_at;
    Number weight;
  };
  struct Branch {
    std::size_t trail_size;
    std::size_t lemma_count;
    Vertex size;
    Vertex surplus;
    Number total;
  };

  void finish_start();
  Slot slot(Vertex v) const { return slots_.empty() ? Slot() : slots_[v]; }
  std::size_t matrix_width() const { return (matrix_side_ + 63) / 64; }
  void make_slots();
  void append_row(const Frame& outer, Vertex v, std::span<const Vertex> members);
  void save(Vertex v) {
    if (branches_.empty() || slots_[v].saved_at == branches_.size()) return;
    trail_.emplace_back(v, std::exchange(slots_[v].saved_at, branches_.size()), weights_[v]);
  }

  std::vector<Number> weights_;
  Number total_;
  Number unit_;
  Vertex surplus_ = 0;
  Rows rows_;                      // Holds each edge at its newer end at least.
  std::vector<Slot> slots_;        // Empty until the first branch or fresh vertex.
  std::vector<Vertex> inner_ids_;  // While a subgraph is made: the id there, from 1. Otherwise 0.
  std::vector<Link> links_;
  Vertex matrix_side_ = 0;  // Edges between vertices below this are also in matrix_.
  std::vector<std::uint64_t> matrix_;
  std::vector<Saved> trail_;  // A weight is saved once for each open branch, however often it changes.
  std::vector<Branch> branches_;
};

}  // namespace wvc_check
