// If w(v) >= w(u) + w(N(v) - N[u]) for a neighbour u, a set that holds u does no worse with v, so u can go.
#pragma once

#include <bit>

#include "solver/reduce/site.hpp"

namespace wvc::solver {

// Both forms narrow down the candidates for u by witnesses: neighbours of v that most of them are not adjacent to.

template <class W>
Vertex dominated_by_bits(const W& weight, Surroundings<W>& near) {
  NeighbourSet candidates = 0;
  std::size_t heaviest = 0;
  for (std::size_t i = 0; i < near.around.size(); ++i) {
    candidates |= NeighbourSet{near.weights[i] <= weight} << i;
    heaviest = near.weights[i] > near.weights[heaviest] ? i : heaviest;
  }
  const NeighbourSet heavier = near.all & ~candidates;
  if (near.is_read()) {
    for (std::size_t i = 0; i < near.around.size(); ++i)
      candidates &= ~(NeighbourSet{(heavier & ~near.rows[i]) != 0} << i);
  }
  const auto strike = [&](std::size_t witness) {
    if (near.is_read()) return;
    const W room = weight - near.weights[witness];
    for (NeighbourSet far = candidates & ~near.adjacent(witness) & ~(NeighbourSet{1} << witness); far != 0;
         far &= far - 1) {
      const int i = std::countr_zero(far);
      candidates ^= NeighbourSet{near.weights[i] > room} << i;
    }
  };
  if (candidates != 0) strike(heaviest);
  while (candidates != 0) {
    const int i = std::countr_zero(candidates);
    candidates &= candidates - 1;
    NeighbourSet rest = near.all & ~near.adjacent(i);
    if ((rest & heavier) != 0) {
      if (candidates != 0) strike(std::countr_zero(rest & heavier));
      continue;
    }
    W slack = weight;
    for (; rest != 0 && slack >= 0; rest &= rest - 1) slack -= near.weights[std::countr_zero(rest)];
    if (slack >= 0) return near.around[i];
    strike(i);
  }
  return kNoVertex;
}

template <class W>
Vertex dominated_by_lists(Site<W>& site) {
  if (site.degree == 0 || site.is_hub(site.v)) return kNoVertex;
  const Graph<W>& graph = site.graph;
  const Vertices around = graph.neighbours(site.v);
  std::vector<Vertex>& candidates = site.candidates;
  std::vector<W>& slacks = site.slacks;
  candidates.resize(around.size());
  slacks.resize(around.size());
  std::vector<W>& weights = site.weights;
  weights.resize(around.size());
  std::size_t count = 0;
  for (std::size_t i = 0; i < around.size(); ++i) {
    const Vertex u = candidates[count] = around[i];
    slacks[count] = graph.weight(site.v) - (weights[i] = graph.weight(u));
    count += static_cast<std::size_t>(slacks[count] >= 0) & static_cast<std::size_t>(!site.is_hub(u));
  }
  candidates.resize(count);
  slacks.resize(count);
  Vertex witness = around[std::ranges::max_element(weights) - weights.begin()];
  site.work += 4 * around.size();
  const auto mark_closed_neighbourhood = [&](Vertex u) {
    site.marks.reset(graph.size());
    site.marks.set(u);
    for (const Vertex z : graph.recent_neighbours(u)) site.marks.set(z);
    site.work += 30 + 2 * graph.degree(u);
  };
  std::vector<Vertex>& used = site.chain.links;
  for (used.clear(); !candidates.empty(); candidates.pop_back(), slacks.pop_back()) {
    if (witness != kNoVertex && !site.is_hub(witness)) {
      used.push_back(witness);
      mark_closed_neighbourhood(witness);
      const W weight = graph.weight(witness);
      std::size_t kept = 0;
      for (std::size_t i = 0; i < candidates.size(); ++i) {
        candidates[kept] = candidates[i];
        slacks[kept] = slacks[i] - weight * W(std::int64_t{!site.marks.has(candidates[i])});
        kept += slacks[kept] >= 0;
      }
      if (kept == 0) break;
      candidates.resize(kept);
      slacks.resize(kept);
    }
    const Vertex u = candidates.back();
    mark_closed_neighbourhood(u);
    W slack = graph.weight(site.v) - graph.weight(u);
    witness = kNoVertex;
    W heaviest = 0;
    for (std::size_t i = 0; i < around.size(); ++i) {
      const W outside = weights[i] * W(std::int64_t{!site.marks.has(around[i])});
      slack -= outside;
      if (outside > heaviest && std::ranges::find(used, around[i]) == used.end()) {
        heaviest = outside;
        witness = around[i];
      }
    }
    if (slack >= 0) return u;
  }
  return kNoVertex;
}

template <class W>
bool find_dominated(Site<W>& site) {
  const Vertex u =
      site.can_survey() ? dominated_by_bits(site.graph.weight(site.v), site.near()) : dominated_by_lists(site);
  if (u == kNoVertex) return false;
  site.chain.links = {u, site.v};
  return site.propose(&site.chain);
}

}  // namespace wvc::solver
