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
  std::vector<Vertex>& candidates = site.border;
  std::vector<W>& slacks = site.pressure;
  candidates.clear();
  slacks.clear();
  Vertex witness = around.front();
  for (const Vertex u : around) {
    if (graph.weight(u) > graph.weight(witness)) witness = u;
    if (graph.weight(u) > graph.weight(site.v) || site.is_hub(u)) continue;
    candidates.push_back(u);
    slacks.push_back(graph.weight(site.v) - graph.weight(u));
  }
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
      std::size_t kept = 0;
      for (std::size_t i = 0; i < candidates.size(); ++i) {
        candidates[kept] = candidates[i];
        slacks[kept] = site.marks.has(candidates[i]) ? slacks[i] : slacks[i] - graph.weight(witness);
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
    for (const Vertex z : around) {
      if (site.marks.has(z)) continue;
      slack -= graph.weight(z);
      if (witness == kNoVertex || graph.weight(z) > graph.weight(witness)) {
        if (std::ranges::find(used, z) == used.end()) witness = z;
      }
    }
    if (slack >= 0) return u;
  }
  return kNoVertex;
}

template <class W>
Proposal<W> find_dominated(Site<W>& site) {
  const Vertex u =
      site.can_survey() ? dominated_by_bits(site.graph.weight(site.v), site.near()) : dominated_by_lists(site);
  if (u == kNoVertex) return {};
  site.chain.links = {u, site.v};
  return &site.chain;
}

}  // namespace wvc::solver
