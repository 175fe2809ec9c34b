#pragma once

#include <functional>

#include "solver/tsur/branching.hpp"

namespace wvc::solver::tsur {

// A rule that is about to be applied.
template <class W>
struct Event {
  int rule;
  const Guide<W>& guide;
  std::size_t depth;           // The number of branchings above the call.
  const Branching* branching;  // Null for a rule that does not branch.
};

template <class W>
struct Options {
  bool rules_8_to_12 = true;  // Without them, it is the algorithm of Shachnai and Zehavi.
  bool as_published = false;
  std::function<void(const Event<W>&)> observer = nullptr;
};

}  // namespace wvc::solver::tsur
