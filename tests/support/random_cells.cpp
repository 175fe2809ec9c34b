// Random proofs by cells. Like random_proof.cpp, this works out the effect of each step by itself.
#include <optional>

#include "tests/support/certificates.hpp"
#include "tests/support/model.hpp"
#include "tests/support/random_proof.hpp"

namespace wvc::test {
namespace {

constexpr int kMostSolutions = 12;

struct Cell {
  Vertices taken;
  Vertices free;
  std::optional<Rational> cap;
};

class CellProver {
 public:
  CellProver(const Instance& instance, Choices& choices)
      : instance_(instance),
        choices_(choices),
        problem_(static_cast<Problem>(choices.below(3))),
        scale_(choices.one_in(4) ? choices.below(12) + 1 : 1),
        graph_(conflict_graph(instance, problem_)),
        solutions_wanted_(choices.one_in(3) ? 0 : choices.below(kMostSolutions) + 1) {
    for (const Rational& weight : instance.weights) graph_.weights.push_back(weight * scale_);
  }

  std::string certificate() {
    text_ = header(2, problem_, instance_.size(), scale_);
    const Cell root = force_some();
    const std::vector<Vertices> ranked = ranked_sets(root);
    wanted_.assign(ranked.begin(), ranked.begin() + std::min<std::size_t>(solutions_wanted_, ranked.size()));
    prove(root, 0);
    std::optional<Rational> bound;
    if (best_) bound = rounded_down(*best_, graph_.weights) / scale_;
    return text_ + (listed_.empty() ? answer(ranked.front(), bound.value()) : list_claim(bound)) + "\nqed\n";
  }

 private:
  bool covering() const { return problem_ == Problem::kCover; }

  std::string claimed(const Rational& set_weight) const {
    return (covering() ? weight_of(instance_, others(instance_, {})) - set_weight : set_weight).fraction();
  }

  std::string answer(const Vertices& set, const Rational& bound) const {
    const Rational weight = weight_of(instance_, set);
    return "cover" + ids(others(instance_, set)) + "\nclaim " +
           (bound == weight ? "optimal " : "bounds " + claimed(weight) + " ") + claimed(bound);
  }

  std::string list_claim(const std::optional<Rational>& bound) {
    const auto [last, first] = std::ranges::minmax(listed_);
    const std::string rest = !bound ? "none" : *bound < last && choices_.one_in(2) ? "worse" : claimed(*bound);
    return "claim list " + std::to_string(listed_.size()) + " " + claimed(first) + " " + claimed(last) + " " + rest;
  }

  static Cell without(Cell cell, Vertex v) {
    std::erase(cell.free, v);
    return cell;
  }

  Cell with(Cell cell, Vertex v) const {
    cell.taken.push_back(v);
    std::erase_if(cell.free, [&](Vertex u) { return u == v || graph_.adjacent(u, v); });
    return cell;
  }

  Cell force_some() {
    Cell root;
    Vertices out;
    for (const Vertex v : others(instance_, {})) {
      if (!graph_.adjacent(v, v)) root.free.push_back(v);
    }
    for (Vertex v = choices_.one_in(2) ? 0 : instance_.size(); v < instance_.size(); ++v) {
      if (choices_.one_in(6)) {
        out.push_back(v);
        root = without(root, v);
      } else if (has(root.free, v) && choices_.one_in(6)) {
        root = with(root, v);
      }
    }
    text_ +=
        "cells\ninclude" + ids(covering() ? out : root.taken) + "\nexclude" + ids(covering() ? root.taken : out) + "\n";
    return root;
  }

  // The sets of the cell, heaviest first.
  std::vector<Vertices> ranked_sets(const Cell& cell) const {
    if (cell.free.empty()) {
      Vertices set = cell.taken;
      std::ranges::sort(set);
      return {set};
    }
    std::vector<Vertices> sets = ranked_sets(with(cell, cell.free[0]));
    std::ranges::move(ranked_sets(without(cell, cell.free[0])), std::back_inserter(sets));
    std::ranges::stable_sort(sets, std::greater(), [&](const Vertices& set) { return graph_.weight(set); });
    return sets;
  }

