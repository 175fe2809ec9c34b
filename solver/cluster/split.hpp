// Cuts a piece into smaller ones of about equal difficulty, and proves that solving those solves it.
#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "solver/model/instance.hpp"

namespace wvc::cluster {

// The records of solver::Lifting: whether the vertex stands for the others, the vertex, and the others.
using Records = std::vector<std::tuple<bool, Vertex, std::vector<Vertex>>>;

struct Child {
  Instance piece;
  Rational bank;            // What a set gains, at least, when it is lifted.
  std::vector<Vertex> ids;  // What the records call the vertices of the piece.
  Records records;          // They follow those of the split.
  // For a group of components: a first independent set, and into how many pieces to split it at once.
  std::vector<Vertex> set = {};
  std::size_t pieces = 1;
};

struct Split {
  // The steps before, between and after the proofs of the children. No proof includes the `end` of its own frame.
  std::vector<std::string> steps;
  std::vector<Child> children;
  Records records;
  // Set if the children are groups of components, whose optima add up to the piece's less this. Else they are cases.
  std::optional<Rational> bank;
  std::vector<Vertex> set;  // For cases: a heavy independent set, from local search.
};

// Makes from 1 to `count` children, the same in every run. Throws std::runtime_error once `stop` is raised.
// A piece `has_cutoff` if only its sets above some weight are of use, which a group of its components would not know.
Split split(const Instance& piece, std::size_t count, bool has_cutoff, const std::atomic<bool>& stop);

}  // namespace wvc::cluster
