// Tells why the claim of a certificate holds.
#pragma once

#include <optional>
#include <string>

#include "solver/explain/ledger.hpp"
#include "solver/explain/narrator.hpp"
#include "solver/explain/proof_tree.hpp"
#include "solver/replay/reader.hpp"

namespace wvc::explain {

// It is complete only if the steps give the bound that is claimed. The text and the pictures need that.
class Explanation final : public replay::Reader {
 public:
  // The steps are told in words if there are at most `most_steps`.
  Explanation(const Instance& instance, std::uint64_t most_steps);

  std::string text() const;
  // Both write DOT.
  void draw_graph(Sink& sink) const;
  void draw_proof(Sink& sink) const;

 private:
  replay::Observers start(const replay::Frame* first) override;
  void record(const Step& step) override;
  void finish() override;
  std::string argument() const;

  std::uint64_t most_steps_;
  Rational total_;
  Rational set_bound_;  // No independent set weighs more.
  std::optional<Ledger> ledger_;
  Narrator narrator_;
  ProofTree tree_;
};

}  // namespace wvc::explain
