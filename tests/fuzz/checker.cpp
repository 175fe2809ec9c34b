// The input chooses a graph, a valid certificate for it, and changes to both. Brute force judges every verdict.
#include <cstdlib>
#include <iostream>

#include "tests/support/certificates.hpp"
#include "tests/support/random_proof.hpp"

namespace wvc::test {
namespace {

Rational chosen_weight(Choices& choices) {
  static const Rational kBases[] = {0, -3, INT64_MAX / 2 - 3, INT64_MAX - 3, Rational::parse("2e38")};
  const Rational& base = kBases[choices.one_in(4) ? choices.below(std::size(kBases)) : 0];
  const Rational weight = base + (choices.below(8) + 1);
  return choices.one_in(8) ? weight / (choices.below(6) + 2) : weight;
}

Instance chosen_instance(Choices& choices) {
  Instance instance;
  const int n = choices.below(9) + 1;
  for (int v = 0; v < n; ++v) instance.weights.push_back(chosen_weight(choices));
  for (int edges = choices.below(24); edges > 0; --edges) {
    instance.edges.push_back({Vertex(choices.below(n)), Vertex(choices.below(n))});
  }
  return instance;
}

void require(bool condition, const char* what, const Instance& instance, const std::string& certificate) {
  if (condition) return;
  std::cerr << what << ":\n" << to_dimacs(instance) << '\n' << certificate;
  std::abort();
}

void fuzz(Choices choices) {
  const Instance instance = chosen_instance(choices);
  const std::string certificate = (choices.one_in(2) ? random_cell_proof : random_proof)(instance, choices);
  const Verdict verdict = check(instance, certificate);
  require(verdict.status != Status::kRejected, "A valid certificate was rejected", instance, certificate);
  require(is_true(instance, verdict), "A false claim was accepted", instance, certificate);

  Instance other = instance;
  std::string mutant = certificate;
  while (!choices.spent()) {
    if (choices.one_in(4)) {
      other = mutated(other, choices);
    } else {
      mutant = mutated(mutant, choices);
    }
    require(is_true(other, check(other, mutant)), "A false claim was accepted", other, mutant);
    if (choices.one_in(2)) other = instance, mutant = certificate;
  }
}

}  // namespace
}  // namespace wvc::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  wvc::test::fuzz(wvc::test::Choices({data, data + size}));
  return 0;
}
