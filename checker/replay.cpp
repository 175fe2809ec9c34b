#include "replay.hpp"

#include <algorithm>
#include <utility>

namespace wvc_check {
namespace {

constexpr std::size_t kMaxFrames = 256;
constexpr std::size_t kMaxPairs = 1024;
constexpr std::size_t kMaxUnitDigits = 40;
constexpr std::int64_t kMaxMultiplier = 1'000'000'000'000'000'000;

[[noreturn]] void no_edge(Vertex u, Vertex v) { fail(vertex_name(u) + " is not adjacent to " + vertex_name(v)); }

void require_edge(const Frame& frame, Vertex u, Vertex v) {
  if (!frame.adjacent(u, v)) no_edge(u, v);
}

}  // namespace

std::int64_t read_multiplier(Scanner& in) {
  const std::int64_t multiplier = in.token().integer();
  require(multiplier >= 1 && multiplier <= kMaxMultiplier, "the multiplier is not from 1 to 10^18");
  return multiplier;
}

Frame& Replay::start() {
  open_scope({Kind::kOutermost, 0, 0});
  return *frame_;
}

void Replay::step() {
  static constexpr StepEntry<Replay> kSteps[] = {
      {"clique", &Replay::clique}, {"cycle", &Replay::cycle},     {"struction", &Replay::struction},
      {"end", &Replay::end},       {"with", &Replay::with},       {"without", &Replay::without},
      {"use", &Replay::use},       {"exclude", &Replay::exclude}, {"replace", &Replay::replace},
      {"part", &Replay::part},     {"lemma", &Replay::lemma},     {"fix", &Replay::fix},
      {"pack", &Replay::pack},     {"search", &Replay::search}};
  static constexpr StepEntry<Replay> kSearchSteps[] = {
      {"go", &Replay::go}, {"bar", &Replay::bar}, {"order", &Replay::order}, {"end", &Replay::end_search}};
  search_ ? position_.read_step(in_, *this, kSearchSteps) : position_.read_step(in_, *this, kSteps);
}

Vertex Replay::live_vertex() {
  const Vertex v = vertex();
  frame_->require_live(v);
  return v;
}

// Packing. Weights change before the whole step is checked, which is safe because a fault ends the replay.

template <class Members>
void Replay::charge_clique(const Number& multiplier, Members& members) {
  listed_.clear();
  do {
    const Vertex v = members.vertex(frame_->size());
    for (const Vertex u : listed_) require_edge(*frame_, v, u);
    listed_.push_back(v);
    frame_->lower(v, multiplier);
  } while (members.more());
  bank(multiplier);
}

template <class Members>
void Replay::charge_cycle(const Number& multiplier, Members& members) {
  const Vertex first = members.vertex(frame_->size());
  frame_->lower(first, multiplier);
  Vertex last = first;
  std::int64_t length = 1;
  for (; members.more(); ++length) {
    const Vertex v = members.vertex(frame_->size());
    require_edge(*frame_, last, v);
    frame_->lower(v, multiplier);
    last = v;
  }
  require(length >= 3 && length % 2 == 1, "the length is not an odd number of at least 3");
  require_edge(*frame_, last, first);
  bank(multiplier * (length / 2));
}

void Replay::pack() {
  require(format_ >= 2, "the step needs format 2");
  const Token digits = in_.token();
  if (!all_digits(digits.text)) digits.unexpected("an integer");
  require(digits.text.size() <= kMaxUnitDigits, "the unit has more than 40 digits");
  const Number unit = digits.number();
  packed_.forget_partners();
  do {
    const std::int64_t first = packed_.start_row(in_.token().text);
    const Number multiplier = unit * (first / 2);
    first % 2 == 0 ? charge_clique(multiplier, packed_) : charge_cycle(multiplier, packed_);
  } while (in_.more());
}

const Lemma& Replay::cited_lemma() {
  const std::uint64_t index = in_.token().integer();
  require(index >= 1 && index <= frame_->lemmas.size(), "the frame has no such lemma");
  return frame_->lemmas[index - 1];
}

void Replay::use() {
  const Number multiplier = in_.token().number();
  const Lemma& lemma = cited_lemma();
  for (const Term& term : lemma.terms) frame_->lower(term.vertex, multiplier * term.weight);
  bank(multiplier * lemma.bound);
}

void Replay::fix() {
  const Lemma& lemma = cited_lemma();
  if (coefficients_.size() < frame_->size()) coefficients_.resize(frame_->size());
  Number gains = frame_->total();
  for (const Term& term : lemma.terms) {
    coefficients_[term.vertex] = term.weight;
    gains -= std::min(term.weight, frame_->weight(term.vertex));
  }
  Scope& scope = scopes_.back();
  listed_.clear();
  do {
    const Vertex v = vertex();
    Number limit = lemma.bound + gains - std::max(Number(), coefficients_[v] - frame_->weight(v));
    frame_->for_neighbours(v, [&](Vertex u) {
      if (frame_->weight(u) > coefficients_[u]) limit -= frame_->weight(u) - coefficients_[u];
    });
    scope.best = std::max(scope.best, scope.bank + limit);
    listed_.push_back(v);
  } while (in_.more());
  for (const Vertex v : listed_) frame_->remove(v);
  for (const Term& term : lemma.terms) coefficients_[term.vertex] = 0;
}

// Fresh vertices.

void Replay::struction() { bank(gadgets_.struction(*frame_, live_vertex())); }

void Replay::replace() { bank(gadgets_.replace(*frame_, in_)); }

// Confining sets. The set S of a step is confining_ from set_start on. It is independent, as each Y is in a rest.

bool Replay::touches_set(Vertex v, std::size_t set_start) const {
  return std::any_of(confining_.begin() + set_start, confining_.end(),
                     [&](Vertex member) { return frame_->adjacent(v, member); });
}

Replay::Swap Replay::weigh_rival(Vertex rival, std::size_t set_start) const {
  // A vertex that is adjacent to the independent set S is not in it.
  if (!touches_set(rival, set_start)) fail(vertex_name(rival) + " is not a rival");
  Swap swap;
  frame_->for_neighbours(rival, [&](Vertex v) {
    if (!frame_->live(v)) return;
    if (std::find(confining_.begin() + set_start, confining_.end(), v) != confining_.end()) {
      swap.in_set += frame_->weight(v);
    } else if (!touches_set(v, set_start)) {
      swap.rest += frame_->weight(v);
    }
  });
  return swap;
}

// Reads and checks `V [U Y]...`, and a last U if there is to be one. Returns where the set starts.
std::size_t Replay::read_chain(bool ends_in_rival) {
  const std::size_t set_start = confining_.size();
  confining_.push_back(live_vertex());
  while (ends_in_rival || in_.more()) {
    const Vertex rival = live_vertex();
    const Swap swap = weigh_rival(rival, set_start);
    if (ends_in_rival && !in_.more()) {
      if (frame_->weight(rival) < swap.in_set + swap.rest) fail(vertex_name(rival) + " is too light");
      break;
    }
    require(confining_.size() - set_start <= kMaxPairs, "the chain has more than 1024 pairs");
    const Vertex y = live_vertex();
    const bool in_set = std::find(confining_.begin() + set_start, confining_.end(), y) != confining_.end();
    if (!frame_->adjacent(rival, y) || in_set || touches_set(y, set_start)) {
      fail(vertex_name(y) + " is not in the rest of " + vertex_name(rival));
    }
    if (frame_->weight(rival) < swap.in_set + swap.rest - frame_->weight(y)) fail(vertex_name(rival) + " is too light");
    confining_.push_back(y);
  }
  return set_start;
}

void Replay::take(std::size_t set_start) {
  for (const Vertex v : std::span(confining_).subspan(set_start)) {
    bank(frame_->weight(v));
    frame_->remove(v);
    frame_->for_neighbours(v, [&](Vertex u) { frame_->remove(u); });
  }
}

void Replay::exclude() {
  const std::size_t set_start = read_chain(/*ends_in_rival=*/true);
  frame_->remove(confining_[set_start]);
  confining_.resize(set_start);
}

void Replay::with() {
  open_branch(Kind::kWith);
  take(scopes_.back().set_start);
}

void Replay::without() {
  open_branch(Kind::kWithout);
  frame_->remove(confining_[scopes_.back().set_start]);
}

// Scopes.

void Replay::open_scope(Scope scope) {
  require(scopes_.size() < kMaxScopes, "more than 1000000 scopes are open");
  scopes_.push_back(std::move(scope));
}

void Replay::open_branch(Kind kind) {
  const std::size_t set_start = read_chain(/*ends_in_rival=*/false);
  open_scope({.kind = kind, .bank = scopes_.back().bank, .best = scopes_.back().best, .set_start = set_start});
  frame_->open_branch();
}

void Replay::open_frame(Scope scope) {
  require(open_frames_ < kMaxFrames, "more than 256 frames are open");
  open_scope(std::move(scope));
  if (frames_.size() == open_frames_) frames_.emplace_back();
  frames_[open_frames_].start(*frame_, listed_, member_weights_);
  frame_ = &frames_[open_frames_++];
}

// No step can see the outer frame until the inner one ends. So `part` deletes its vertices at once, and `lemma` files
// its terms at once and leaves only the bound to `end`.

void Replay::list_member() {
  const Vertex v = vertex();
  require(listed_.size() < frame_->size(), "a vertex is listed twice");
  listed_.push_back(v);
}

// Reads the vertices of a new frame, and deletes them from this one.
void Replay::move_members(std::int64_t multiplier) {
  listed_.clear();
  while (in_.more()) list_member();
  member_weights_.reserve(with_room(listed_.size()));
  for (std::size_t i = 0; i < listed_.size(); ++i) {
    __builtin_prefetch(&frame_->weight(listed_[std::min(i + 32, listed_.size() - 1)]));
    member_weights_.push_back(frame_->weight(listed_[i]) * multiplier);
    frame_->remove(listed_[i]);
  }
}

void Replay::part() {
  const std::int64_t multiplier = read_multiplier(in_);
  move_members(multiplier);
  open_frame({Kind::kPart, 0, 0, multiplier});
}

void Replay::lemma() {
  listed_.clear();
  std::vector<Term>& terms = frame_->lemmas.emplace_back().terms;
  while (in_.more()) {
    list_member();
    member_weights_.push_back(in_.token().number());
  }
  terms.reserve(listed_.size());
  for (std::size_t i = 0; i < listed_.size(); ++i) terms.push_back({listed_[i], member_weights_[i]});
  open_frame({Kind::kLemma, 0, 0});
}

void Replay::end() {
  const Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  Number bound = std::max(scope.best, scope.bank + frame_->total());

  if (scope.kind == Kind::kWith || scope.kind == Kind::kWithout) {
    frame_->undo_branch();
    scopes_.back().best = std::move(bound);
    if (scope.kind == Kind::kWith) {
      frame_->remove(confining_[scope.set_start]);
    } else {
      take(scope.set_start);
    }
    confining_.resize(scope.set_start);
    return;
  }

  if (frame_->unit().positive()) bound = bound.rounded_down(frame_->unit());
  if (scope.kind == Kind::kOutermost) {
    bound_ = std::move(bound);
    return;
  }
  frame_ = &frames_[--open_frames_ - 1];
  if (scope.kind == Kind::kPart) {
    bank(bound / scope.multiplier);
  } else {
    frame_->lemmas.back().bound = std::move(bound);
  }
}

// Searches, by the rules of docs/search.md.

void Replay::search() {
  require(format_ >= 2, "the step needs format 2");
  move_members(1);
  require(listed_.size() <= Search::kMaxSize, "the search has more than 16384 vertices");
  searched_.start(*frame_, listed_, member_weights_);
  search_.emplace(searched_);
}

void Replay::bar() {
  const std::int64_t bar = in_.token().integer();
  require(bar < Search::kWeightLimit, "the bar is not below 2^62");
  search_.value().set_bar(bar);
}

void Replay::order() {
  const std::size_t count = search_.value().size();
  listed_.clear();
  while (in_.more()) {
    require(listed_.size() < count, "the order has more places than there are candidates");
    listed_.push_back(in_.vertex(count));
  }
  search_.value().order(listed_);
}

void Replay::go() {
  Search& search = search_.value();
  while (in_.more()) in_.accept(".") ? search.close() : search.branch(in_.token().integer());
}

void Replay::end_search() {
  bank(search_.value().finish());
  search_.reset();
}

}  // namespace wvc_check
