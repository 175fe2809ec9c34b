#include "solver/explain/ledger.hpp"

#include <algorithm>
#include <array>

namespace wvc::explain {
namespace {

using Cells = std::array<std::string, 5>;

// The first column is set to the left, and the others to the right.
std::string aligned(const std::vector<Cells>& rows) {
  std::array<std::size_t, std::tuple_size_v<Cells>> widths{};
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const Cells& row : rows) {
    text.append("  ").append(row[0]).append(widths[0] - row[0].size(), ' ');
    for (std::size_t i = 1; i < row.size(); ++i) text.append(widths[i] - row[i].size() + 2, ' ').append(row[i]);
    text += '\n';
  }
  return text;
}

}  // namespace

Ledger Ledger::by_cells(std::size_t vertices) {
  Ledger ledger(0);
  ledger.scopes_ = {{.trunk = false, .split = true}};
  ledger.cases_.removed = vertices;
  return ledger;
}

Ledger::Row& Ledger::row_of(const std::string& rule) {
  if (rules_.empty() || rules_[latest_].name != rule) {
    const auto [place, is_new] = places_.try_emplace(rule, rules_.size());
    if (is_new) rules_.push_back({.name = rule});
    latest_ = place->second;
  }
  return rules_[latest_];
}

void Ledger::record(const Step& step) {
  if (ends_scope(step.kind)) return close(step);
  Row& row = row_of(step.rule);
  ++row.steps;
  ++steps_;

  Scope& scope = scopes_.back();
  if (scope.trunk && (opens_branch(step.kind) || step.kind == Kind::kFix)) {
    scope = {.trunk = false, .split = true, .bank = step.bank};
    cases_.removed += step.live;
  }
  if (scope.trunk) {
    row.removed += step.removed.size();
    row.made += std::ranges::count_if(step.made, [](const replay::Fresh& fresh) { return fresh.weight > 0; });
    row.weight += step.banked / step.scale;
  }

  if (opens_branch(step.kind)) {
    ++branchings_;
    depth_ = std::max(depth_, ++scope.depth);
  }
  parts_ += step.kind == Kind::kPart ? 1 : 0;
  lemmas_ += step.kind == Kind::kLemma ? 1 : 0;
  bounds_ += step.kind == Kind::kBound ? 1 : 0;
  search_nodes_ += step.nodes;
  if (opens_branch(step.kind) || opens_frame(step.kind)) {
    scopes_.push_back({.trunk = scope.trunk && step.kind == Kind::kPart, .depth = scope.depth});
  }
}

void Ledger::close(const Step& step) {
  const Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  if (scope.split) cases_.weight += (step.bound - scope.bank) / step.scale;
  if (!scope.trunk) return;
  left_.removed += step.live;
  left_.weight += (step.value - step.bank) / step.scale;
  rounding_.weight += (step.bound - step.value) / step.scale;
}

std::string Ledger::table() const {
  std::vector<Cells> rows = {{"Rule", "Steps", "Removed", "Made", "Adds to the bound"}};
  Row total;
  const auto add = [&](const std::string& name, const Row& row) {
    if (row.steps == 0 && row.removed == 0 && row.weight == 0) return;
    const auto cell = [](std::uint64_t count) { return count == 0 ? "-" : std::to_string(count); };
    rows.push_back(
        {name, cell(row.steps), cell(row.removed), cell(row.made), row.weight == 0 ? "-" : row.weight.str()});
    total.removed += row.removed;
    total.made += row.made;
    total.weight += row.weight;
  };
  add("(loop, or weight <= 0)", ruled_out_);
  for (const Row& row : rules_) add(rule_name(row.name), row);
  add("(search by cases)", cases_);
  add("(left at full weight)", left_);
  add("(rounding down)", rounding_);
  rows.push_back(
      {"Total", std::to_string(steps_), std::to_string(total.removed), std::to_string(total.made), total.weight.str()});
  return aligned(rows);
}

std::string Ledger::search_size() const {
  return (branchings_ == 0
              ? "no branching"
              : counted(branchings_, "branching", "branchings") + ", at most " + std::to_string(depth_) + " deep") +
         ", " + counted(parts_, "part", "parts") + ", " + counted(lemmas_, "lemma", "lemmas") +
         (bounds_ == 0 ? "" : ", " + counted(bounds_, "bound on a case", "bounds on cases")) +
         (search_nodes_ == 0 ? "" : ", " + counted(search_nodes_, "node", "nodes") + " of dense searches");
}

}  // namespace wvc::explain
