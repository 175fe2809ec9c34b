// A step of a certificate, with what it did. The replay makes these.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "certify/rational.hpp"

namespace wvc::replay {

// Ids change from frame to frame, and those of fresh vertices are used again. A label stays with its vertex: the
// user's vertices are 0 to n - 1, and fresh ones follow in the order they were made.
using Label = std::uint64_t;

enum class Kind : std::uint8_t {
  kClique,
  kCycle,
  kUse,
  kFix,
  kStruction,
  kReplace,
  kExclude,
  kWith,
  kWithout,
  kPart,
  kLemma,
  kSearch,
  kBound,
  kSolution,
  kEndWith,
  kEndWithout,
  kEndPart,
  kEndLemma,
  kEndBound,
  kEndProof,
};

constexpr bool opens_branch(Kind kind) { return kind == Kind::kWith || kind == Kind::kWithout; }
constexpr bool opens_frame(Kind kind) { return kind == Kind::kPart || kind == Kind::kLemma || kind == Kind::kBound; }
constexpr bool ends_branch(Kind kind) { return kind == Kind::kEndWith || kind == Kind::kEndWithout; }
constexpr bool ends_scope(Kind kind) { return kind >= Kind::kEndWith; }

// The most vertices that a `replace` removes, and the most that it makes.
inline constexpr std::size_t kMaxReplaced = 8;

struct Fresh {
  Label label;
  Rational weight;
  std::vector<Label> stands_for;  // Its subset in a struction, and otherwise all that the step removes.
};

struct Step {
  Kind kind = Kind::kClique;
  std::string rule;
  Rational scale;  // The weights below are this many times those of the user.

  std::vector<Label> subjects;  // The vertices named. Of a chain, and at the end of its branch, the confining set.
  Rational multiplier;          // Of a clique, a cycle or a lemma. Of a `bound`, the discount.
  std::uint64_t lemma = 0;      // The lemma that is opened, ended or cited, counting all lemmas from 1.

  std::size_t live = 0;  // The live vertices of the frame, before the step.
  std::vector<Label> removed;
  std::vector<Fresh> made;
  Rational banked;  // At the end of a branch, this and `removed` belong to the other case.

  Rational bank;        // Of the scope, before the step.
  Rational last_bound;  // At an end, the bound of the scope's last case. For `fix`, that of the cases it drops.
  Rational value;       // At an end, the highest bound of the scope's own cases.
  Rational bound;       // `value`, rounded down as the frame allows. `last_bound` is rounded too.

  std::uint64_t nodes = 0;        // Of a `search`, those that it names.
  std::vector<Label> discounted;  // Of a `bound`, and of its end.
  Rational cap;                   // At the end of a `bound`: the most that a set of the cell weighs,
  Rational lacking;               // and one that lacks a discounted vertex.
};

}  // namespace wvc::replay
