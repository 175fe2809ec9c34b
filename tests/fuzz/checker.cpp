// The input chooses a graph, a valid certificate for it, and changes to both. Brute force judges every verdict.
#include <array>
#include <cstdlib>
#include <iostream>
#include <map>

#include "tests/support/certificates.hpp"
#include "tests/support/random_proof.hpp"

namespace wvc::test {
namespace {

// More would drown the coverage of each in that of the others.
constexpr int kMostMutants = 8;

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

// For a proof that is one `search` block: positive integer weights, which are often equal, and no loops.
Instance search_instance(Choices& choices) {
  Instance instance;
  const Vertex n = choices.below(16) + 1;
  const int heaviest = choices.one_in(2) ? 1 : 9;
  for (Vertex v = 0; v < n; ++v) {
    instance.weights.emplace_back(choices.below(heaviest) + 1);
    const int row = choices.below(1 << 16);
    for (Vertex u = 0; u < v; ++u) {
      if ((row >> u & 1) != 0) instance.edges.push_back({u, v});
    }
  }
  return instance;
}

// Shows at the end of a run what it has reached.
struct Tally {
  std::map<std::string, std::uint64_t> counts;

  void add(const std::string& certificate, const Verdict& verdict) {
    ++counts["checked"];
    if (verdict.status == Status::kRejected) return;
    ++counts["accepted"];
    for (const std::string word :
         {"cells", "bound", "solution", "search", "go", "struction", "replace", "fix", "pack"}) {
      if (certificate.find('\n' + word) != std::string::npos) ++counts["accepted with " + word];
    }
  }
  ~Tally() {
    for (const auto& [what, count] : counts) std::cerr << "certificates " << what << ": " << count << '\n';
  }
} tally;

void require(bool condition, const char* what, const Instance& instance, const std::string& certificate) {
  if (condition) return;
  std::cerr << what << ":\n" << to_dimacs(instance) << '\n' << certificate;
  std::abort();
}

Status judge(const Instance& instance, const std::string& certificate) {
  const Verdict verdict = check(instance, certificate);
  tally.add(certificate, verdict);
  require(is_true(instance, verdict), "A false claim was accepted", instance, certificate);
  return verdict.status;
}

void fuzz(Choices choices) {
  constexpr std::array kProvers = {random_proof, random_cell_proof, random_search_proof};
  const auto prover = kProvers[choices.below(kProvers.size())];
  const Instance instance = prover == random_search_proof ? search_instance(choices) : chosen_instance(choices);
  const std::string certificate = prover(instance, choices);
  require(judge(instance, certificate) != Status::kRejected, "A valid certificate was rejected", instance, certificate);

  Instance other = instance;
  std::string mutant = certificate;
  for (int i = 0; i < kMostMutants && !choices.spent(); ++i) {
    if (choices.one_in(4)) {
      other = mutated(other, choices);
    } else {
      mutant = mutated(mutant, choices);
    }
    judge(other, mutant);
    if (choices.one_in(2)) other = instance, mutant = certificate;
  }
}

}  // namespace
}  // namespace wvc::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  wvc::test::fuzz(wvc::test::Choices({data, data + size}));
  return 0;
}
