#include "solver/veripb/formula.hpp"

#include <algorithm>

#include "solver/output/text_writer.hpp"
#include "solver/veripb/tally.hpp"

namespace wvc::veripb {

Rational objective_scale(const Instance& instance) {
  Rational scale = 1;
  for (const Rational& weight : instance.weights) scale *= weight.denominator() / gcd(scale, weight.denominator());
  return scale;
}

void write_formula(const Instance& instance, const replay::Claim& claim, bool tallied, Sink& sink) {
  output::TextWriter out(sink);
  const Rational scale = objective_scale(instance);
  out << "min:";
  for (std::uint64_t v = 0; v < instance.size(); ++v) out << ' ' << instance.weights[v] * scale << " x" << v + 1;
  out << " ;\n";

  const auto cover = [&](std::uint64_t u, std::uint64_t v) {
    if (u != v) out << "1 x" << u + 1 << ' ';
    out << "1 x" << v + 1 << " >= 1 ;\n";
  };
  const std::vector<Edge> edges = distinct_edges(instance);
  if (claim.problem != solver::Problem::kClique) {
    for (const auto [u, v] : edges) cover(u, v);
  } else if (tallied) {
    write_tally(tally_sizes(instance, scale), edges, out);
  } else {
    for (Vertex u = 0; u < instance.size(); ++u) {
      for (Vertex v = u + 1; v < instance.size(); ++v) {
        if (!std::binary_search(edges.begin(), edges.end(), Edge{u, v})) cover(u, v);
      }
    }
  }

  // An independent set or a clique is what the cover leaves out.
  for (const std::uint64_t v : claim.covering() ? claim.include : claim.exclude) out << "1 x" << v + 1 << " >= 1 ;\n";
  for (const std::uint64_t v : claim.covering() ? claim.exclude : claim.include) out << "1 ~x" << v + 1 << " >= 1 ;\n";
  out.flush();
}

}  // namespace wvc::veripb
