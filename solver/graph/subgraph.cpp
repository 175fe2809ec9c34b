#include "solver/graph/subgraph.hpp"

namespace wvc::core {

template <class W>
W Subgraph<W>::unit() const {
  Rational divisor = 0;
  for (const W& weight : weights) {
    if (!Rational(weight).is_integer()) return 0;
    if (divisor != 1) divisor = gcd(divisor, Rational(weight));
  }
  return from_rational<W>(divisor);
}

template <class W>
std::vector<std::vector<Vertex>> components(const Graph<W>& graph, Marks& marks) {
  std::vector<std::vector<Vertex>> result;
  marks.reset(graph.size());
  for (Vertex root = 0, seen = 0; seen < graph.live_count(); ++root) {
    if (!graph.live(root) || marks.has(root)) continue;
    std::vector<Vertex>& members = result.emplace_back(1, root);
    marks.set(root);
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const Vertex u : graph.neighbours(members[i])) {
        if (marks.has(u)) continue;
        marks.set(u);
        members.push_back(u);
      }
    }
    seen += members.size();
  }
  std::ranges::stable_sort(result, {}, [](const auto& members) { return members.size(); });
  return result;
}

#define WVC_INSTANTIATE(W)     \
  template struct Subgraph<W>; \
  template std::vector<std::vector<Vertex>> components(const Graph<W>&, Marks&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
