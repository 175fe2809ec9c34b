// Confining sets, after Xiao and Nagamochi. Suppose that every heaviest set holds S. A neighbour u of S that could be
// swapped in at no loss unless y is in the set shows that y is; one that always could be refutes the supposition.
#include "solver/reduce/rules.hpp"

namespace wvc::core {
namespace {

constexpr std::size_t kMaxPairs = 12;
constexpr std::uint32_t kInside = ~std::uint32_t{0};

// Adds y to S. `border` lists N(S), and `pressure` holds w(N(u) & S) for each of them.
template <class W>
void join(const Graph<W>& graph, Vertex y, Scratch<W>& scratch) {
  scratch.chain.links.push_back(y);
  scratch.marks.set(y, kInside);
  for (const Vertex u : graph.neighbours(y)) {
    if (scratch.marks.has(u)) {
      scratch.pressure[scratch.marks[u]] += graph.weight(y);
      continue;
    }
    scratch.marks.set(u, scratch.border.size());
    scratch.border.push_back(u);
    scratch.pressure.push_back(graph.weight(y));
  }
}

}  // namespace

template <class W>
const Chain& confine(const Graph<W>& graph, Vertex v, Scratch<W>& scratch) {
  std::vector<Vertex>& links = scratch.chain.links;
  links.clear();
  if (graph.degree(v) > kHubDegree) {
    links.push_back(v);
    return scratch.chain;
  }
  scratch.marks.reset(graph.size());
  scratch.border.clear();
  scratch.pressure.clear();
  join(graph, v, scratch);
  for (std::size_t pairs = 0;; ++pairs) {
    Vertex rival = kNoVertex;
    Vertex next = kNoVertex;
    for (std::size_t i = 0; i < scratch.border.size(); ++i) {
      const Vertex u = scratch.border[i];
      W slack = graph.weight(u) - scratch.pressure[i];
      if (slack < 0 || graph.degree(u) > kHubDegree) continue;
      // `slack` pays for all of the rest but its heaviest vertex.
      Vertex heaviest = kNoVertex;
      for (Vertex z : graph.neighbours(u)) {
        if (scratch.marks.has(z)) continue;
        if (heaviest == kNoVertex || graph.weight(z) > graph.weight(heaviest)) std::swap(z, heaviest);
        if (z != kNoVertex && (slack -= graph.weight(z)) < 0) break;
      }
      if (slack < 0) continue;
      if (heaviest == kNoVertex || graph.weight(heaviest) <= slack) {
        links.push_back(u);
        return scratch.chain;
      }
      if (rival == kNoVertex && graph.degree(heaviest) <= kHubDegree) std::tie(rival, next) = std::pair(u, heaviest);
    }
    if (rival == kNoVertex || pairs == kMaxPairs) return scratch.chain;
    links.push_back(rival);
    join(graph, next, scratch);
  }
}

#define WVC_INSTANTIATE(W) template const Chain& confine(const Graph<W>&, Vertex, Scratch<W>&);
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
