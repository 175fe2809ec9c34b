// Follows a whole certificate as a stream of bytes. It takes the certificate at its word: show nothing that comes of
// it until a checker has accepted the same bytes.
#pragma once

#include <optional>
#include <string>

#include "certify/sink.hpp"
#include "solver/replay/cells.hpp"
#include "solver/replay/claim.hpp"
#include "solver/replay/replay.hpp"
#include "solver/replay/unpacker.hpp"

namespace wvc::replay {

class Reader : public Sink {
 public:
  // Takes the next bytes. At a line that it cannot follow it stops reading, and stays incomplete.
  void write(std::string_view bytes) final;
  // Whether the certificate was followed to its end.
  bool complete() const { return stage_ == Stage::kComplete; }
  const Claim& claim() const { return claim_; }

 protected:
  explicit Reader(const Instance& instance) : instance_(instance), in_cover_(instance.size()) {}

  // Called before the first step, once the problem, the scale and the forced vertices are known. A proof by cells has
  // no first frame. Like the next three, it may throw Malformed.
  virtual Observers start(const Frame* first) = 0;
  virtual void read_step(Line& line);
  virtual void record(const Step& step) = 0;
  // Called at `qed`.
  virtual void finish() = 0;

  const Instance& instance() const { return instance_; }
  const Rational& scale() const { return scale_; }
  const std::vector<bool>& in_cover() const { return in_cover_; }
  const std::optional<CellReplay>& cells() const { return cells_; }

 private:
  enum class Stage { kHeader, kFirstStep, kForced, kSteps, kConclusion, kComplete, kLost };

  void read(Line line);
  void read_header(Line& line);
  void read_first_step(Line& line);
  void read_forced(Line& line);
  void note(const Step& step);
  void read_conclusion(Line& line);

  const Instance& instance_;
  Stage stage_ = Stage::kHeader;
  Unpacker lines_{[this](std::string_view line) { read(Line(line)); }};

  Claim claim_;
  Rational scale_;
  std::vector<bool> in_cover_;
  std::optional<Rational> best_listed_;  // The weight of the claim's vertices, if a `solution` gave them.

  std::optional<Replay> replay_;
  std::optional<CellReplay> cells_;
};

}  // namespace wvc::replay
