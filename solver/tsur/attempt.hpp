#pragma once

#include <numeric>

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::core::tsur {

// Lets `prove` write its steps inside a lemma over the whole of a frame that has had no step yet. If it returns true,
// the lemma settles the frame. If not, the frame is as it was but for that unused lemma.
template <class W, class Prove>
bool attempt_as_lemma(const Subgraph<W>& frame, Run& run, Prove prove) {
  std::vector<Vertex> all(run.out.enabled() ? frame.size() : 0);
  std::iota(all.begin(), all.end(), 0);
  run.out.lemma<W>(Rule::kBranch, all, frame.weights);
  const bool proved = prove();
  run.out.end();
  if (proved) run.out.step(Rule::kBranch, "use 1 1", {});
  return proved;
}

}  // namespace wvc::core::tsur
