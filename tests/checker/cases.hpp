// Tables of inputs with the verdict that the format pages require of every checker.
#pragma once

#include <string>
#include <vector>

namespace wvc::test {

inline constexpr int kOptimal = 0;
inline constexpr int kRejected = 1;
inline constexpr int kUnreadable = 2;
inline constexpr int kBounded = 3;
inline constexpr int kForcedOptimal = 4;
inline constexpr int kForcedBounded = 5;

struct Case {
  std::string name;
  std::string graph;
  std::string certificate;
  int exit_code;
  std::string cause = {};  // Part of wvc-check's message, so that a case cannot fail for a reason other than its own.
};

// A certificate for the problem `cover` and the scale 1. In `body`, a semicolon ends a line.
inline std::string proof(int vertices, std::string body) {
  for (char& c : body) c = c == ';' ? '\n' : c;
  return "wvc-certificate 1\nproblem cover\nvertices " + std::to_string(vertices) + "\nscale 1\n" + body + "\nqed\n";
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

inline std::string in_format_2(const std::string& text) { return replaced(text, "certificate 1", "certificate 2"); }

// `body` starts with the forced vertices.
inline std::string cell_proof(const std::string& problem, int vertices, const std::string& body) {
  return in_format_2(replaced(proof(vertices, "cells;" + body), "cover", problem));
}

// A 5-cycle, and the certificate for it from docs/certificate.md.
inline std::string five_cycle() {
  return "p edge 5 5\nn 1 3\nn 2 4\nn 3 3\nn 4 5\nn 5 2\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n";
}
inline std::string five_cycle_proof() {
  return proof(5, "by fold;struction 2;by simplicial;clique 2 5 4 6;clique 3 4;end;cover 1 3 5;claim optimal 8");
}

std::vector<Case> syntax_cases();
std::vector<Case> step_cases();
std::vector<Case> cell_cases();
std::vector<Case> search_cases();
std::vector<Case> pack_cases();
std::vector<Case> claim_cases();
std::vector<Case> number_cases();
std::vector<Case> graph_cases();
std::vector<Case> limit_cases();

}  // namespace wvc::test
