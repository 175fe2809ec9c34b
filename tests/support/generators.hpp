// Random instances for RapidCheck. They shrink by losing vertices and edges, and by simpler weights.
//
//   RC_GTEST_PROP(Solver, FindsTheOptimum, ()) {
//     const Instance instance = *instances({.max_vertices = 30, .shape = Shape::kSubcubic});
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <functional>
#include <iosfwd>

#include "solver/model/instance.hpp"
#include "tests/support/random_proof.hpp"

namespace wvc {

// How RapidCheck and GoogleTest show these types.
void showValue(const Instance& instance, std::ostream& out);
void showValue(const Rational& value, std::ostream& out);
void PrintTo(const Rational& value, std::ostream* out);

namespace test {

enum class Shape {
  kAny,
  kSparse,    // Average degree up to 6.
  kDense,     // Each edge with a probability from 0.3 to 0.9.
  kSubcubic,  // Often nearly cubic.
};

enum class Weights {
  kAny,
  kUnit,
  kSmall,     // 1 to 10, so ties are common.
  kClose,     // 90 to 110, which reductions find hard.
  kSpread,    // 1 to 200.
  kRational,  // Positive fractions.
  kHuge,      // Positive, and near 2^31, 2^63, 2^127 or beyond.
  kSigned,    // -3 to 10, zero included.
};

struct Family {
  Vertex min_vertices = 0;  // Shrinking may go below this.
  Vertex max_vertices = 12;
  Shape shape = Shape::kAny;
  Weights weights = Weights::kAny;
  bool loops = true;  // Whether one instance in five has loops and repeated edges.
};

rc::Gen<Instance> instances(Family family = {});
// Graphs for random_search_proof. Some need rows of several words, or more cliques than a search keeps.
rc::Gen<Instance> search_instances();
// Steers random_proof and mutated. Shrinks to fewer bytes.
rc::Gen<Choices> random_choices();

// Checks a property on this many cases, where RC_GTEST_PROP takes a hundred. RC_PARAMS scales both alike.
void check_property(int cases, const std::function<void()>& property);

}  // namespace test
}  // namespace wvc
