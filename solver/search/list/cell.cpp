#include "solver/search/list/cell.hpp"

#include <numeric>

namespace wvc::solver {

Cell::Cell(const Instance& instance, Problem problem, const Given& given, const Rational& factor)
    : edges_(instance.size(), instance.edges), complement_(problem == Problem::kClique), order_(instance.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  places_ = order_;
  now_.free_count = size();
  weights_.reserve(size());
  for (const Rational& weight : instance.weights) {
    if (weights_.emplace_back(weight * factor) > 0) now_.free_weight += weights_.back();
  }
  for (const auto [u, v] : instance.edges) {
    if (u == v && !complement_) put_out(v);
  }
  for (const Vertex v : given.taken) take(v);
  for (const Vertex v : given.decided) put_out(v);
}

Rational Cell::weight_of(Vertices vertices) const {
  Rational sum;
  for (const Vertex v : vertices) sum += weights_[v];
  return sum;
}

Rational Cell::unit() const {
  Rational numerator, denominator = 1;
  for (const Rational& weight : weights_) {
    if (!weight.is_integer()) denominator *= (weight * denominator).denominator();
  }
  for (const Rational& weight : weights_) numerator = gcd(numerator, weight * denominator);
  return std::max(numerator, Rational(1)) / denominator;
}

void Cell::take(Vertex v) {
  if (!is_free(v)) throw std::logic_error("a listed solution does not fit the edges");
  put_out(v);
  taken_.push_back(v);
  ++now_.taken_count;
  now_.taken_weight += weights_[v];
  if (!complement_) {
    for (const Vertex u : edges_[v]) put_out(u);
    return;
  }
  Vertex kept = 0;
  now_.free_weight = 0;
  for (const Vertex u : edges_[v]) {
    if (!is_free(u)) continue;
    move_to(u, kept++);
    if (weights_[u] > 0) now_.free_weight += weights_[u];
  }
  now_.free_count = kept;
}

void Cell::put_out(Vertex v) {
  if (!is_free(v)) return;
  move_to(v, --now_.free_count);
  if (weights_[v] > 0) now_.free_weight -= weights_[v];
}

void Cell::restore(State earlier) {
  now_ = std::move(earlier);
  taken_.resize(now_.taken_count);
}

void Cell::move_to(Vertex v, Vertex place) {
  const Vertex other = order_[place];
  std::swap(order_[places_[v]], order_[place]);
  std::swap(places_[v], places_[other]);
}

}  // namespace wvc::solver
