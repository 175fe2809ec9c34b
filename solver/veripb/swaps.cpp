#include "solver/veripb/swaps.hpp"

#include <algorithm>

namespace wvc::veripb {
namespace {

using replay::Frame;

// Puts the rival into the set, and its neighbours out, if the set holds all of `held` but not `wanted`.
class Swap {
 public:
  // `wanted` may be kNoVertex.
  Swap(Derivation& out, const Frame& frame, Assignment& x, Vertices held, Vertex rival, Vertex wanted)
      : out_(out), frame_(frame), x_(x), held_(held), rival_(rival), wanted_(wanted) {}

  // Returns the definitions from which it follows that the new set does not meet the condition.
  Hints derive() {
    for (const Vertex v : held_) condition_.push_back(x_[v]);
    if (wanted_ != kNoVertex) condition_.push_back(~x_[wanted_]);
    swaps_ = condition_.size() == 1 ? Conjunction{condition_[0]} : out_.variables.conjunction(condition_);
    definitions_ = {swaps_.implies, swaps_.implied};
    gain_ = frame_.weight(rival_);
    for (const Vertex u : frame_.neighbours(rival_)) frame_.live(u) ? push_out(u) : x_.set(u, {});
    put_in();
    out_.scopes.add(axiom(swaps_.literal, gain_));
    return definitions_;
  }

 private:
  struct Neighbour {
    Vertex vertex;
    Id old_edge;
    Id reason;  // That it is out if there is a swap, unless the condition says so itself.
  };

  void push_out(Vertex u) {
    const Id edge = x_.edge(rival_, u);
    const bool is_held = std::ranges::find(held_, u) != held_.end();
    if (is_held) held_edge_ = edge;
    if (x_[u] == swaps_.literal) {
      // The vertex that a plain `exclude` deletes. Its weight leaves W with the swap, so it needs no new literal.
      gain_ -= frame_.weight(u);
      return x_.set(u, {});
    }
    const auto blocker = std::ranges::find_if(held_, [&](Vertex v) { return frame_.adjacent(u, v); });
    Id reason = 0;
    if (blocker != held_.end()) {
      reason = out_.variables.edge(condition_[blocker - held_.begin()], x_[u]);
    } else if (u != wanted_) {
      const Conjunction stays = out_.variables.narrowed(x_[u], ~swaps_.literal);
      out_.scopes.add({stays.implied, frame_.weight(u)});
      gain_ -= frame_.weight(u);
      x_.set(u, stays.literal);
      definitions_.insert(definitions_.end(), {stays.implies, stays.implied});
      reason = stays.implies;
    }
    neighbours_.push_back({u, edge, reason});
  }

  void put_in() {
    replay::expect(held_edge_ != 0);
    Proof& proof = out_.proof;
    const Literal lacked_and_no_swap[] = {~x_[rival_], ~swaps_.literal};
    const Id apart = swaps_.implies == 0 ? held_edge_ : proof.clause(lacked_and_no_swap, {swaps_.implies, held_edge_});
    const Conjunction lacks = out_.variables.conjunction(lacked_and_no_swap);
    x_.set(rival_, ~lacks.literal);
    // The rival was out if there is a swap, so the new literal is the sum of the old one and the swap's.
    out_.scopes.add({proof.sum({{{lacks.implies}, {apart}}}, 2).id, frame_.weight(rival_)});
    for (const auto& [u, old_edge, reason] : neighbours_) {
      const Id edge = proof.clause({{lacks.literal, ~x_[u]}}, {reason, old_edge, lacks.implied, swaps_.implies});
      out_.variables.join(x_[rival_], x_[u], edge);
    }
  }

  Derivation& out_;
  const Frame& frame_;
  Assignment& x_;
  Vertices held_;
  Vertex rival_;
  Vertex wanted_;

  std::vector<Literal> condition_;  // Of the old set, and in the order of `held_`.
  Conjunction swaps_;
  Hints definitions_;
  Rational gain_;
  Id held_edge_ = 0;  // From the rival to a held vertex.
  std::vector<Neighbour> neighbours_;
};

}  // namespace

// The last rival goes first. After the swap of the i-th, a set that holds the first i members holds all the others.
// If the chain ends in a rival, as that of `exclude` does, no set holds the first i.
Id confine(Derivation& out, const Frame& frame, Assignment& x, Vertices chain) {
  const bool excludes = chain.size() % 2 == 0;
  std::vector<Vertex> members;
  for (std::size_t i = 0; i < chain.size(); i += 2) members.push_back(chain[i]);
  Id confined = 0;
  for (std::size_t count = chain.size() / 2; count > 0; --count) {
    const Vertices held = Vertices(members).first(count);
    const Vertices others = Vertices(members).subspan(count);
    Hints hints = Swap(out, frame, x, held, chain[2 * count - 1], others.empty() ? kNoVertex : others[0]).derive();
    if (chain.size() == 2) break;
    hints.push_back(confined);
    const auto degree = static_cast<std::int64_t>(excludes ? 1 : others.size());
    std::vector<Weighted> terms;
    for (const Vertex v : held) terms.push_back({degree, ~x[v]});
    for (const Vertex v : excludes ? Vertices() : others) terms.push_back({1, x[v]});
    confined = out.proof.at_least(terms, degree, hints);
  }
  return confined;
}

void derive_exclusion(Derivation& out, const Frame& frame, Assignment& x, Vertices chain) {
  replay::expect(chain.size() % 2 == 0);
  if (const Id absent = confine(out, frame, x, chain)) out.scopes.add({absent, frame.weight(chain[0])});
}

void derive_taking(Derivation& out, const Frame& frame, Assignment& x, Vertices confining, Id confined) {
  for (auto member = confining.begin(); member != confining.end(); ++member) {
    out.scopes.add(axiom(~x[*member], frame.weight(*member)));
    for (const Vertex u : frame.neighbours(*member)) {
      if (!frame.live(u) || std::any_of(confining.begin(), member, [&](Vertex v) { return frame.adjacent(u, v); })) {
        continue;
      }
      Id edge = x.edge(*member, u);
      if (member != confining.begin()) edge = out.proof.clause({{~x[confining[0]], ~x[u]}}, {confined, edge});
      out.scopes.add({edge, frame.weight(u)});
    }
  }
}

}  // namespace wvc::veripb
