// Works out what each step of a proof by cells does (docs/cells.md), as Replay does for the steps of a frame.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solver/explain/claim.hpp"
#include "solver/explain/replay.hpp"

namespace wvc::explain {

class CellReplay {
 public:
  using Listener = std::function<void(const Step&)>;

  // The claim gives the problem and the forced vertices.
  CellReplay(const Instance& instance, const Claim& claim, const Rational& scale, Listener listener);

  // Tells the listener of the step on the line. A `solution` is two steps, since it also closes its cell.
  void apply(Line& line);
  // Once the last cell is closed: no set that was not listed weighs more. Empty if there is none.
  std::optional<Rational> bound_of_others() const;

 private:
  // A vertex is free if its level is that of the cell. So to take a vertex of a clique costs only its degree.
  struct Cell {
    std::uint32_t level = 1;
    std::size_t free_count = 0;
    Rational free_weight = 0;  // Of those that weigh more than 0.
    Rational taken_weight = 0;
    std::optional<Rational> cap = {};
  };
  struct Scope {
    Kind end;
    Vertex vertex = 0;
    Cell outer = {};
    std::size_t trail_size = 0;
    std::optional<Rational> highest = {};  // Of the cases that are closed, listed sets included.
  };
  struct Bound {
    Rational multiplier;
    Rational discount;
    Rational base;  // What a set may weigh outside the frame.
    std::vector<Vertex> discounted;
  };

  void begin(Kind kind);
  void branch(Line& line, bool with);
  void open_bound(Line& line);
  void close_bound(Step end);
  void solution(Line& line);
  void close_cell(bool all_listed);

  bool is_free(Vertex v) const { return levels_[v] == cell_.level; }
  Rational offered(Vertex v) const { return is_free(v) ? std::max(Rational(), weights_[v]) : 0; }
  void move(Vertex v, std::uint32_t level);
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
  Listener listener_;
};

}  // namespace wvc::explain
