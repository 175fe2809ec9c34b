// Reads a certificate as a stream, and tells why its claim holds. It takes the certificate at its word: show nothing
// of an explanation until a checker has accepted the same bytes.
#pragma once

#include <optional>
#include <string>

#include "certify/sink.hpp"
#include "solver/explain/cells.hpp"
#include "solver/explain/claim.hpp"
#include "solver/explain/ledger.hpp"
#include "solver/explain/narrator.hpp"
#include "solver/explain/proof_tree.hpp"
#include "solver/explain/replay.hpp"

namespace wvc::explain {

class Explanation final : public Sink {
 public:
  // The steps are told in words if there are at most `most_steps`.
  Explanation(const Instance& instance, std::uint64_t most_steps);

  // Takes the next bytes. At a line that it cannot follow it stops reading, and stays incomplete.
  void write(std::string_view bytes) override;
  // Whether the certificate was followed to its end, and gave the bound that it claims. The rest needs that.
  bool complete() const { return stage_ == Stage::kComplete; }

  const Claim& claim() const { return claim_; }

  std::string text() const;
  // Both write DOT.
  void draw_graph(Sink& sink) const;
  void draw_proof(Sink& sink) const;

 private:
  enum class Stage { kHeader, kFirstStep, kForced, kSteps, kConclusion, kComplete, kLost };

  void read(Line line);
  void read_header(Line& line);
  void read_first_step(Line& line);
  void read_forced(Line& line);
  void read_step(Line& line);
  void record(const Step& step);
  void read_conclusion(Line& line);
  void finish();
  std::string argument() const;

  const Instance& instance_;
  std::uint64_t most_steps_;
  Stage stage_ = Stage::kHeader;
  std::string unfinished_line_;

  Claim claim_;
  Rational scale_;
  std::vector<bool> in_cover_;
  Rational total_;
  Rational set_bound_;                   // No independent set weighs more.
  std::optional<Rational> best_listed_;  // The weight of the claim's vertices, if a `solution` gave them.

  std::optional<Replay> replay_;
  std::optional<CellReplay> cells_;
  std::optional<Ledger> ledger_;
  Narrator narrator_;
  ProofTree tree_;
};

}  // namespace wvc::explain
