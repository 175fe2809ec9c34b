#include "solver/explain/explanation.hpp"

#include "solver/explain/dot.hpp"
#include "solver/explain/words.hpp"
#include "solver/output/result.hpp"

namespace wvc::explain {
namespace {

using core::Problem;

constexpr std::size_t kMaxCliqueVertices = 20'000;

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
    problem_ = problem->second;
  } else if (word == "scale") {
    const Rational scale = line.number();
    expect(scale > 0 && (problem_ != Problem::kClique || instance_.size() <= kMaxCliqueVertices));
    Frame first(instance_, problem_ == Problem::kClique, scale);
    ledger_.emplace(first.size() - first.live_count());
    replay_.emplace(std::move(first));
    stage_ = Stage::kSteps;
  }
}

void Explanation::read_step(Line& line) {
  const Step* step = replay_.value().apply(line);
  if (step == nullptr) return;
  ledger_.value().record(*step);
  tree_.record(*step);
  if (ledger_.value().steps() <= most_steps_) narrator_.record(*step);
  if (step->kind != Kind::kEndProof) return;
  set_bound_ = step->bound / step->scale;
  stage_ = Stage::kConclusion;
}

void Explanation::read_conclusion(Line& line) {
  const std::string_view word = line.word();
  const bool covering = problem_ == Problem::kCover;
  if (word == "cover") {
    while (line.more()) in_cover_[line.index(instance_.size())] = true;
  } else if (word == "claim") {
    claim_.optimal = line.word() == "optimal";
    claim_.weight = line.signed_number();
    claim_.bound = claim_.optimal ? claim_.weight : line.signed_number();
  } else {
    const Rational claimed = covering ? total_ - claim_.bound : claim_.bound;
    expect(word == "qed" && (claim_.optimal ? set_bound_ == claimed : set_bound_ <= claimed));
    for (Vertex v = 0; v < instance_.size(); ++v) {
      if (in_cover_[v] == covering) claim_.vertices.push_back(v);
    }
    stage_ = Stage::kComplete;
  }
}

std::string Explanation::solution_noun() const { return problem_ == Problem::kCover ? "vertex cover" : bounded_noun(); }

std::string Explanation::bounded_noun() const { return problem_ == Problem::kClique ? "clique" : "independent set"; }

std::string Explanation::verdict() const {
  const bool covering = problem_ == Problem::kCover;
  if (claim_.optimal) {
    return (covering ? "The minimum " : "The maximum ") + solution_noun() + " weighs " + claim_.weight.str() + '.';
  }
  return "This " + solution_noun() + " weighs " + claim_.weight.str() + ", and none weighs " +
         (covering ? "less" : "more") + " than " + claim_.bound.str() + '.';
}

std::string Explanation::argument() const {
  const std::string bound = set_bound_.str();
  std::string shown = "The proof shows that no " + bounded_noun() + " weighs more than " + bound + ".\n";
  if (problem_ == Problem::kIndependentSet) return shown;
  if (problem_ == Problem::kClique) {
    return "A clique is an independent set of the complement graph, on which the steps work.\n" + shown;
  }
  return "What a cover leaves out is an independent set. " + shown + "All vertices weigh " + total_.str() +
         ", so no cover weighs less than " + total_.str() + " - " + bound + " = " + (total_ - set_bound_).str() + ".\n";
}

std::string Explanation::text() const {
  const Ledger& ledger = ledger_.value();
  const std::vector<Label> solution(claim_.vertices.begin(), claim_.vertices.end());
  std::string text = verdict() + (claim_.optimal ? "" : " It is not proved optimal.") + "\nIt has " +
                     counted(solution.size(), "vertex", "vertices") + " of " + std::to_string(instance_.size()) +
                     (solution.empty() ? "" : ": ") + names(instance_, solution, 20) + ".\n\n" + argument() + '\n' +
                     ledger.table() + "\nSearch: " + ledger.search_size() + ".\n\n";
  if (ledger.steps() > most_steps_) {
    return text + "To see every step in words, add --steps " + std::to_string(ledger.steps()) + ".\n";
  }
  return text + "Steps (\"the set\" is a heaviest " + bounded_noun() +
         "; a charge lowers weights, and a vertex goes at weight 0):\n" + narrator_.text();
}

void Explanation::draw_graph(Sink& sink) const {
  explain::draw_graph(instance_, claim_.vertices, verdict() + " Its vertices are filled.", sink);
}

void Explanation::draw_proof(Sink& sink) const {
  sink.write(tree_.draw("Why no " + bounded_noun() + " weighs more than " + set_bound_.str()));
}

}  // namespace wvc::explain
