// Joins the inequalities of single steps, and the cases of branches, into a bound for each scope.
//
// Let W be the weight of the set, as a sum over literals. A step that banks c and changes W to W' adds the inequality
// c + W' - W >= 0 to its scope. The last step of a scope leaves no W', so the sum says that W at its start is at most
// the bound. The steps that decide a case may add a guard to the left side: a multiple of a literal that is false in
// that case. Where the cases are joined, the guards go.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "solver/veripb/variables.hpp"

namespace wvc::veripb {

// Below a split, the literal is true of every set that is not bounded by the split's other case.
struct Fact {
  Literal literal;
  Hints hints;  // With the inequality of that case, they propagate it.
};

class Scopes {
 public:
  struct Closed {
    Multiple inequality;
    Rational bound;                         // With the bank, as all bounds here.
    std::optional<Multiple> left_out = {};  // Of a branch: it is still to be added to the inequality.
  };

  Scopes(Proof& proof, Variables& variables) : proof_(proof), variables_(variables) {}

  void open();
  // Throws Malformed for a negative factor.
  void add(Multiple multiple);
  // The same, for the one long constraint that many branches may add. It is left out of a branch's inequality, and
  // added once to the supposition that they share.
  void add_long(Multiple multiple);
  // `last` bounds the scope's last case. The unit is that of Proof::sum. Deletes what else the scope derived.
  Closed close(Rational last, const Rational& unit = 0);

  // From here the scope goes on in one case, whose guards the `units` refute or else the other case does.
  // `weights` is W as it is now.
  void split(std::vector<Weighted> weights, const Rational& bank, Hints units = {});
  // A split, and the scope of its other case. It asks for the weights only if it is the first of a row.
  void branch(const std::function<std::vector<Weighted>()>& weights, const Rational& bank);
  // The other case of the latest split. Without facts, its inequality has one guard and propagates that.
  void settle(Closed other, std::vector<Fact> facts = {});
  // A bound on W as it is now. It stands in for the rest of the scope if that proves no less.
  void cap(Closed cap);

 private:
  struct Split {
    std::vector<Multiple> before;  // The steps since the previous split.
    bool is_cap = false;
    std::vector<Weighted> weights = {};
    Rational bank = 0;
    Hints units = {};
    std::optional<Closed> other = {};
    std::vector<Fact> facts = {};
  };
  struct Scope {
    Id first_id;
    std::size_t fresh_count;
    std::vector<Multiple> steps = {};  // Since the latest split.
    std::size_t summed = 0;            // So many of them are partial sums.
    std::vector<Split> splits = {};
    bool is_branch = false;
    std::optional<Multiple> left_out = {};
  };

  Split& begin_split();
  void refute(Multiple supposition, std::span<Split> splits, std::vector<Multiple> rest);

  Proof& proof_;
  Variables& variables_;
  std::vector<Scope> scopes_;
};

}  // namespace wvc::veripb
