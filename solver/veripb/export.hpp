// Turns a certificate into a VeriPB proof, as a stream. docs/veripb.md tells how.
#pragma once

#include <optional>

#include "solver/replay/reader.hpp"
#include "solver/veripb/cell_steps.hpp"
#include "solver/veripb/frame_steps.hpp"

namespace wvc::veripb {

// It does not test the claim: for a false one, it writes a proof that VeriPB rejects. `write` throws InputError for a
// certificate that has no export.
class Export final : public replay::Reader {
 public:
  // What the proof concludes of the formula's objective, which is `scale` times the weight of a cover.
  struct Bounds {
    Rational scale;
    Rational lower;
    Rational upper;
  };

  Export(const Instance& instance, Sink& proof) : Reader(instance), sink_(proof) {}

  // Needs the export to be complete.
  const Bounds& bounds() const { return bounds_; }
  // The same. It is what write_formula must be told.
  bool tallied() const { return parts_.value().out.formula.tallied(); }

 private:
  struct Parts {
    Parts(Sink& sink, FormulaIndex formula, Vertex vertices, Rational weight_of_size)
        : out(sink, std::move(formula), vertices), frames(out), cells(out, frames, std::move(weight_of_size)) {}

    Derivation out;
    FrameSteps frames;
    CellSteps cells;
  };

  replay::Observers start(const replay::Frame* first) override;
  void read_step(replay::Line& line) override;
  void record(const replay::Step& step) override;
  void finish() override;
  std::vector<bool> solution() const;

  Sink& sink_;
  std::optional<Parts> parts_;
  std::vector<Multiple> outside_;  // For the vertices whose weight the first frame leaves out.
  Bounds bounds_;
};

}  // namespace wvc::veripb
