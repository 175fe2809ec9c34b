// The small pieces of wording that the text and the pictures share.
#pragma once

#include <string>

#include "solver/model/instance.hpp"
#include "solver/replay/claim.hpp"
#include "solver/replay/step.hpp"

namespace wvc::explain {

using replay::Claim;
using replay::Kind;
using replay::Label;
using replay::Step;

// The rule's name, safe for a terminal. The paper's rules, whose names are numbers, become "rule 7".
std::string rule_name(const std::string& rule);

// "1 step", "2 steps".
std::string counted(std::uint64_t count, const std::string& one, const std::string& many);

// What the steps bound: "independent set" or "clique".
std::string set_noun(const Claim& claim);
// "The minimum vertex cover weighs 8."
std::string sentence(const Instance& instance, const Claim& claim);

}  // namespace wvc::explain
