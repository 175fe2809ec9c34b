#include "tests/support/oracle.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <set>
#include <stdexcept>
#include <unordered_map>

namespace wvc::test {
namespace {

using Set = std::uint64_t;

Set only(Vertex v) { return Set{1} << v; }

struct Best {
  Rational weight;
  Set members = 0;
};

class Search {
 public:
  Search(const std::vector<Rational>& weights, std::vector<Set> neighbours)
      : weights_(weights), neighbours_(std::move(neighbours)) {}

  // The heaviest independent subset: a vertex of the highest degree is in it, or is not.
  Best heaviest(Set allowed) {
    if (allowed == 0) return {};
    if (const auto known = known_.find(allowed); known != known_.end()) return known->second;
    const auto degree = [&](Vertex v) { return std::popcount(neighbours_[v] & allowed); };
    Vertex pivot = std::countr_zero(allowed);
    for (Set rest = allowed; rest != 0; rest &= rest - 1) {
      if (degree(std::countr_zero(rest)) > degree(pivot)) pivot = std::countr_zero(rest);
    }
    const Best without = heaviest(allowed & ~only(pivot));
    Best with = heaviest(allowed & ~only(pivot) & ~neighbours_[pivot]);
    with.weight += weights_[pivot];
    with.members |= only(pivot);
    return known_[allowed] = with.weight > without.weight ? with : without;
  }

 private:
  const std::vector<Rational>& weights_;
  std::vector<Set> neighbours_;
  std::unordered_map<Set, Best> known_;
};

}  // namespace

std::vector<Vertex> best_solution(const Instance& instance, Problem problem) {
  if (instance.size() > 64) throw std::invalid_argument("the oracle takes at most 64 vertices");
  std::vector<Set> neighbours(instance.size());
  for (const auto [u, v] : instance.edges) {
    neighbours[u] |= only(v);
    neighbours[v] |= only(u);
  }
  Set allowed = 0;
  for (Vertex v = 0; v < instance.size(); ++v) {
    if (problem == Problem::kClique) neighbours[v] = ~neighbours[v] & ~only(v);
    if ((neighbours[v] & only(v)) == 0) allowed |= only(v);
  }
  const Set independent = Search(instance.weights, std::move(neighbours)).heaviest(allowed).members;
  std::vector<Vertex> solution;
  for (Vertex v = 0; v < instance.size(); ++v) {
    if (((independent & only(v)) == 0) == (problem == Problem::kCover)) solution.push_back(v);
  }
  return solution;
}

Rational optimum(const Instance& instance, Problem problem) {
  return weight_of(instance, best_solution(instance, problem));
}

bool is_solution(const Instance& instance, const std::vector<Vertex>& vertices, Problem problem) {
  if (std::adjacent_find(vertices.begin(), vertices.end(), std::greater_equal<>()) != vertices.end()) return false;
  if (!vertices.empty() && vertices.back() >= instance.size()) return false;
  std::vector<bool> listed(instance.size());
  for (const Vertex v : vertices) listed[v] = true;
  std::set<Edge> inner;
  for (const auto [u, v] : instance.edges) {
    if (problem == Problem::kCover && !listed[u] && !listed[v]) return false;
    if (problem == Problem::kIndependentSet && listed[u] && listed[v]) return false;
    if (problem == Problem::kClique && listed[u] && listed[v] && u != v) inner.insert({std::min(u, v), std::max(u, v)});
  }
  return problem != Problem::kClique || 2 * inner.size() + vertices.size() == vertices.size() * vertices.size();
}

Rational weight_of(const Instance& instance, const std::vector<Vertex>& vertices) {
  Rational sum;
  for (const Vertex v : vertices) sum += instance.weights.at(v);
  return sum;
}

std::vector<Vertex> others(const Instance& instance, const std::vector<Vertex>& vertices) {
  std::vector<bool> listed(instance.size());
  for (const Vertex v : vertices) listed.at(v) = true;
  std::vector<Vertex> rest;
  for (Vertex v = 0; v < instance.size(); ++v) {
    if (!listed[v]) rest.push_back(v);
  }
  return rest;
}

}  // namespace wvc::test
