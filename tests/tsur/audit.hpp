// Follows a run of Tsur's algorithm, and checks the analysis of docs/tsur.md at every rule.
#pragma once

#include <set>

#include "tests/tsur/harness.hpp"

namespace wvc::test {

// Throws std::runtime_error if the potential rises or either lemma fails. Returns the rules that fired.
std::set<int> audit(const Instance& instance, const std::vector<Vertex>& cover, bool as_published);

}  // namespace wvc::test
