// Works out what each step of a proof by cells does (docs/cells.md), as Replay does for the steps of a frame.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solver/replay/claim.hpp"
#include "solver/replay/replay.hpp"

namespace wvc::replay {

class CellReplay {
 public:
  using Listener = std::function<void(const Step&)>;
  struct Bound {
    Rational multiplier;
    Rational discount;
    Rational base;  // What a set may weigh outside the frame.
    std::vector<Vertex> discounted;
  };

  // The claim gives the problem and the forced vertices.
  CellReplay(const Instance& instance, const Claim& claim, const Rational& scale, Observers observers,
             Listener listener);

  // Tells the listener of the step on the line. A `solution` is two steps, since it also closes its cell.
  void apply(Line& line);
  // Once the last cell is closed: no set that was not listed weighs more. Empty if there is none.
  std::optional<Rational> bound_of_others() const;

  Vertex size() const { return file_.size(); }
  const std::vector<Rational>& weights() const { return weights_; }
  bool is_free(Vertex v) const { return levels_[v] == cell_.level; }
  // In increasing order.
  std::vector<Vertex> free_vertices() const;
  // The free vertices that conflict with this one.
  std::vector<Vertex> conflicts(Vertex v) const;
  const Rational& taken_weight() const { return cell_.taken_weight; }
  // The most that a set of the cell weighs, whatever its cap.
  Rational limit() const { return cell_.taken_weight + cell_.free_weight; }
  // The one that is open.
  const Bound& bound() const { return bound_.value(); }

 private:
  // A vertex is free if its level is that of the cell. So to take a vertex of a clique costs only its degree.
  struct Cell {
    std::uint32_t level = 1;
    std::size_t free_count = 0;
    Rational free_weight = 0;  // Of those that weigh more than 0.
    Rational taken_weight = 0;
    std::optional<Rational> cap = {};
    Vertex beside = kNoVertex;  // If there is one, all free vertices are its neighbours in the file.
  };
  struct Scope {
    Kind end;
    Vertex vertex = 0;
    Cell outer = {};
    std::size_t trail_size = 0;
    std::optional<Rational> highest = {};  // Of the cases that are closed, listed sets included.
  };

  void begin(Kind kind);
  void branch(Line& line, bool with);
  void open_bound(Line& line);
  void close_bound(Step end);
  void solution(Line& line);
  void close_cell(bool all_listed);

  Rational offered(Vertex v) const { return is_free(v) ? std::max(Rational(), weights_[v]) : 0; }
  void move(Vertex v, std::uint32_t level);
  void drop(Vertex v);
  void put_out(Vertex v);
  void take(Vertex v);
  void decide(Vertex v, bool taken);
  Rational close_case(Rational limit, bool all_listed);

  solver::Problem problem_;
  Frame file_;  // For its edges and labels.
  std::vector<Rational> weights_;
  Cell cell_;
  std::vector<std::uint32_t> levels_;
  std::vector<std::pair<Vertex, std::uint32_t>> trail_;
  std::vector<Scope> scopes_ = {{Kind::kEndProof}};
  std::optional<Rational> given_up_;
  std::optional<Bound> bound_;
  Replay subproof_;
  Step step_;
  CellObserver* observer_;
  Listener listener_;
};

}  // namespace wvc::replay
