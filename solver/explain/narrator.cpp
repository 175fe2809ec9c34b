#include "solver/explain/narrator.hpp"

#include <algorithm>

namespace wvc::explain {
namespace {

// Nobody reads thousands of digits, and they are slow to print.
std::string amount(const Step& step, const Rational& weight) {
  constexpr std::size_t kMostBits = 10'000;
  const Rational value = weight / step.scale;
  return value.bits() + value.denominator().bits() > kMostBits ? "(a long number)" : value.str();
}

std::string lemma_of(const Step& step) { return "lemma " + std::to_string(step.lemma); }

}  // namespace

void Narrator::record(const Step& step) {
  if (ends_scope(step.kind)) return close(step);
  names_.record(step);
  say(std::to_string(++count_) + '.', '[' + rule_name(step.rule) + "] " + action(step) + effect(step));
  if (opens_branch(step.kind) || opens_frame(step.kind)) ++depth_;
}

std::string Narrator::action(const Step& step) const {
  const std::string subjects = step.subjects.empty() ? "no vertices" : names_.list(step.subjects);
  const auto charge = [&] { return "Charge " + amount(step, step.multiplier); };
  switch (step.kind) {
    case Kind::kClique:
      if (step.subjects.size() == 1) return charge() + " to " + subjects + '.';
      return charge() + " to each of " + subjects + ", of which the set holds at most one.";
    case Kind::kCycle:
      return charge() + " to each of the odd cycle " + subjects + ", of which the set holds at most " +
             std::to_string(step.subjects.size() / 2) + '.';
    case Kind::kUse:
      return "Charge the weights of " + lemma_of(step) +
             (step.multiplier == 1 ? "" : ", times " + step.multiplier.str()) + '.';
    case Kind::kFix:
      return "By " + lemma_of(step) + ", a set with " + (step.subjects.size() > 1 ? "any of " : "") + subjects +
             " weighs at most " + amount(step, step.last_bound) + '.';
    case Kind::kExclude: return "A swap shows that some heaviest set avoids " + names_.of(step.subjects[0]) + '.';
    case Kind::kPart: return "Take the part on " + subjects + " by itself.";
    case Kind::kLemma: return "Prove " + lemma_of(step) + ", a bound on " + subjects + " with weights of its own.";
    case Kind::kSearch:
      return "By a search with " + counted(step.nodes + 1, "node", "nodes") + ", the set holds at most " +
             amount(step, step.banked) + " of the weight of " + subjects + '.';
    case Kind::kBound:
      return "Bound this case on " + subjects +
             (step.discounted.empty()
                  ? ""
                  : ", with " + amount(step, step.multiplier) + " off " + names_.list(step.discounted)) +
             '.';
    case Kind::kSolution: return "List the solution with " + subjects + '.';
    case Kind::kWith:
    case Kind::kWithout: return "First case: a set " + names_.case_of(step) + '.';
    default: return exchange(step);
  }
}

std::string Narrator::exchange(const Step& step) const {
  const std::string first = names_.list(step.subjects);
  if (step.kind == Kind::kStruction && step.made.empty()) {
    return "No choice among its neighbours outweighs " + first + ", so take it.";
  }
  std::string text = step.kind == Kind::kStruction ? "Take " + first + ", unless its neighbours do better: "
                                                   : "Replace " + first + (step.made.empty() ? "" : ": ");
  for (const replay::Fresh& fresh : step.made) {
    text += (&fresh == &step.made.front() ? "new vertex " : "; new vertex ") + names_.of(fresh.label);
    text += " weighs " + amount(step, fresh.weight);
  }
  return text + '.';
}

std::string Narrator::effect(const Step& step) const {
  return (step.banked == 0 ? "" : " Adds " + amount(step, step.banked) + '.') +
         (step.removed.empty() ? "" : " Removes " + names_.list(step.removed) + '.');
}

void Narrator::close(const Step& step) {
  const std::string subject = ends_branch(step.kind)         ? "In this case the set"
                              : step.kind == Kind::kEndPart  ? "In this part the set"
                              : step.kind == Kind::kEndBound ? "On these vertices the set"
                              : step.kind == Kind::kEndLemma ? "By the weights of " + lemma_of(step) + ", the set"
                                                             : "In all, the set";
  if (step.live > 0) say("", "Count what is left, " + counted(step.live, "vertex", "vertices") + ", at full weight.");
  std::string text = subject + " weighs at most " + amount(step, step.value);
  if (step.bound != step.value) text += ", which rounds down to " + amount(step, step.bound);
  say("", text + '.');
  if (step.kind != Kind::kEndProof) --depth_;
  if (step.kind == Kind::kEndBound) say("", "So in this case every set weighs at most " + amount(step, step.cap) + '.');
  if (!step.discounted.empty()) {
    say("", "One that lacks any of " + names_.list(step.discounted) + " weighs at most " + amount(step, step.lacking) +
                ". Go on with those that have them all.");
  }
  if (ends_branch(step.kind)) say("", "Second case: a set " + names_.case_of(step) + '.' + effect(step));
}

void Narrator::say(const std::string& number, const std::string& sentence) {
  constexpr std::size_t kNumberWidth = 5;
  constexpr std::size_t kDeepestIndent = 40;
  text_.append(kNumberWidth - std::min(kNumberWidth, number.size()), ' ').append(number);
  text_.append(1 + 2 * std::min(depth_, kDeepestIndent), ' ').append(sentence).append("\n");
}

}  // namespace wvc::explain
