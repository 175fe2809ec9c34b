// For those who need more than a Step tells: the state in which each step acts, and the ids that it names.
#pragma once

#include <span>
#include <string_view>

#include "solver/replay/frame.hpp"
#include "solver/replay/line.hpp"

namespace wvc::replay {

// Unless it says otherwise, a member is called before the step changes the frame. `bank` is that of the scope, and a
// lemma is given by its place in the frame's list.
class FrameObserver {
 public:
  virtual ~FrameObserver() = default;

  virtual void clique(const Frame& frame, const Rational& multiplier, Vertices members) = 0;
  virtual void cycle(const Frame& frame, const Rational& multiplier, Vertices members) = 0;
  virtual void use(const Frame& frame, const Rational& multiplier, std::size_t lemma) = 0;
  // `limit` is the highest bound of the cases that are dropped, with the bank.
  virtual void fix(const Frame& frame, std::size_t lemma, Vertices dropped, const Rational& bank,
                   const Rational& limit) = 0;

  // These two follow the step. `removed` has the weights from before it, and a struction's centre comes last.
  virtual void struction(const Frame& frame, std::span<const Term> removed, Vertex first_fresh) = 0;
  virtual void replace(const Frame& frame, std::span<const Term> removed, Vertex first_fresh,
                       const Rational& banked) = 0;

  // A chain is the vertices of the line, rivals included.
  virtual void exclude(const Frame& frame, Vertices chain) = 0;
  virtual void branch(const Frame& frame, Vertices chain, const Rational& bank) = 0;
  // After `with`, and after the end of `without`.
  virtual void take(const Frame& frame, Vertices confining) = 0;

  virtual void open_frame(const Frame& outer, Kind kind, std::span<const Term> members, const Rational& multiplier) = 0;
  virtual void end(const Frame& frame, Kind kind, const Rational& bank) = 0;

  virtual void open_search(const Frame& frame, Vertices members) = 0;
  // Each further statement of the block, up to its `end`. The line holds what follows the word.
  virtual void continue_search(std::string_view word, Line line) = 0;
};

class CellReplay;

// Likewise for the steps of cells, and called before they change the cell.
class CellObserver {
 public:
  virtual ~CellObserver() = default;

  // While every vertex is free.
  virtual void start(const CellReplay& cell) = 0;
  virtual void branch(const CellReplay& cell) = 0;
  // Each vertex that a step, a loop or the forced vertices decide. It is free.
  virtual void take(const CellReplay& cell, Vertex v) = 0;
  virtual void put_out(const CellReplay& cell, Vertex v) = 0;
  virtual void open_bound(std::span<const Term> members) = 0;
  // `limit` is the p of the format.
  virtual void close_bound(const CellReplay& cell, const Rational& limit) = 0;
  virtual void close_cell(const CellReplay& cell, Kind kind) = 0;
};

// Either may be null.
struct Observers {
  FrameObserver* frames = nullptr;
  CellObserver* cells = nullptr;
};

}  // namespace wvc::replay
