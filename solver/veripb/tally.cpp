#include "solver/veripb/tally.hpp"

#include <algorithm>
#include <numeric>
#include <string>

namespace wvc::veripb {

std::vector<Rational> tally_sizes(const Instance& instance, const Rational& scale) {
  std::vector<Rational> sizes = instance.weights;
  for (Rational& size : sizes) size = std::max(size * scale, Rational(1));
  return sizes;
}

// The number S, in binary digits y, is at least the size of the set. Each member, with its neighbours in the set, has
// a size of at least S. As sizes are positive, no other vertex is in the set.
void write_tally(const std::vector<Rational>& sizes, const std::vector<Edge>& edges, output::TextWriter& out) {
  const Rational total = std::accumulate(sizes.begin(), sizes.end(), Rational());
  std::string minus_s;
  for (Rational power = 1, i = 1; power <= total; power *= 2, i += 1)
    minus_s += '-' + power.str() + " y" + i.str() + ' ';
  const auto size_in_set = [&](Vertex v) { return sizes[v].str() + " ~x" + std::to_string(v + 1) + ' '; };
  std::vector<std::string> around(sizes.size());
  for (const auto [u, v] : edges) {
    if (u != v) around[u] += size_in_set(v), around[v] += size_in_set(u);
  }

  for (Vertex v = 0; v < sizes.size(); ++v) out << size_in_set(v);
  out << minus_s << "<= 0 ;\n";
  for (std::uint64_t v = 0; v < sizes.size(); ++v) {
    out << total << " x" << v + 1 << ' ' << around[v] << minus_s << ">= " << -sizes[v] << " ;\n";
  }
}

}  // namespace wvc::veripb
