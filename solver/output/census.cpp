#include "solver/output/census.hpp"

#include <algorithm>
#include <numeric>

namespace wvc::output {
namespace {

// Counts pairs that come grouped by their first vertex.
class Counter {
 public:
  explicit Counter(std::size_t size) : last_partner_(size, kNoVertex) {}

  void add(Vertex first, Vertex second) {
    if (last_partner_[second] != first) ++(first == second ? census.loops : census.edges);
    last_partner_[second] = first;
  }

  Census census;

 private:
  std::vector<Vertex> last_partner_;
};

Vertex low(Edge edge) { return std::min(edge.u, edge.v); }
Vertex high(Edge edge) { return std::max(edge.u, edge.v); }

}  // namespace

Census take_census(const Instance& instance) {
  const std::vector<Edge>& edges = instance.edges;
  Counter counter(instance.size());
  // Most files are in one of these two orders already.
  if (std::ranges::is_sorted(edges, {}, [](Edge edge) { return low(edge); })) {
    for (const Edge edge : edges) counter.add(low(edge), high(edge));
  } else if (std::ranges::is_sorted(edges, {}, [](Edge edge) { return high(edge); })) {
    for (const Edge edge : edges) counter.add(high(edge), low(edge));
  } else {
    std::vector<std::size_t> ends(instance.size() + 1);
    for (const Edge edge : edges) ++ends[low(edge) + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<Vertex> partners(edges.size());
    for (const Edge edge : edges) partners[ends[low(edge)]++] = high(edge);
    for (std::size_t v = 0, i = 0; v < instance.size(); ++v) {
      for (; i < ends[v]; ++i) counter.add(v, partners[i]);
    }
  }
  return counter.census;
}

}  // namespace wvc::output
