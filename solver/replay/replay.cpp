#include "solver/replay/replay.hpp"

#include <algorithm>
#include <utility>

namespace wvc::replay {
namespace {

// From the limits of the format.
constexpr std::size_t kMaxFrames = 256;
constexpr std::size_t kMaxSubsets = 65536;
constexpr std::size_t kMaxSubsetSize = 16;
constexpr std::size_t kMaxStruction = 1024;
constexpr std::size_t kLargeStruction = 256;
constexpr std::size_t kMaxLargeStructions = 4;

}  // namespace

void Replay::start(Frame first) {
  scopes_.push_back({Kind::kEndProof});
  frames_.push_back(std::move(first));
}

const Step* Replay::apply(Line& line) {
  struct Entry {
    std::string_view word;
    Kind kind;
    void (Replay::*apply)(Line&);
  };
  static constexpr Entry kSteps[] = {
      {"clique", Kind::kClique, &Replay::charge},
      {"cycle", Kind::kCycle, &Replay::charge},
      {"use", Kind::kUse, &Replay::use},
      {"fix", Kind::kFix, &Replay::fix},
      {"struction", Kind::kStruction, &Replay::struction},
      {"replace", Kind::kReplace, &Replay::replace},
      {"exclude", Kind::kExclude, &Replay::exclude},
      {"with", Kind::kWith, &Replay::branch},
      {"without", Kind::kWithout, &Replay::branch},
      {"part", Kind::kPart, &Replay::open_frame},
      {"lemma", Kind::kLemma, &Replay::open_frame},
      {"search", Kind::kSearch, &Replay::search},
      {"end", Kind::kEndProof, &Replay::end},
  };
  const std::string_view word = line.word();
  if (word == "by") {
    name_rule(line.word());
    return nullptr;
  }
  if (highest_bar_) return continue_search(word, line);
  const Entry* entry = std::ranges::find(kSteps, word, &Entry::word);
  expect(entry != std::end(kSteps));
  step_.kind = entry->kind;
  step_.scale = frame().scale();
  step_.live = frame().live_count();
  step_.bank = scopes_.back().bank;
  step_.banked = 0;
  step_.nodes = 0;
  step_.subjects.clear();
  step_.removed.clear();
  step_.made.clear();
  (this->*entry->apply)(line);
  return highest_bar_ ? nullptr : &step_;
}

Vertex Replay::subject(Line& line) {
  const Vertex v = line.index(frame().size());
  step_.subjects.push_back(frame().label(v));
  return v;
}

const std::vector<Vertex>& Replay::subjects(Line& line) {
  named_.clear();
  while (line.more()) named_.push_back(subject(line));
  return named_;
}

std::size_t Replay::cited_lemma(Line& line) {
  const std::size_t place = line.index(frame().lemmas.size());
  step_.lemma = frame().lemmas[place].number;
  return place;
}

void Replay::lower(Vertex v, const Rational& amount) {
  if (frame().lower(v, amount)) step_.removed.push_back(frame().label(v));
}

void Replay::bank(const Rational& amount) {
  step_.banked += amount;
  scopes_.back().bank += amount;
}

void Replay::charge(Line& line) {
  step_.multiplier = line.number();
  const std::vector<Vertex>& members = subjects(line);
  if (observer_ && step_.kind == Kind::kClique) observer_->clique(frame(), step_.multiplier, members);
  if (observer_ && step_.kind == Kind::kCycle) observer_->cycle(frame(), step_.multiplier, members);
  for (const Vertex v : members) lower(v, step_.multiplier);
  const auto limit = static_cast<std::int64_t>(step_.kind == Kind::kClique ? 1 : step_.subjects.size() / 2);
  bank(step_.multiplier * limit);
}

void Replay::use(Line& line) {
  step_.multiplier = line.number();
  const std::size_t place = cited_lemma(line);
  if (observer_) observer_->use(frame(), step_.multiplier, place);
  const Lemma& lemma = frame().lemmas[place];
  for (const Term& term : lemma.terms) lower(term.vertex, step_.multiplier * term.weight);
  bank(step_.multiplier * lemma.bound);
}

void Replay::fix(Line& line) {
  const std::size_t place = cited_lemma(line);
  const Lemma& lemma = frame().lemmas[place];
  // The terms are in the order of their vertices, and an excess is a gain or, if negative, a loss.
  const auto excess = [&](Vertex v) {
    const auto term = std::ranges::lower_bound(lemma.terms, v, {}, &Term::vertex);
    return frame().weight(v) - (term != lemma.terms.end() && term->vertex == v ? term->weight : 0);
  };
  Rational ceiling = scopes_.back().bank + lemma.bound + frame().total();
  for (const Term& term : lemma.terms) ceiling -= std::min(term.weight, frame().weight(term.vertex));

  const std::vector<Vertex>& dropped = subjects(line);
  Rational highest;
  for (const Vertex v : dropped) {
    Rational limit = ceiling + std::min(excess(v), Rational());
    for (const Vertex u : frame().neighbours(v)) limit -= std::max(excess(u), Rational());
    highest = std::max(highest, limit);
  }
  if (observer_) observer_->fix(frame(), place, dropped, step_.bank, highest);
  for (const Vertex v : dropped) remove(v);
  scopes_.back().best = std::max(scopes_.back().best, highest);
  step_.last_bound = frame().rounded(highest);
}

void Replay::add_fresh(const Rational& weight, std::vector<Vertex> neighbours) {
  std::sort(neighbours.begin(), neighbours.end());
  neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
  frame().add_vertex(next_label_, weight, std::move(neighbours));
  step_.made.push_back({next_label_++, weight, {}});
}

void Replay::struction(Line& line) {
  const Vertex centre = subject(line);
  std::vector<Term> candidates;
  for (const Vertex u : frame().neighbours(centre)) {
    if (frame().live(u)) candidates.push_back({u, frame().weight(u)});
  }
  expect(candidates.size() <= kMaxStruction);
  const std::size_t ordinary_surplus = std::max(frame().surplus(), kLargeStruction);
  bank(frame().weight(centre));
  remove(centre);
  for (const Term& candidate : candidates) remove(candidate.vertex);
  std::vector<Vertex> subset;
  subset_count_ = 0;
  extend_subset(subset, candidates, -step_.banked);
  const bool large = step_.made.size() > kLargeStruction || frame().surplus() > ordinary_surplus;
  expect(!large || ++large_structions_ <= kMaxLargeStructions);
  candidates.push_back({centre, step_.banked});
  if (observer_) observer_->struction(frame(), candidates, frame().size() - step_.made.size());
}

// Visits the independent extensions of the subset, in the order of the format.
void Replay::extend_subset(std::vector<Vertex>& subset, const std::vector<Term>& candidates, const Rational& gain) {
  for (auto next = candidates.begin(); next != candidates.end(); ++next) {
    subset.push_back(next->vertex);
    expect(++subset_count_ <= kMaxSubsets && subset.size() <= kMaxSubsetSize && step_.made.size() <= kMaxStruction);
    const Rational weight = gain + next->weight;
    if (weight > 0) {
      std::vector<Vertex> neighbours;
      for (const Vertex v : subset) {
        std::ranges::copy_if(frame().neighbours(v), std::back_inserter(neighbours),
                             [&](Vertex u) { return frame().live(u); });
      }
      for (Vertex u = frame().size() - step_.made.size(); u < frame().size(); ++u) neighbours.push_back(u);
      add_fresh(weight, std::move(neighbours));
      for (const Vertex v : subset) step_.made.back().stands_for.push_back(frame().label(v));
    }
    std::vector<Term> later;
    std::copy_if(next + 1, candidates.end(), std::back_inserter(later),
                 [&](const Term& other) { return !frame().adjacent(next->vertex, other.vertex); });
    extend_subset(subset, later, weight);
    subset.pop_back();
  }
}

void Replay::replace(Line& line) {
  bank(line.number());
  std::vector<Term> removed;
  while (line.more_in_group()) {
    const Vertex v = subject(line);
    removed.push_back({v, frame().weight(v)});
    remove(v);
  }
  expect(removed.size() <= kMaxReplaced);
  while (line.more()) {
    expect(step_.made.size() < kMaxReplaced);
    line.word();
    const Rational weight = line.number();
    std::vector<Vertex> neighbours;
    while (line.more_in_group()) neighbours.push_back(line.index(frame().size()));
    add_fresh(weight, std::move(neighbours));
    step_.made.back().stands_for = step_.subjects;
  }
  if (observer_) observer_->replace(frame(), removed, frame().size() - step_.made.size(), step_.banked);
}

std::vector<Vertex> Replay::confining_set(Line& line) {
  std::vector<Vertex> set = {subject(line)};
  named_ = set;
  while (line.more()) {
    named_.push_back(line.index(frame().size()));  // The rival.
    if (line.more()) named_.push_back(set.emplace_back(subject(line)));
  }
  return set;
}

void Replay::decide(const std::vector<Vertex>& confining, bool taken) {
  if (!taken) return remove(confining.front());
  if (observer_) observer_->take(frame(), confining);
  for (const Vertex v : confining) {
    bank(frame().weight(v));
    remove(v);
    for (const Vertex u : frame().neighbours(v)) remove(u);
  }
}

void Replay::exclude(Line& line) {
  const std::vector<Vertex> confining = confining_set(line);
  if (observer_) observer_->exclude(frame(), named_);
  decide(confining, false);
}

void Replay::branch(Line& line) {
  const bool with = step_.kind == Kind::kWith;
  scopes_.push_back(
      {.end = with ? Kind::kEndWith : Kind::kEndWithout, .bank = step_.bank, .confining = confining_set(line)});
  if (observer_) observer_->branch(frame(), named_, step_.bank);
  frame().open_branch();
  decide(scopes_.back().confining, with);
}

void Replay::open_frame(Line& line) {
  const bool part = step_.kind == Kind::kPart;
  const Rational multiplier = part ? line.number() : 1;
  expect(multiplier > 0 && frames_.size() < kMaxFrames);
  std::vector<Term> members;
  while (line.more()) {
    const Vertex v = subject(line);
    members.push_back({v, part ? frame().weight(v) * multiplier : line.number()});
  }
  Frame inner(frame(), members, frame().scale() * multiplier);
  if (observer_) observer_->open_frame(frame(), step_.kind, members, multiplier);
  std::ranges::sort(members, {}, &Term::vertex);
  if (part) {
    // They live on in the part, so the step does not count them as removed.
    for (const Term& member : members) frame().lower(member.vertex, frame().weight(member.vertex));
  } else {
    step_.lemma = ++lemma_count_;
    frame().lemmas.push_back({step_.lemma, std::move(members), 0});
  }
  frames_.push_back(std::move(inner));
  scopes_.push_back({.end = part ? Kind::kEndPart : Kind::kEndLemma, .multiplier = multiplier});
}

void Replay::search(Line& line) {
  const std::vector<Vertex>& members = subjects(line);
  if (observer_) observer_->open_search(frame(), members);
  for (const Vertex v : members) remove(v);
  highest_bar_ = 0;
}

const Step* Replay::continue_search(std::string_view word, Line& line) {
  if (observer_) observer_->continue_search(word, line);
  if (word == "end") {
    bank(std::exchange(highest_bar_, {}).value());
    return &step_;
  }
  if (word == "bar") highest_bar_ = std::max(highest_bar_.value(), line.number());
  while (word == "go" && line.more()) step_.nodes += line.word() == "." ? 0 : 1;
  return nullptr;
}

void Replay::end(Line& /*line*/) {
  const Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  const Rational last = scope.bank + frame().total();
  step_.kind = scope.end;
  step_.value = std::max(scope.best, last);
  step_.last_bound = frame().rounded(last);
  step_.bound = frame().rounded(step_.value);
  if (observer_) observer_->end(frame(), scope.end, scope.bank);

  if (ends_branch(scope.end)) {
    frame().undo_branch();
    scopes_.back().best = std::max(scopes_.back().best, step_.value);
    for (const Vertex v : scope.confining) step_.subjects.push_back(frame().label(v));
    return decide(scope.confining, scope.end == Kind::kEndWithout);
  }
  frames_.pop_back();
  if (scope.end == Kind::kEndPart) scopes_.back().bank += step_.bound / scope.multiplier;
  if (scope.end == Kind::kEndLemma) {
    frame().lemmas.back().bound = step_.bound;
    step_.lemma = frame().lemmas.back().number;
  }
}

}  // namespace wvc::replay
