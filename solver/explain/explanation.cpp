#include "solver/explain/explanation.hpp"

#include "solver/explain/dot.hpp"
#include "solver/explain/words.hpp"
#include "solver/output/result.hpp"

namespace wvc::explain {
namespace {

using solver::Problem;

// In bits, and a little above the checkers' limit on work, so that they are the ones to refuse.
constexpr std::size_t kShortScaleBits = 140;
constexpr std::size_t kMaxScaleWork = 400'000'000;

}  // namespace

Explanation::Explanation(const Instance& instance, std::uint64_t most_steps)
    : instance_(instance), most_steps_(most_steps), in_cover_(instance.size()), narrator_(instance), tree_(instance) {
  for (const Rational& weight : instance.weights) total_ += weight;
}

void Explanation::write(std::string_view bytes) {
  try {
    while (stage_ != Stage::kLost && !bytes.empty()) {
      const std::size_t length = bytes.find('\n');
      unfinished_line_ += bytes.substr(0, length);
      if (length == std::string_view::npos) return;
      read(Line(unfinished_line_));
      unfinished_line_.clear();
      bytes.remove_prefix(length + 1);
    }
  } catch (const Malformed&) {
    stage_ = Stage::kLost;
  }
}

void Explanation::read(Line line) {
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

void Explanation::read_header(Line& line) {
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

void Explanation::read_first_step(Line& line) {
  if (Line(line).word() == "cells") {
    stage_ = Stage::kForced;
    return;
  }
  Frame first(instance_, claim_.problem == Problem::kClique, scale_);
  ledger_.emplace(first.size() - first.live_count());
  replay_.emplace(instance_.size()).start(std::move(first));
  stage_ = Stage::kSteps;
  read_step(line);
}

void Explanation::read_forced(Line& line) {
  const bool last = line.word() == "exclude";
  while (line.more()) (last ? claim_.exclude : claim_.include).push_back(line.index(instance_.size()));
  if (!last) return;
  ledger_ = Ledger::by_cells(instance_.size());
  cells_.emplace(instance_, claim_, scale_, [this](const Step& step) { record(step); });
  stage_ = Stage::kSteps;
}

void Explanation::read_step(Line& line) {
  if (cells_) return cells_->apply(line);
  if (const Step* step = replay_.value().apply(line)) record(*step);
}

void Explanation::record(const Step& step) {
  ledger_.value().record(step);
  tree_.record(step);
  if (ledger_.value().steps() <= most_steps_) narrator_.record(step);
  if (step.kind == Kind::kSolution) {
    Rational weight;
    for (const Label v : step.subjects) weight += instance_.weights[v];
    if (best_listed_ && (claim_.covering() ? weight >= *best_listed_ : weight <= *best_listed_)) return;
    best_listed_ = weight;
    claim_.answer.vertices.assign(step.subjects.begin(), step.subjects.end());
  } else if (step.kind == Kind::kEndProof) {
    set_bound_ = step.bound / step.scale;
    stage_ = Stage::kConclusion;
  }
}

void Explanation::read_conclusion(Line& line) {
  const std::string_view word = line.word();
  if (word == "cover") {
    while (line.more()) in_cover_[line.index(instance_.size())] = true;
  } else if (word == "claim") {
    claim_.read(line);
  } else {
    expect(word == "qed");
    finish();
  }
}

void Explanation::finish() {
  const Rational claimed = claim_.covering() ? total_ - claim_.answer.bound : claim_.answer.bound;
  if (claim_.list) {
    expect(cells_ && cells_->bound_of_others().value_or(claimed) <= claimed);
  } else {
    expect(claim_.answer.optimal ? set_bound_ == claimed : set_bound_ <= claimed);
    for (Vertex v = 0; v < instance_.size(); ++v) {
      if (in_cover_[v] == claim_.covering()) claim_.answer.vertices.push_back(v);
    }
  }
  stage_ = Stage::kComplete;
}

std::string Explanation::argument() const {
  const std::string noun = claim_.set_noun();
  std::string text;
  if (claim_.covering()) text = "What a cover leaves out is an independent set. ";
  if (claim_.problem == Problem::kClique) {
    text = "A clique is an independent set of the complement graph, on which the steps work.\n";
  }
  const std::optional<Rational> bound = claim_.list ? cells_.value().bound_of_others() : set_bound_;
  if (!bound) return text + "The proof splits the " + noun + "s into cases, until each case is one that it lists.\n";
  const std::string other = std::string(claim_.list ? "other " : "") + (claim_.forced() ? "allowed " : "");
  text += "The proof shows that no " + other + noun + " weighs more than " + bound->str() + ".\n";
  if (!claim_.covering()) return text;
  return text + "All vertices weigh " + total_.str() + ", so no " + other + "cover weighs less than " + total_.str() +
         " - " + bound->str() + " = " + (total_ - *bound).str() + ".\n";
}

std::string Explanation::text() const {
  const Ledger& ledger = ledger_.value();
  const std::vector<Label> solution(claim_.answer.vertices.begin(), claim_.answer.vertices.end());
  const char* doubt = claim_.list ? " They are not proved to be the best." : " It is not proved optimal.";
  std::string text = claim_.sentence(instance_) + (claim_.answer.optimal ? "" : doubt) +
                     (claim_.list ? "\nThe best has " : "\nIt has ") + counted(solution.size(), "vertex", "vertices") +
                     " of " + std::to_string(instance_.size()) + (solution.empty() ? "" : ": ") +
                     names(instance_, solution, 20) + ".\n\n" + argument() + '\n' + ledger.table() +
                     "\nSearch: " + ledger.search_size() + ".\n\n";
  if (ledger.steps() > most_steps_) {
    return text + "To see every step in words, add --steps " + std::to_string(ledger.steps()) + ".\n";
  }
  return text + "Steps (\"the set\" is a heaviest " + claim_.set_noun() + (cells_ ? " of its case" : "") +
         "; a charge lowers weights, and a vertex goes at weight 0):\n" + narrator_.text();
}

void Explanation::draw_graph(Sink& sink) const {
  const char* legend = claim_.list ? " The vertices of the best are filled." : " Its vertices are filled.";
  explain::draw_graph(instance_, claim_.answer.vertices, claim_.sentence(instance_) + legend, sink);
}

void Explanation::draw_proof(Sink& sink) const {
  const std::string noun = (claim_.forced() ? "allowed " : "") + claim_.set_noun();
  sink.write(tree_.draw("Why no " + noun + " weighs more than " + set_bound_.str()));
}

}  // namespace wvc::explain
