// Adds up what each rule did, and measures the search.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "solver/explain/words.hpp"

namespace wvc::explain {

// The trunk of a proof is what holds in every case: the outermost scope and its parts, each up to its first split into
// cases. Only there do removals and banked weights simply add up. What follows a split is booked as one sum.
class Ledger {
 public:
  // `ruled_out` vertices are not live at the start.
  explicit Ledger(std::size_t ruled_out) : ruled_out_{.removed = ruled_out} {}

  // A proof by cells has no trunk.
  static Ledger by_cells(std::size_t vertices);

  void record(const Step& step);

  std::uint64_t steps() const { return steps_; }
  // Its last row adds up to the proved bound.
  std::string table() const;
  std::string search_size() const;

 private:
  struct Row {
    std::string name = {};
    std::uint64_t steps = 0;
    std::uint64_t removed = 0;
    std::uint64_t made = 0;
    Rational weight = 0;
  };
  struct Scope {
    bool trunk = true;
    bool split = false;  // It was trunk until it split into cases, with this bank.
    Rational bank = 0;
    std::uint64_t depth = 0;  // The branchings above its current case.
  };

  Row& row_of(const std::string& rule);
  void close(const Step& step);

  std::vector<Row> rules_;  // In the order of first use.
  std::map<std::string, std::size_t> places_;
  std::size_t latest_ = 0;
  Row ruled_out_, cases_, left_, rounding_;
  std::vector<Scope> scopes_ = {Scope()};
  std::uint64_t steps_ = 0, branchings_ = 0, depth_ = 0, parts_ = 0, lemmas_ = 0, bounds_ = 0, search_nodes_ = 0;
};

}  // namespace wvc::explain
