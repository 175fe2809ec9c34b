// What a certificate claims.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/model/instance.hpp"
#include "solver/model/request.hpp"
#include "solver/replay/line.hpp"
#include "solver/replay/step.hpp"

namespace wvc::replay {

struct Claim {
  enum class Others { kNone, kWorse, kBounded };
  struct List {
    std::string count;
    Rational last_weight;
    Others others = Others::kBounded;  // If bounded, by the bound of the answer.
  };

  solver::Problem problem = solver::Problem::kCover;
  std::vector<Label> include;
  std::vector<Label> exclude;
  solver::Answer answer;  // Of a list, its best solution.
  std::optional<List> list;

  // Reads what follows the word `claim`.
  void read(Line& line);

  bool covering() const { return problem == solver::Problem::kCover; }
  bool forced() const { return !include.empty() || !exclude.empty(); }
};

}  // namespace wvc::replay
