// Checks a certificate against a graph.
#pragma once

#include <iosfwd>
#include <string>

#include "graph.hpp"

namespace wvc_check {

enum class Status { kOptimal, kBounded, kRejected };

struct Verdict {
  Status status = Status::kRejected;
  // If accepted. The numbers have the form "42", "2.6" or "1/3".
  std::string problem;  // "cover", "independent-set" or "clique".
  std::string weight;
  std::string bound;  // A lower bound for a cover, and otherwise an upper one.
  // If rejected: the line, the step and the cause, in printable ASCII without `"` or `\`.
  std::string reason;
};

// Throws std::system_error if the stream cannot be read.
Verdict check(Graph graph, std::istream& certificate);

}  // namespace wvc_check
