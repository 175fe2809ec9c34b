// Replays a proof by cells, by the rules of docs/cells.md. A step that breaks one throws Fault.
//
// Solutions are seen as independent sets: of the graph, or of its complement, which is never built.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "frame.hpp"
#include "replay.hpp"

namespace wvc_check {

// Reads the rest of the line as vertices, each above all that are in the list by then.
void read_increasing(Scanner& in, Vertex count, std::vector<Vertex>& list);

class Cells {
 public:
  // The weights of the independent sets that `solution` steps have listed.
  struct Listed {
    std::uint64_t count = 0;
    Number heaviest;
    Number lightest;
  };

  // The weights of the graph are already scaled. `subproof` is for the frames of `bound`.
  Cells(Scanner& in, Position& position, Replay& subproof, Graph graph, std::string_view problem);
  // Forces vertices into and out of the problem's solution, and opens the outermost cell.
  void start(std::span<const Vertex> include, std::span<const Vertex> exclude);

  // Reads the tokens of one step, and applies it. Needs an open cell.
  void step();
  bool finished() const { return branches_.empty(); }

  // The rest are for use once finished.
  const Listed& listed() const { return listed_; }
  // No set that was not listed weighs more. Empty if there is no such set.
  std::optional<Number> bound_of_others() const;
  // Fails unless what the cover leaves out lies in the outermost cell.
  void require_cover(std::span<const Vertex> cover) { enter(cover, /*is_cover=*/true); }

 private:
  // A vertex is free if its state is the level of the cell. So one step can put nearly all vertices out.
  static constexpr std::uint32_t kOut = 0;
  static constexpr std::uint32_t kTaken = 1;
  struct Cell {
    std::uint32_t level = 2;
    Vertex taken_count = 0;
    Vertex free_count = 0;
    Number taken_weight;
    Number free_weight;  // Of those that weigh more than 0.
    std::optional<Number> cap;
  };
  enum class Kind { kOutermost, kWith, kWithout };
  struct Branch {
    Kind kind;
    Vertex vertex;
    Cell outer;
    std::size_t trail_size;
  };

  void with();
  void without();
  void bound();
  void solution();
  void end();

  bool is_free(Vertex v) const { return states_[v] == cell_.level; }
  void require_free(Vertex v) const;
  void set_state(Vertex v, std::uint32_t state);
  void count_free(Vertex v);
  void put_out(Vertex v);
  void take(Vertex v);
  void enter(std::span<const Vertex> vertices, bool is_cover);
  void give_up(Number limit);
  void finish_bound();
  Vertex open_branch(Kind kind);
  void close_cell();

  Scanner& in_;
  Position& position_;
  Replay& subproof_;
  bool complement_;
  bool lists_covers_;
  std::vector<Number> weights_;
  Frame file_;  // The edges of the file. Its weights are the absolute values, for their common divisor.
  std::vector<std::uint32_t> states_;
  Cell cell_;
  std::vector<std::pair<Vertex, std::uint32_t>> trail_;  // Earlier states, for the open branches.
  std::vector<Branch> branches_;
  std::optional<Number> best_;
  Listed listed_;

  // Of the open `bound`.
  std::int64_t multiplier_ = 1;
  Number discount_;
  Number unlisted_weight_;
  std::vector<Vertex> discounted_;
  std::vector<Vertex> members_;
  std::vector<Number> member_weights_;
};

}  // namespace wvc_check
