// The solver's rules, by the names that certificates and statistics give them.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace wvc {

enum class Rule : std::uint8_t {
  kIsolated,
  kPendant,
  kSimplicial,
  kNeighbourhood,
  kFold,
  kStruction,
  kGrowth,
  kDomination,
  kUnconfined,
  kTwin,
  kCriticalSet,
  kRenumber,
  kComponent,
  kBranch,
  kCliqueBound,
  kLpBound,
  kReducedCost,
  kRegion,
  kSubtree,
  kTier,
  kPaper1,  // The paper's rules 1 to 13 follow in order.
};

inline constexpr auto kRuleNames = std::to_array<std::string_view>({"isolated",
                                                                    "pendant",
                                                                    "simplicial",
                                                                    "neighbourhood",
                                                                    "fold",
                                                                    "struction",
                                                                    "growth",
                                                                    "domination",
                                                                    "unconfined",
                                                                    "twin",
                                                                    "critical-set",
                                                                    "renumber",
                                                                    "component",
                                                                    "branch",
                                                                    "clique-bound",
                                                                    "lp-bound",
                                                                    "reduced-cost",
                                                                    "region",
                                                                    "subtree",
                                                                    "tier",
                                                                    "1",
                                                                    "2",
                                                                    "3",
                                                                    "4",
                                                                    "5",
                                                                    "6",
                                                                    "7",
                                                                    "8",
                                                                    "9",
                                                                    "10",
                                                                    "11",
                                                                    "12",
                                                                    "13"});

constexpr Rule paper_rule(int number) { return static_cast<Rule>(static_cast<int>(Rule::kPaper1) + number - 1); }

constexpr std::string_view name_of(Rule rule) { return kRuleNames[static_cast<std::size_t>(rule)]; }

}  // namespace wvc
