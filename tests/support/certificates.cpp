#include "tests/support/certificates.hpp"

#include <algorithm>
#include <functional>
#include <sstream>

#include "tests/support/oracle.hpp"

namespace wvc::test {
namespace {

Rational parsed(const std::string& number) { return Rational::parse(number, number.size()); }

// The weights of the solutions that obey the forced vertices, times `sign`, in decreasing order.
std::vector<Rational> scores(const Instance& instance, Problem problem, const Verdict& verdict, int sign) {
  std::vector<Rational> found;
  for (unsigned bits = 0; bits < 1U << instance.size(); ++bits) {
    const auto chosen = [&](Vertex v) { return (bits >> v & 1) != 0; };
    if (!std::ranges::all_of(verdict.include, chosen) || std::ranges::any_of(verdict.exclude, chosen)) continue;
    std::vector<Vertex> subset = others(instance, {});
    std::erase_if(subset, std::not_fn(chosen));
    if (is_solution(instance, subset, problem)) found.push_back(weight_of(instance, subset) * sign);
  }
  std::ranges::sort(found, std::greater());
  return found;
}

// Whether some list of the stated length and weights leaves out only what the verdict says.
bool is_true_of_list(const std::vector<Rational>& scores, const Verdict& verdict, int sign) {
  const Rational first = parsed(verdict.weight) * sign;
  const Rational last = parsed(verdict.last_weight) * sign;
  const auto may_be_listed = [&](const Rational& score) { return last <= score && score <= first; };
  std::vector<Rational> needed = scores;
  if (verdict.others == "worse") {
    std::erase_if(needed, [&](const Rational& score) { return score < last; });
  } else if (verdict.others != "none") {
    std::erase_if(needed, [&](const Rational& score) { return score <= parsed(verdict.others) * sign; });
  }
  const auto count = static_cast<std::int64_t>(verdict.solutions);
  return std::ranges::all_of(needed, may_be_listed) && std::ssize(needed) <= count &&
         count <= std::ranges::count_if(scores, may_be_listed) && std::ranges::count(scores, last) > 0 &&
         (verdict.status != Status::kOptimal || scores[count - 1] == last);
}

}  // namespace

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
  const int sign = problem == Problem::kCover ? -1 : 1;
  const std::vector<Rational> all = verdict.forced() || verdict.solutions > 0
                                        ? scores(instance, problem, verdict, sign)
                                        : std::vector{optimum(instance, problem) * sign};
  if (all.empty() || (verdict.solutions > 0 && !is_true_of_list(all, verdict, sign))) return false;
  const Rational weight = parsed(verdict.weight) * sign;
  const Rational bound = parsed(verdict.bound) * sign;
  return weight <= all[0] && all[0] <= bound && (verdict.status != Status::kOptimal || weight == bound);
}

}  // namespace wvc::test
