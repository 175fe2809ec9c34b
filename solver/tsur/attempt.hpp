#pragma once

#include "solver/graph/run.hpp"
#include "solver/graph/subgraph.hpp"

namespace wvc::core::tsur {

// Lets `prove` write its steps inside a lemma over the whole of a frame that has had no step yet. If it returns true,
// the lemma settles the frame. If not, the frame is as it was but for that unused lemma.
template <class W, class Prove>
bool attempt_as_lemma(const Subgraph<W>& frame, Run& run, Prove prove) {
  run.out.lemma<W>(Rule::kBranch, frame.weights);
  const bool proved = prove();
  run.out.end();
  if (proved) run.out.use(Rule::kBranch, W(1), 1);
  return proved;
}

}  // namespace wvc::core::tsur
