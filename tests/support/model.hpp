// The effects of the steps of docs/certificate.md, written for clarity and with none of their conditions.
#pragma once

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "tests/support/oracle.hpp"

namespace wvc::test {

using Vertices = std::vector<Vertex>;

inline bool has(const Vertices& set, Vertex v) { return std::find(set.begin(), set.end(), v) != set.end(); }

inline std::string ids(const Vertices& vertices) {
  std::string text;
  for (const Vertex v : vertices) text += " " + std::to_string(v + 1);
  return text;
}

// To a multiple of the greatest common divisor of the weights, if they have one.
inline Rational rounded_down(const Rational& bound, const std::vector<Rational>& weights) {
  Rational unit;
  for (const Rational& weight : weights) {
    if (!weight.is_integer()) return bound;
    unit = gcd(unit, std::max(weight, -weight));
  }
  return unit == 0 ? bound : (bound / unit).floor() * unit;
}

struct Inequality {
  std::vector<Rational> coefficients;  // By vertex. Later vertices have 0.
  Rational bound;
};

// A scope with its frame. A branch is a copy.
struct Model {
  std::vector<Rational> weights;
  std::set<Edge> edges;  // In both directions.
  std::vector<Inequality> lemmas;
  Rational bank;
  Rational best;

  Vertex size() const { return weights.size(); }
  bool adjacent(Vertex u, Vertex v) const { return edges.contains({u, v}); }
  void join(Vertex u, Vertex v) { edges.insert({{u, v}, {v, u}}); }
  bool touches(Vertex v, const Vertices& set) const {
    return std::any_of(set.begin(), set.end(), [&](Vertex u) { return adjacent(u, v); });
  }
  template <class Test>
  Vertices live(Test test) const {
    Vertices found;
    for (Vertex v = 0; v < size(); ++v) {
      if (weights[v] > 0 && test(v)) found.push_back(v);
    }
    return found;
  }
  Vertices live() const {
    return live([](Vertex) { return true; });
  }
  Vertices neighbours(const Vertices& set) const {
    return live([&](Vertex v) { return touches(v, set); });
  }
  Rational weight(const Vertices& set) const {
    Rational sum;
    for (const Vertex v : set) sum += weights[v];
    return sum;
  }
  Rational value() const {
    return std::max(best, bank + optimum({weights, {edges.begin(), edges.end()}, {}}, Problem::kIndependentSet));
  }
  Model induced(const Vertices& members) const {
    Model inner;
    for (Vertex i = 0; i < members.size(); ++i) {
      inner.weights.push_back(weights[members[i]]);
      for (Vertex j = 0; j < i; ++j) {
        if (adjacent(members[i], members[j])) inner.join(i, j);
      }
    }
    return inner;
  }

  void remove(const Vertices& set) {
    for (const Vertex v : set) weights[v] = 0;
  }
  void take(const Vertices& set) {
    bank += weight(set);
    remove(neighbours(set));
    remove(set);
  }
  void add(const Rational& weight, const Vertices& neighbours) {
    for (const Vertex u : neighbours) join(size(), u);
    weights.push_back(weight);
  }
  void pack(const Rational& multiplier, const Inequality& inequality) {
    for (Vertex v = 0; v < inequality.coefficients.size(); ++v) {
      weights[v] = std::max(Rational(), weights[v] - multiplier * inequality.coefficients[v]);
    }
    bank += multiplier * inequality.bound;
  }
  void fix(Inequality lemma, const Vertices& fixed) {
    lemma.coefficients.resize(size());
    for (const Vertex v : fixed) {
      Rational limit = lemma.bound - std::max(Rational(), lemma.coefficients[v] - weights[v]);
      for (Vertex u = 0; u < size(); ++u) {
        if (!adjacent(u, v)) limit += std::max(Rational(), weights[u] - lemma.coefficients[u]);
      }
      best = std::max(best, bank + limit);
    }
    remove(fixed);
  }
  void struction(Vertex centre) {
    const Vertices around = neighbours({centre});
    std::set<Vertices> subsets = {{}};  // Ordered as the fresh vertices must be.
    for (const Vertex v : around) {
      for (Vertices subset : std::set(subsets)) {
        if (touches(v, subset)) continue;
        subset.push_back(v);
        subsets.insert(subset);
      }
    }
    const Vertex first_fresh = size();
    for (const Vertices& subset : subsets) {
      if (weight(subset) <= weights[centre]) continue;
      add(weight(subset) - weights[centre],
          live([&](Vertex u) { return u >= first_fresh || (u != centre && !has(around, u) && touches(u, subset)); }));
    }
    take({centre});
  }
};

// The edges and loops of the graph, or its complement. There are no weights yet.
inline Model conflict_graph(const Instance& instance, Problem problem) {
  Model file;
  for (const auto [u, v] : instance.edges) file.join(u, v);
  if (problem != Problem::kClique) return file;
  Model complement;
  for (Vertex v = 0; v < instance.size(); ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (!file.adjacent(u, v)) complement.join(u, v);
    }
  }
  return complement;
}

}  // namespace wvc::test
