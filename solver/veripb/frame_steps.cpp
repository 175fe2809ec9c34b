#include "solver/veripb/frame_steps.hpp"

#include <algorithm>

#include "solver/veripb/exchanges.hpp"
#include "solver/veripb/search_block.hpp"
#include "solver/veripb/swaps.hpp"

namespace wvc::veripb {

FrameSteps::FrameSteps(Derivation& out) : out_(out) {}
FrameSteps::~FrameSteps() = default;

void FrameSteps::start(std::vector<Literal> literals) {
  frames_.push_back({Assignment(out_.variables, std::move(literals))});
  out_.scopes.open();
}

void FrameSteps::remember(const replay::Line& line) {
  if (open_lemmas_ > 0) {
    const std::size_t length = line.rest().size();
    lemma_texts_.append({reinterpret_cast<const char*>(&length), sizeof length});
    lemma_texts_.append(line.rest());
  }
  next_line_ = lemma_texts_.size();
}

std::string FrameSteps::next_lemma_line() {
  std::size_t length = 0;
  lemma_texts_.read(next_line_, {reinterpret_cast<char*>(&length), sizeof length});
  std::string text(length, ' ');
  lemma_texts_.read(next_line_ + sizeof length, text);
  next_line_ += sizeof length + length;
  return text;
}

std::vector<Literal> FrameSteps::literals_of(Terms members) {
  std::vector<Literal> literals;
  literals.reserve(members.size());
  for (const replay::Term& member : members) literals.push_back(x()[member.vertex]);
  return literals;
}

std::vector<Weighted> FrameSteps::live_weights(const Frame& frame) {
  std::vector<Weighted> weights;
  weights.reserve(frame.live_count());
  for (Vertex v = 0; weights.size() < frame.live_count(); ++v) {
    if (frame.live(v)) weights.push_back({frame.weight(v), x()[v]});
  }
  return weights;
}

// A weight stops at 0, so an inequality that takes more of a vertex has to give the excess back.
void FrameSteps::charge(Literal literal, const Rational& amount, const Rational& weight) {
  if (amount > weight) out_.scopes.add(axiom(literal, amount - weight));
}

// From k literals to k + 1: add the k edges of the new one to k - 1 times the constraint so far, and divide by k.
// A search meets the same cliques again and again, so those on the formula's variables are kept.
Id FrameSteps::at_most_one(std::span<const Literal> literals) {
  constexpr std::size_t kMostKept = 1 << 19;
  Variables& variables = out_.variables;
  Proof& proof = out_.proof;
  Id so_far = variables.edge(literals[0], literals[1]);
  bool kept = !variables.is_fresh(literals[0]) && !variables.is_fresh(literals[1]);
  for (std::size_t k = 2; k < literals.size(); ++k) {
    const std::pair key(so_far, literals[k].variable());
    if (const auto known = cliques_.find(key); known != cliques_.end()) {
      so_far = known->second;
      continue;
    }
    Hints edges;
    for (const Literal earlier : literals.first(k)) edges.push_back(variables.edge(earlier, literals[k]));
    proof.begin_steps();
    proof.push(so_far);
    if (k > 2) proof.apply(k - 1, '*');
    for (const Id edge : edges) {
      proof.push(edge);
      proof.apply(" +");
    }
    proof.apply(k, 'd');
    so_far = proof.end_steps();
    kept = kept && !variables.is_fresh(literals[k]) && cliques_.size() < kMostKept;
    if (!kept) continue;
    proof.keep_latest();
    cliques_.emplace(key, so_far);
  }
  return so_far;
}

void FrameSteps::clique(const Frame& frame, const Rational& multiplier, Vertices members) {
  // To charge more than the heaviest member weighs would only weaken the inequality.
  Rational amount;
  for (const Vertex v : members) amount = std::max(amount, frame.weight(v));
  amount = std::min(amount, multiplier);
  std::vector<Literal> live;
  for (const Vertex v : members) {
    if (frame.live(v)) charge(live.emplace_back(x()[v]), amount, frame.weight(v));
  }
  if (live.size() == 1) out_.scopes.add(axiom(~live[0], amount));
  if (live.size() > 1) out_.scopes.add({at_most_one(live), amount});
}

void FrameSteps::cycle(const Frame& frame, const Rational& multiplier, Vertices members) {
  std::vector<Multiple> edges;
  for (std::size_t i = 0; i < members.size(); ++i) {
    edges.push_back({x().edge(members[i], members[(i + 1) % members.size()])});
  }
  out_.scopes.add({out_.proof.sum(edges, 2).id, multiplier});
  std::vector<Vertex> sorted(members.begin(), members.end());
  std::sort(sorted.begin(), sorted.end());
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto last = std::upper_bound(first, sorted.end(), *first);
    charge(x()[*first], multiplier * std::int64_t{last - first}, frame.weight(*first));
    first = last;
  }
}

