// The small pieces of wording that the text and the pictures share.
#pragma once

#include <span>
#include <string>

#include "solver/model/instance.hpp"
#include "solver/replay/claim.hpp"
#include "solver/replay/step.hpp"

namespace wvc::explain {

using replay::Claim;
using replay::Kind;
using replay::Label;
using replay::Step;

// The user's name for a vertex, in quotes if need be, or <1>, <2> and so on for a fresh one.
std::string name(const Instance& instance, Label label);
// "a, b, c", or "a, b and 7 more" past `most` names.
std::string names(const Instance& instance, std::span<const Label> labels, std::size_t most = 12);

// "with a, b" or "without a": the case that a branch opens, or that follows its end.
std::string case_of(const Instance& instance, const Step& step, std::size_t most = 12);

// The rule's name, safe for a terminal. The paper's rules, whose names are numbers, become "rule 7".
std::string rule_name(const std::string& rule);

// "1 step", "2 steps".
std::string counted(std::uint64_t count, const std::string& one, const std::string& many);

// What the steps bound: "independent set" or "clique".
std::string set_noun(const Claim& claim);
// "The minimum vertex cover weighs 8."
std::string sentence(const Instance& instance, const Claim& claim);

}  // namespace wvc::explain
