// Works out what each step of a certificate does. It does not check that a step is allowed, which is the checker's
// job, but no text can make it misbehave: what it cannot follow makes it throw Malformed.
#pragma once

#include <optional>
#include <vector>

#include "solver/replay/frame.hpp"
#include "solver/replay/line.hpp"
#include "solver/replay/observer.hpp"
#include "solver/replay/step.hpp"

namespace wvc::replay {

class Replay {
 public:
  // The user's graph has this many vertices. The observer may be null.
  Replay(Label vertices, FrameObserver* observer) : observer_(observer), next_label_(vertices) { name_rule("unnamed"); }
  // Opens the outermost scope of a proof. Needs any earlier one to have ended.
  void start(Frame first);

  // Applies the step on the line. Returns what it did, which holds until the next call. Returns null for `by`, and
  // within a `search` block, which is one step.
  const Step* apply(Line& line);

  const std::string& rule() const { return step_.rule; }
  void name_rule(std::string_view name) { step_.rule = name; }

 private:
  struct Scope {
    Kind end;
    Rational bank = 0;
    // A branch starts with 0 here, unlike in the format, so that its bound speaks of its own cases alone. The scope
    // around it then keeps the higher of the two, which comes to the same.
    Rational best = 0;
    Rational multiplier = 1;
    std::vector<Vertex> confining = {};
  };

  void charge(Line& line);
  void use(Line& line);
  void fix(Line& line);
  void struction(Line& line);
  void replace(Line& line);
  void exclude(Line& line);
  void branch(Line& line);
  void open_frame(Line& line);
  void end(Line& line);
  void search(Line& line);
  const Step* continue_search(std::string_view word, Line& line);

  Frame& frame() { return frames_.back(); }
  Vertex subject(Line& line);
  const std::vector<Vertex>& subjects(Line& line);
  std::size_t cited_lemma(Line& line);
  std::vector<Vertex> confining_set(Line& line);
  void extend_subset(std::vector<Vertex>& subset, const std::vector<Term>& candidates, const Rational& gain);
  void add_fresh(const Rational& weight, std::vector<Vertex> neighbours);
  void decide(const std::vector<Vertex>& confining, bool taken);
  void lower(Vertex v, const Rational& amount);
  void remove(Vertex v) { lower(v, frame().weight(v)); }
  void bank(const Rational& amount);

  FrameObserver* observer_;
  std::vector<Frame> frames_;
  std::vector<Scope> scopes_;
  Step step_;
  std::vector<Vertex> named_;  // By the latest call of `subjects` or `confining_set`.
  Label next_label_;
  std::uint64_t lemma_count_ = 0;
  std::size_t large_structions_ = 0;
  std::optional<Rational> highest_bar_;  // Of the open `search`.
  std::size_t subset_count_ = 0;         // Of the struction in hand.
};

}  // namespace wvc::replay
