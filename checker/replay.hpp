// Replays the steps of a certificate, by the rules of docs/certificate.md. A step that breaks one throws Fault.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "frame.hpp"
#include "gadgets.hpp"
#include "packed_rows.hpp"
#include "position.hpp"
#include "scanner.hpp"
#include "search.hpp"

namespace wvc_check {

constexpr std::size_t kMaxScopes = 1'000'000;

// Reads the M of `part` or `bound`.
std::int64_t read_multiplier(Scanner& in);

class Replay {
 public:
  Replay(Scanner& in, Position& position, int format) : in_(in), position_(position), format_(format) {}

  // Opens the outermost scope of a new proof, and returns its frame for the caller to start.
  Frame& start();

  // Reads the tokens of one step, and applies it. Needs an open scope.
  void step();
  bool finished() const { return scopes_.empty(); }
  // Once finished: no independent set of the first frame weighs more than this.
  const Number& bound() const { return bound_; }

 private:
  enum class Kind { kOutermost, kWith, kWithout, kPart, kLemma };
  struct Scope {
    Kind kind;
    Number bank;
    Number best;
    std::int64_t multiplier = 1;  // Of a part.
    std::size_t set_start = 0;    // Of a branch: its confining set is confining_ from here on, V first.
  };
  // The live neighbours of a rival, weighed.
  struct Swap {
    Number in_set;
    Number rest;
  };

  void clique() { charge_clique(in_.token().number(), in_); }
  void cycle() { charge_cycle(in_.token().number(), in_); }
  void pack();
  void use();
  void fix();
  void struction();
  void replace();
  void exclude();
  void with();
  void without();
  void part();
  void lemma();
  void end();
  void search();
  void bar();
  void order();
  void go();
  void end_search();

  template <class Members>
  void charge_clique(const Number& multiplier, Members& members);
  template <class Members>
  void charge_cycle(const Number& multiplier, Members& members);
  Vertex vertex() { return in_.vertex(frame_->size()); }
  Vertex live_vertex();
  const Lemma& cited_lemma();
  void bank(const Number& amount) { scopes_.back().bank += amount; }
  void list_member();
  void move_members(std::int64_t multiplier);
  std::size_t read_chain(bool ends_in_rival);
  bool touches_set(Vertex v, std::size_t set_start) const;
  Swap weigh_rival(Vertex rival, std::size_t set_start) const;
  void take(std::size_t set_start);
  void open_scope(Scope scope);
  void open_branch(Kind kind);
  void open_frame(Scope scope);

  Scanner& in_;
  Position& position_;
  int format_;
  std::deque<Frame> frames_{1};  // Those past the open ones are kept for their memory.
  std::size_t open_frames_ = 1;
  Frame* frame_ = &frames_.front();
  std::vector<Scope> scopes_;
  std::vector<Vertex> confining_;  // The sets of the open branches, end to end.
  Number bound_;
  Gadgets gadgets_;
  PackedRows packed_;
  std::optional<Search> search_;
  Frame searched_;
  std::vector<Vertex> listed_;
  std::vector<Number> coefficients_;    // By vertex. All 0 outside `fix`.
  std::vector<Number> member_weights_;  // Those of listed_, for a new frame. Otherwise empty.
};

}  // namespace wvc_check