  std::vector<Vertices> wanted_in(const Cell& cell) const {
    std::vector<Vertices> inside;
    std::ranges::copy_if(wanted_, std::back_inserter(inside), [&](const Vertices& set) {
      return std::ranges::all_of(cell.taken, [&](Vertex v) { return has(set, v); }) &&
             std::ranges::all_of(set, [&](Vertex v) { return has(cell.taken, v) || has(cell.free, v); });
    });
    return inside;
  }

  Rational offered(const Cell& cell, Vertex v) const {
    return has(cell.free, v) ? std::max(Rational(), graph_.weights[v]) : 0;
  }

  Rational most(const Cell& cell) const {
    Rational sum = graph_.weight(cell.taken);
    for (const Vertex v : cell.free) sum += offered(cell, v);
    return sum;
  }

  void give_up(const Cell& cell, const Rational& limit) {
    const Rational capped = std::min(limit, cell.cap.value_or(limit));
    best_ = std::max(capped, best_.value_or(capped));
  }

  void prove(Cell cell, int depth) {
    if (choices_.one_in(8)) text_ += "by rule\n";
    if (choices_.one_in(3)) cell = bound(cell, /*discount=*/true);
    while (!cell.free.empty()) {
      const std::size_t count = wanted_in(cell).size();
      if (choices_.one_in(48) || (count == 0 && (depth > 1 || choices_.one_in(2)))) break;
      const Vertex v = cell.free[choices_.below(cell.free.size())];
      const bool first_with = choices_.one_in(2);
      text_ += (first_with ? "with" : "without") + ids({v}) + "\n";
      prove(first_with ? with(cell, v) : without(cell, v), depth + 1);
      cell = first_with ? without(cell, v) : with(cell, v);
    }
    const std::vector<Vertices> inside = wanted_in(cell);
    if (inside.empty()) {
      if (!cell.free.empty() && !choices_.one_in(16)) cell = bound(cell, /*discount=*/false);
      text_ += "end\n";
    } else {
      text_ += "solution" + ids(covering() ? others(instance_, inside[0]) : inside[0]) + "\n";
      listed_.push_back(weight_of(instance_, inside[0]));
    }
    if (inside.empty() || !cell.free.empty()) give_up(cell, most(cell));
  }

  // Discounts some of the free vertices that the best set of the cell and all its wanted ones share.
  Cell bound(Cell cell, bool discount) {
    std::vector<Vertices> kept = wanted_in(cell);
    if (discount) kept.push_back(ranked_sets(cell).front());
    Vertices plain;
    Vertices shared;
    for (const Vertex v : others(instance_, {})) {
      const bool common = std::ranges::all_of(kept, [&](const Vertices& set) { return has(set, v); });
      if (discount && common && has(cell.free, v) && choices_.one_in(2)) {
        shared.push_back(v);
      } else if (has(cell.free, v) != choices_.one_in(16)) {
        plain.insert(plain.begin() + choices_.below(plain.size() + 1), v);
      }
    }
    const Rational multiplier = choices_.below(3) + 1;
    const Rational amount = discount ? Rational(choices_.below(12)) / 2 : 0;
    text_ += "bound " + multiplier.fraction() + ids(plain) + (discount ? " : " + amount.fraction() + ids(shared) : "") +
             "\n";

    Vertices members = plain;
    members.insert(members.end(), shared.begin(), shared.end());
    Model frame = graph_.induced(members);
    Rational limit = most(cell) + amount * static_cast<int>(shared.size()) / multiplier;
    for (Vertex i = 0; i < members.size(); ++i) {
      limit -= offered(cell, members[i]);
      frame.weights[i] = std::max(Rational(), offered(cell, members[i]) * multiplier - (i < plain.size() ? 0 : amount));
    }
    limit += append_frame_proof(instance_, frame, choices_, text_) / multiplier;
    cell.cap = std::min(limit, cell.cap.value_or(limit));
    if (!shared.empty()) give_up(cell, limit - amount / multiplier);
    for (const Vertex v : shared) cell = with(cell, v);
    return cell;
  }

  const Instance& instance_;
  Choices& choices_;
  Problem problem_;
  Rational scale_;
  Model graph_;
  int solutions_wanted_;
  std::vector<Vertices> wanted_;
  std::vector<Rational> listed_;
  std::optional<Rational> best_;
  std::string text_;
};

}  // namespace

std::string random_cell_proof(const Instance& instance, Choices& choices) {
  return CellProver(instance, choices).certificate();
}

}  // namespace wvc::test
