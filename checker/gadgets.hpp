// The steps that make fresh vertices. Each changes the frame, and returns what is to be banked.
#pragma once

#include <vector>

#include "frame.hpp"
#include "scanner.hpp"

namespace wvc_check {

class Gadgets {
 public:
  Number struction(Frame& frame, Vertex centre);
  // Reads the step's tokens after the word `replace`.
  Number replace(Frame& frame, Scanner& in);

 private:
  void extend_subset(Frame& frame, std::size_t first_candidate, const Number& gain);
  void add_subset_vertex(Frame& frame, const Number& gain);

  int large_structions_ = 0;

  // Working space, kept so that a step allocates nothing.
  std::vector<Term> candidates_;  // A stack of lists: the vertices that can extend each prefix of subset_.
  std::vector<Vertex> subset_;
  std::size_t subset_count_ = 0;
  Vertex first_fresh_ = 0;
  std::vector<Vertex> neighbours_;
  std::vector<Number> old_weight_;   // By subset of X.
  std::vector<Number> best_weight_;  // By subset of Y.
  std::vector<unsigned> usable_;     // By subset of X.
};

}  // namespace wvc_check
