// Takes the solutions as a search finds them, and decides which are listed.
#pragma once

#include <memory>

#include "solver/graph/run.hpp"
#include "solver/search/list/cell.hpp"

namespace wvc::solver {

// Where the listed sets go. Each passes through both, though not in the same order.
struct Listeners {
  std::function<void(Vertices)> write;                     // Writes the `solution` step.
  std::function<void(const Rational&, Vertices)> deliver;  // Heaviest first.
};

class Ranking {
 public:
  virtual ~Ranking() = default;

  // Sets that weigh no more than this are of no interest. It never falls.
  const std::optional<Rational>& cutoff() const { return cutoff_; }
  bool wants(const Rational& weight) const { return !cutoff_ || weight > *cutoff_; }
  std::uint64_t count() const { return count_; }
  // The weight of the best set that was found, but is not listed.
  const std::optional<Rational>& left_out() const { return left_out_; }

  // The search writes its steps here.
  virtual Run& run() = 0;
  // Makes a place for a new set that is wanted. The cutoff may rise as far as its weight.
  virtual void admit(const Rational& weight) = 0;
  // Gives the set that was last admitted. It closes the set's cell, with `solution` or with `end`.
  virtual void add(const Rational& weight, Vertices set) = 0;
  // Hands over what has waited.
  virtual void finish() {}

 protected:
  std::optional<Rational> cutoff_, left_out_;
  std::uint64_t count_ = 0;
};

// Lists up to `most` sets above the cutoff, at once. They must all weigh the same.
std::unique_ptr<Ranking> rank_optima(const Rational& cutoff, std::uint64_t most, Listeners listeners, Run& run);

// Lists the `most` heaviest. A later set may push out an earlier one, so they and the steps wait in a temporary file.
std::unique_ptr<Ranking> rank_best(const std::optional<Rational>& cutoff, std::uint64_t most, const Cell& cell,
                                   Listeners listeners, Run& run);

}  // namespace wvc::solver
