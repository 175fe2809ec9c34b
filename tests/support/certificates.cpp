#include "tests/support/certificates.hpp"

#include <sstream>

#include "tests/support/oracle.hpp"

namespace wvc::test {

std::string to_dimacs(const Instance& instance) {
  std::ostringstream text;
  text << "p edge " << instance.size() << ' ' << instance.edges.size() << '\n';
  for (Vertex v = 0; v < instance.size(); ++v) text << "n " << v + 1 << ' ' << instance.weights[v].fraction() << '\n';
  for (const auto [u, v] : instance.edges) text << "e " << u + 1 << ' ' << v + 1 << '\n';
  return text.str();
}

Verdict check(const std::string& graph_file, const std::string& certificate) {
  std::istringstream graph_stream(graph_file);
  std::istringstream certificate_stream(certificate);
  return wvc_check::check(wvc_check::read_graph(graph_stream), certificate_stream);
}

Verdict check(const Instance& instance, const std::string& certificate) {
  return check(to_dimacs(instance), certificate);
}

bool is_true(const Instance& instance, const Verdict& verdict) {
  if (verdict.status == Status::kRejected) return true;
  const Problem problem = verdict.problem == "cover"    ? Problem::kCover
                          : verdict.problem == "clique" ? Problem::kClique
                                                        : Problem::kIndependentSet;
  const Rational best = optimum(instance, problem);
  const Rational weight = Rational::parse(verdict.weight, verdict.weight.size());
  const Rational bound = Rational::parse(verdict.bound, verdict.bound.size());
  if (verdict.status == Status::kOptimal) return weight == best && bound == best;
  return problem == Problem::kCover ? bound <= best && best <= weight : weight <= best && best <= bound;
}

}  // namespace wvc::test
