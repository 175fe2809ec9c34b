// Derives the steps of frames, as a Replay meets them.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "certify/spool.hpp"
#include "solver/replay/observer.hpp"
#include "solver/veripb/assignment.hpp"

namespace wvc::veripb {

class SearchBlock;

class FrameSteps final : public replay::FrameObserver {
 public:
  explicit FrameSteps(Derivation& out);
  ~FrameSteps() override;

  // Opens the outermost scope of a proof, whose first frame has these literals.
  void start(std::vector<Literal> literals);
  // After the end of that scope: the inequality that the frame's first weights add up to at most its bound.
  const Multiple& result() const { return result_; }
  // Needs every line of the certificate's steps, before it is replayed.
  void remember(const replay::Line& line);

 private:
  using Frame = replay::Frame;
  using Kind = replay::Kind;
  using Terms = std::span<const replay::Term>;

  struct Lemma {
    std::vector<replay::Term> members;
    std::vector<Literal> literals;  // On which it is proved.
    Multiple inequality = {};
    std::size_t first = 0, last = 0;  // Of its steps.
  };
  struct OpenBranch {
    Assignment::Mark mark;
    std::size_t lemma_count;
    Id confined;
  };
  struct OpenFrame {
    Assignment x;
    Rational multiplier = 1;
    std::vector<Lemma> lemmas = {};
    std::vector<OpenBranch> branches = {};
  };

  void clique(const Frame& frame, const Rational& multiplier, Vertices members) override;
  void cycle(const Frame& frame, const Rational& multiplier, Vertices members) override;
  void use(const Frame& frame, const Rational& multiplier, std::size_t lemma) override;
  void fix(const Frame& frame, std::size_t lemma, Vertices dropped, const Rational& bank,
           const Rational& limit) override;
  void struction(const Frame& frame, Terms removed, Vertex first_fresh) override;
  void replace(const Frame& frame, Terms removed, Vertex first_fresh, const Rational& banked) override;
  void exclude(const Frame& frame, Vertices chain) override;
  void branch(const Frame& frame, Vertices chain, const Rational& bank) override;
  void take(const Frame& frame, Vertices confining) override;
  void open_frame(const Frame& outer, Kind kind, Terms members, const Rational& multiplier) override;
  void end(const Frame& frame, Kind kind, const Rational& bank) override;
  void open_search(const Frame& frame, Vertices members) override;
  void continue_search(std::string_view word, replay::Line line) override;

  Assignment& x() { return frames_.back().x; }
  std::vector<Literal> literals_of(Terms members);
  std::vector<Weighted> live_weights(const Frame& frame);
  void charge(Literal literal, const Rational& amount, const Rational& weight);
  Id at_most_one(std::span<const Literal> literals);
  std::string next_lemma_line();
  Lemma current_lemma(const Frame& frame, std::size_t place);

  Derivation& out_;
  std::vector<OpenFrame> frames_;
  Multiple result_;
  Id confined_ = 0;  // For the branch that has just opened or ended.
  std::unique_ptr<SearchBlock> search_;
  // From the constraint of a clique and one more variable, to that of the larger clique.
  std::map<std::pair<Id, std::uint32_t>, Id> cliques_;

  Spool lemma_texts_;          // Each line, after its length.
  std::size_t next_line_ = 0;  // Where the text goes on after the line in hand.
  std::size_t open_lemmas_ = 0;
};

}  // namespace wvc::veripb
