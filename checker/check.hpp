// Checks a certificate against a graph.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "graph.hpp"

namespace wvc_check {

enum class Status { kOptimal, kBounded, kRejected };

struct Verdict {
  Status status = Status::kRejected;
  // If accepted. The numbers have the form "42", "2.6" or "1/3".
  std::string problem;  // "cover", "independent-set" or "clique".
  std::string weight;   // Of the solution, or of the best one of a list.
  std::string bound;    // A lower bound for a cover, and otherwise an upper one.
  // The verdict speaks only of the solutions that hold all of `include` and none of `exclude`.
  std::vector<Vertex> include;
  std::vector<Vertex> exclude;
  // Of a list, which is optimal if no other solution beats its worst one. Otherwise 0 and empty.
  std::uint64_t solutions = 0;
  std::string last_weight;
  std::string others;  // "none", "worse", or a bound on them.
  // If rejected: the line, the step and the cause, in printable ASCII without `"` or `\`.
  std::string reason;

  bool forced() const { return !include.empty() || !exclude.empty(); }
};

bool is_problem(std::string_view name);

// Rejects a certificate about another problem than `problem`, unless that is empty.
// Throws std::system_error if the stream cannot be read, and std::length_error past a limit on work.
Verdict check(Graph graph, std::istream& certificate, std::string_view problem = {});

}  // namespace wvc_check
