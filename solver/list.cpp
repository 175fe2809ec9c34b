#include "solver/list.hpp"

#include <numeric>

#include "solver/strategy/listing.hpp"

namespace wvc::solver {
namespace {

// Turns sets of the cell into solutions of the problem.
class Translator {
 public:
  Translator(const Instance& instance, Problem problem, const Rational& factor)
      : cover_(problem == Problem::kCover),
        factor_(factor),
        total_(std::accumulate(instance.weights.begin(), instance.weights.end(), Rational())),
        in_set_(instance.size()) {}

  Rational weight(const Rational& scaled) const { return cover_ ? total_ - scaled / factor_ : scaled / factor_; }

  // The result lasts until the next call.
  Vertices vertices(Vertices set) {
    // A pass over the graph is faster than sorting, unless the set is a small part of it.
    if (!cover_ && 16 * set.size() < in_set_.size()) {
      vertices_.assign(set.begin(), set.end());
      std::ranges::sort(vertices_);
      return vertices_;
    }
    vertices_.clear();
    for (const Vertex v : set) in_set_[v] = 1;
    for (Vertex v = 0; v < in_set_.size(); ++v) {
      if ((std::exchange(in_set_[v], 0) != 0) != cover_) vertices_.push_back(v);
    }
    return vertices_;
  }

 private:
  bool cover_;
  Rational factor_, total_;
  std::vector<std::uint8_t> in_set_;
  std::vector<Vertex> vertices_;
};

List::End end_of(const Request& request, const List& list, const Remainder& remainder, const Rational& last) {
  if (!remainder.bound) return List::End::kComplete;
  if (*remainder.bound > last) return List::End::kStopped;
  if (request.best ? list.count == *request.best : list.others_are_worse) return List::End::kComplete;
  return request.all_optima && remainder.has_optimum ? List::End::kCapped : List::End::kStopped;
}

}  // namespace

void check_list_request(const Request& request) {
  if (request.all_optima && request.best) throw InputError("a list holds all optima or the best so many, not both");
  if (request.max_solutions && !request.all_optima) throw InputError("only a list of all optima can have a cap");
  if (request.best == 0U || request.max_solutions == 0U) throw InputError("a list holds at least 1 solution");
}

Answer solve_list(const Instance& instance, const Request& request, const Given& given, const Scaling& scaling,
                  Outcome<Rational> first, bool peeled, Run& run) {
  Translator translator(instance, request.problem, scaling.factor);
  Answer answer;
  List list;
  Rational heaviest, last;
  const auto write = [&](Vertices set) {
    if (run.out.enabled()) run.out.solution(translator.vertices(set));
  };
  const auto deliver = [&](const Rational& weight, Vertices set) {
    const Vertices vertices = translator.vertices(set);
    if (list.count++ == 0) {
      heaviest = weight;
      answer.vertices.assign(vertices.begin(), vertices.end());
    }
    last = weight;
    if (request.on_solution) request.on_solution(translator.weight(weight), vertices);
  };
  Cell cell(instance, request.problem, given, scaling.factor);
  const Remainder remainder = list_sets(cell, std::move(first), peeled, request, scaling.type, {write, deliver}, run);

  list.last_weight = translator.weight(last);
  if (remainder.bound) list.others_bound = translator.weight(std::max(*remainder.bound, last));
  list.others_are_worse = !remainder.bound || *remainder.bound < last;
  list.end = end_of(request, list, remainder, last);
  answer.optimal = list.end != List::End::kStopped;
  answer.weight = translator.weight(heaviest);
  answer.bound = translator.weight(std::max(heaviest, remainder.bound.value_or(heaviest)));
  run.out.list_conclusion(list.count, answer.weight, list.last_weight, list.others(&Rational::fraction));
  answer.list = std::move(list);
  return answer;
}

}  // namespace wvc::solver
