#pragma once

#include <functional>
#include <string>

#include "tests/support/certificates.hpp"
#include "tests/support/generators.hpp"

namespace wvc::test {

// Damages random certificates. `follows` gives one to a replay::Reader, which must not crash, and may lose its way
// only in those that the checker rejects.
inline void check_damaged(const std::function<bool(const Instance&, const std::string&)>& follows) {
  int lost = 0;
  check_property(100, [&] {
    const Instance instance = *instances({.min_vertices = 1, .max_vertices = 9});
    Choices steps = *random_choices();
    Choices changes = *random_choices();
    const std::string proof = (steps.one_in(2) ? random_cell_proof : random_proof)(instance, steps);
    for (int i = 0; i < 20 && !changes.spent(); ++i) {
      const std::string mutant = mutated(proof, changes);
      if (follows(instance, mutant)) continue;
      ++lost;
      if (check(instance, mutant).status != Status::kRejected) RC_FAIL(mutant);
    }
  });
  EXPECT_GT(lost, 100);
}

}  // namespace wvc::test
