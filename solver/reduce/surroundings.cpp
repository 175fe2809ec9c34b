#include "solver/reduce/surroundings.hpp"

namespace wvc::core {
namespace {

constexpr auto kBitAtPlace = [] {
  std::array<NeighbourSet, kMaxStructionDegree + 1> bits{};
  for (std::uint32_t i = 0; i < kMaxStructionDegree; ++i) bits[i + 1] = NeighbourSet{1} << i;
  return bits;
}();

}  // namespace

template <class W>
std::uint64_t Surroundings<W>::survey(const Graph<W>& graph, Vertex v) {
  around = graph.neighbours(v);
  all = ~NeighbourSet{0} >> (kMaxStructionDegree - around.size());
  max_degree = 0;
  std::uint64_t work = 0;
  if (places_.size() < graph.size()) places_.resize(graph.size() + graph.size() / 4);
  std::uint8_t* places = places_.data();
  for (std::size_t i = 0; i < around.size(); ++i) places[around[i]] = i + 1;
  for (std::size_t i = 0; i < around.size(); ++i) {
    const Vertex u = around[i];
    weights[i] = graph.weight(u);
    NeighbourSet found = 0;
    work += 10 + 2 * std::min<std::size_t>(graph.degree(u), 32 * around.size());
    if (graph.degree(u) <= 32 * around.size()) {
      for (const Vertex z : graph.recent_neighbours(u)) found |= kBitAtPlace[places[z]];
    } else {
      max_degree = std::max(max_degree, graph.degree(u));
      for (std::size_t j = 0; j < around.size(); ++j)
        found |= NeighbourSet{j != i && graph.adjacent(u, around[j])} << j;
    }
    adjacent[i] = found;
  }
  for (const Vertex u : around) places[u] = 0;
  return work;
}

#define WVC_INSTANTIATE(W) template struct Surroundings<W>;
WVC_FOR_EACH_NUMBER(WVC_INSTANTIATE)

}  // namespace wvc::core
