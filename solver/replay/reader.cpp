#include "solver/replay/reader.hpp"

#include "solver/output/result.hpp"

namespace wvc::replay {
namespace {

// In bits, and a little above the checkers' limit on work, so that they are the ones to refuse.
constexpr std::size_t kShortScaleBits = 140;
constexpr std::size_t kMaxScaleWork = 400'000'000;

}  // namespace

void Reader::write(std::string_view bytes) {
  try {
    if (stage_ != Stage::kLost) lines_.write(bytes);
  } catch (const Malformed&) {
    stage_ = Stage::kLost;
  }
}

void Reader::read(Line line) {
  if (!line.more()) return;
  switch (stage_) {
    case Stage::kHeader: return read_header(line);
    case Stage::kFirstStep: return read_first_step(line);
    case Stage::kForced: return read_forced(line);
    case Stage::kSteps: return read_step(line);
    case Stage::kConclusion: return read_conclusion(line);
    default: throw Malformed();
  }
}

void Reader::read_header(Line& line) {
  const std::string_view word = line.word();
  if (word == "problem") {
    const auto problem = output::problem_names().find(std::string(line.word()));
    expect(problem != output::problem_names().end());
    claim_.problem = problem->second;
  } else if (word == "scale") {
    scale_ = line.number();
    expect(scale_ > 0 &&
           (scale_.bits() <= kShortScaleBits || (scale_.bits() - kShortScaleBits) * instance_.size() <= kMaxScaleWork));
    stage_ = Stage::kFirstStep;
  }
}

void Reader::read_first_step(Line& line) {
  if (Line(line).word() == "cells") {
    stage_ = Stage::kForced;
    return;
  }
  Frame first(instance_, claim_.problem == solver::Problem::kClique, scale_);
  const Observers observers = start(&first);
  replay_.emplace(instance_.size(), observers.frames).start(std::move(first));
  stage_ = Stage::kSteps;
  read_step(line);
}

void Reader::read_forced(Line& line) {
  const bool last = line.word() == "exclude";
  while (line.more()) (last ? claim_.exclude : claim_.include).push_back(line.index(instance_.size()));
  if (!last) return;
  cells_.emplace(instance_, claim_, scale_, start(nullptr), [this](const Step& step) { note(step); });
  stage_ = Stage::kSteps;
}

void Reader::read_step(Line& line) {
  if (cells_) return cells_->apply(line);
  if (const Step* step = replay_.value().apply(line)) note(*step);
}

void Reader::note(const Step& step) {
  record(step);
  if (step.kind == Kind::kSolution) {
    Rational weight;
    for (const Label v : step.subjects) weight += instance_.weights[v];
    if (best_listed_ && (claim_.covering() ? weight >= *best_listed_ : weight <= *best_listed_)) return;
    best_listed_ = weight;
    claim_.answer.vertices.assign(step.subjects.begin(), step.subjects.end());
  } else if (step.kind == Kind::kEndProof) {
    stage_ = Stage::kConclusion;
  }
}

void Reader::read_conclusion(Line& line) {
  const std::string_view word = line.word();
  if (word == "cover") {
    while (line.more()) in_cover_[line.index(instance_.size())] = true;
  } else if (word == "claim") {
    claim_.read(line);
  } else {
    expect(word == "qed");
    for (Vertex v = 0; !claim_.list && v < instance_.size(); ++v) {
      if (in_cover_[v] == claim_.covering()) claim_.answer.vertices.push_back(v);
    }
    finish();
    stage_ = Stage::kComplete;
  }
}

}  // namespace wvc::replay
