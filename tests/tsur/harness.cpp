#include "tests/tsur/harness.hpp"

#include "solver/solve.hpp"
#include "solver/strategy/options.hpp"
#include "solver/tsur/search.hpp"
#include "tests/support/certificates.hpp"
#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

void require(bool condition, const std::string& failure) {
  if (!condition) throw std::runtime_error(failure);
}

}  // namespace

Request paper_request(Algorithm algorithm, bool as_published) {
  Request request;
  request.algorithm = algorithm;
  request.as_published = as_published;
  return request;
}

void check_answer(const Instance& instance, const Request& request, const Answer& answer,
                  const std::string& certificate) {
  require(is_solution(instance, answer.vertices, request.problem), "the answer is no solution");
  require(weight_of(instance, answer.vertices) == answer.weight, "the answer has another weight");
  const Verdict verdict = check(instance, certificate);
  require(verdict.status == (answer.optimal ? Status::kOptimal : Status::kBounded), "rejected: " + verdict.reason);
  require(verdict.weight == answer.weight.str() && verdict.bound == answer.bound.str(), "another claim was proved");
}

Answer solve_and_check(const Instance& instance, Request request) {
  StringSink sink;
  request.certificate = &sink;
  Answer answer = solver::solve(instance, request);
  check_answer(instance, request, answer, sink.text());
  return answer;
}

void observe(const Instance& instance, const std::vector<Vertex>& cover, bool as_published,
             const std::function<void(const Event&)>& observer) {
  const solver::Subgraph<Rational> graph{solver::Adjacency(instance.size(), instance.edges), instance.weights};
  solver::tsur::VertexSet guide(instance.size());
  for (const Vertex v : cover) guide[v] = 1;
  const solver::Settings settings = solver::settings_of();
  solver::Run run(settings, nullptr);
  solver::Incumbent<Rational> best(graph, 0);
  search_to_the_end(solver::tsur::search_guided<Rational>(graph, guide, {true, as_published, observer}, best, run),
                    best, run);
}

}  // namespace wvc::test
