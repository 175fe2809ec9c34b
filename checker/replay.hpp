// Replays the steps of a certificate, by the rules of docs/certificate.md. A step that breaks one throws Fault.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "frame.hpp"
#include "gadgets.hpp"
#include "scanner.hpp"

namespace wvc_check {

class Replay {
 public:
  // Opens the outermost scope.
  Replay(Scanner& in, Rows neighbours, std::vector<Number> weights);

  // Reads the tokens of one step, and applies it. Needs an open scope.
  void step();
  bool finished() const { return scopes_.empty(); }
  // Once finished: no independent set of the first frame weighs more than this.
  const Number& bound() const { return bound_; }
  const Frame& first_frame() const { return frames_.front(); }
  // For a message: the step that is being replayed, and its rule.
  std::string context() const;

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

  void by();
  void clique();
  void cycle();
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

  Vertex vertex() { return in_.token().vertex(frame_->size()); }
  Vertex live_vertex();
  const Lemma& cited_lemma();
  void bank(const Number& amount) { scopes_.back().bank += amount; }
  std::size_t read_chain(bool ends_in_rival);
  bool touches_set(Vertex v, std::size_t set_start) const;
  Swap weigh_rival(Vertex rival, std::size_t set_start) const;
  void take(std::size_t set_start);
  void open_scope(Scope scope);
  void open_branch(Kind kind);
  void open_frame(Scope scope);

  Scanner& in_;
  std::deque<Frame> frames_;  // Those past the open ones are kept for their memory.
  std::size_t open_frames_ = 1;
  Frame* frame_;
  std::vector<Scope> scopes_;
  std::vector<Vertex> confining_;  // The sets of the open branches, end to end.
  Number bound_;
  std::string_view step_;
  std::string rule_;
  Gadgets gadgets_;
  std::vector<Vertex> listed_;
  std::vector<Number> coefficients_;  // By vertex. All 0 outside `fix`.
  std::vector<Term> members_;
};

}  // namespace wvc_check