// A lemma holds for every independent set, but VeriPB has seen it proved only on particular literals. If a swap has
// since given a live member another, the lemma's steps are derived again.
FrameSteps::Lemma FrameSteps::current_lemma(const Frame& frame, std::size_t place) {
  Lemma lemma = frames_.back().lemmas[place];
  const auto is_current = [&](const replay::Term& member, Literal literal) {
    return !frame.live(member.vertex) || x().peek(member.vertex) == literal;
  };
  if (std::ranges::equal(lemma.members, lemma.literals, is_current)) return lemma;

  lemma.literals = literals_of(lemma.members);
  start(lemma.literals);
  replay::Replay again(0, this);
  again.start(Frame(frame, lemma.members, 1));
  const std::size_t resume = next_line_;
  for (next_line_ = lemma.first; next_line_ < lemma.last;) {
    const std::string text = next_lemma_line();
    replay::Line line(text);
    again.apply(line);
  }
  next_line_ = resume;
  lemma.inequality = result_;
  return lemma;
}

void FrameSteps::use(const Frame& frame, const Rational& multiplier, std::size_t lemma) {
  const Lemma cited = current_lemma(frame, lemma);
  out_.scopes.add(cited.inequality * multiplier);
  for (std::size_t i = 0; i < cited.members.size(); ++i) {
    charge(cited.literals[i], multiplier * cited.members[i].weight, frame.weight(cited.members[i].vertex));
  }
}

// If W exceeds the limit, the lemma leaves too little room for a dropped vertex and the loss of its neighbours.
void FrameSteps::fix(const Frame& frame, std::size_t lemma, Vertices dropped, const Rational& bank,
                     const Rational& limit) {
  const Multiple inequality = current_lemma(frame, lemma).inequality;
  std::vector<Fact> facts;
  for (const Vertex v : dropped) {
    if (!frame.live(v)) continue;
    Fact& fact = facts.emplace_back(Fact{~x()[v], {}});
    for (const Vertex u : frame.neighbours(v)) {
      if (frame.live(u)) fact.hints.push_back(x().edge(u, v));
    }
  }
  if (facts.empty()) return;
  out_.scopes.split(live_weights(frame), bank);
  out_.scopes.settle({inequality, limit}, std::move(facts));
}

void FrameSteps::struction(const Frame& frame, Terms removed, Vertex first_fresh) {
  derive_struction(out_, frame, x(), removed, first_fresh);
}

void FrameSteps::replace(const Frame& frame, Terms removed, Vertex first_fresh, const Rational& banked) {
  derive_replacement(out_, frame, x(), removed, first_fresh, banked);
}

void FrameSteps::exclude(const Frame& frame, Vertices chain) { derive_exclusion(out_, frame, x(), chain); }

// The case without the vertex needs no inequality: the weight that it takes out of W is its guard.
void FrameSteps::branch(const Frame& frame, Vertices chain, const Rational& bank) {
  confined_ = confine(out_, frame, x(), chain);
  out_.scopes.branch([&] { return live_weights(frame); }, bank);
  frames_.back().branches.push_back({x().mark(), frames_.back().lemmas.size(), confined_});
}

void FrameSteps::take(const Frame& frame, Vertices confining) { derive_taking(out_, frame, x(), confining, confined_); }

void FrameSteps::open_frame(const Frame& /*outer*/, Kind kind, Terms members, const Rational& multiplier) {
  std::vector<Literal> literals;
  if (kind == Kind::kLemma) {
    literals = literals_of(members);
    frames_.back().lemmas.push_back(
        {.members = {members.begin(), members.end()}, .literals = literals, .first = next_line_});
    ++open_lemmas_;
  } else {
    for (const replay::Term& member : members) literals.push_back(x().peek(member.vertex));
  }
  start(std::move(literals));
  frames_.back().multiplier = multiplier;
}

void FrameSteps::end(const Frame& frame, Kind kind, const Rational& bank) {
  for (const Weighted& left : live_weights(frame)) out_.scopes.add(axiom(~left.literal, left.weight));
  const Scopes::Closed closed = out_.scopes.close(bank + frame.total(), ends_branch(kind) ? 0 : frame.unit());
  OpenFrame& open = frames_.back();
  if (ends_branch(kind)) {
    const OpenBranch branch = open.branches.back();
    open.branches.pop_back();
    open.x.undo(branch.mark);
    open.lemmas.resize(branch.lemma_count);
    confined_ = branch.confined;
    return out_.scopes.settle(closed);
  }
  result_ = closed.inequality * (1 / open.multiplier);
  frames_.pop_back();
  if (kind == Kind::kEndPart) out_.scopes.add(result_);
  if (kind != Kind::kEndLemma) return;
  frames_.back().lemmas.back().inequality = result_;
  frames_.back().lemmas.back().last = next_line_;
  --open_lemmas_;
}

void FrameSteps::open_search(const Frame& frame, Vertices members) {
  std::vector<replay::Term> candidates;
  for (const Vertex v : members) {
    if (frame.live(v)) candidates.push_back({v, frame.weight(v)});
  }
  start(literals_of(candidates));
  search_ = std::make_unique<SearchBlock>(Frame(frame, candidates, 1), *this);
}

void FrameSteps::continue_search(std::string_view word, replay::Line line) {
  search_->read(word, line);
  if (word != "end") return;
  search_.reset();
  out_.scopes.add(result_);
}

}  // namespace wvc::veripb
