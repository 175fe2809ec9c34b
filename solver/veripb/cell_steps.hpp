// Derives the steps of cells, as a CellReplay meets them. W is the weight of the free vertices, negative ones
// included, and the bank is that of the taken ones. A cell only branches, so its literals are those of the formula.
#pragma once

#include "solver/replay/cells.hpp"
#include "solver/veripb/frame_steps.hpp"

namespace wvc::veripb {

class CellSteps final : public replay::CellObserver {
 public:
  // No vertex weighs more than `weight_of_size` times its size in a tally.
  CellSteps(Derivation& out, FrameSteps& frames, Rational weight_of_size)
      : out_(out), frames_(frames), weight_of_size_(std::move(weight_of_size)) {}

  // Once the outermost cell is closed: the inequality that the weights of all vertices add up to at most the bound.
  const Multiple& result() const { return result_; }

 private:
  using Cell = replay::CellReplay;

  void start(const Cell& cell) override;
  void branch(const Cell& cell) override;
  void take(const Cell& cell, Vertex v) override;
  void put_out(const Cell& cell, Vertex v) override;
  void open_bound(std::span<const replay::Term> members) override;
  void close_bound(const Cell& cell, const Rational& limit) override;
  void close_cell(const Cell& cell, replay::Kind kind) override;

  Derivation& out_;
  FrameSteps& frames_;
  Rational weight_of_size_;
  std::vector<replay::Term> members_;  // Of the open `bound`.
  Multiple result_;
};

}  // namespace wvc::veripb
