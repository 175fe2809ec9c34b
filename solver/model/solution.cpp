#include "solver/model/solution.hpp"

#include <algorithm>

namespace wvc::solver {
namespace {

std::vector<Vertex> sorted(const Instance& instance, std::vector<Vertex> vertices) {
  std::sort(vertices.begin(), vertices.end());
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  if (!vertices.empty() && vertices.back() >= instance.size()) {
    throw InputError("the graph has no vertex with the index " + std::to_string(vertices.back()));
  }
  return vertices;
}

std::vector<std::uint8_t> flags_of(const Instance& instance, Vertices vertices, bool inverted = false) {
  std::vector<std::uint8_t> flags(instance.size(), inverted);
  for (const Vertex v : vertices) flags[v] = !inverted;
  return flags;
}

std::string described(const Instance& instance, Problem problem, Edge pair) {
  const std::string ends = instance.name(pair.u) + " and " + instance.name(pair.v);
  if (problem == Problem::kClique) return "no edge joins " + ends;
  return pair.u == pair.v ? instance.name(pair.u) + " has a loop" : "an edge joins " + ends;
}

// The vertices that cannot go with all of the flagged ones.
std::vector<Vertex> ruled_out(const Instance& instance, Problem problem, const std::vector<std::uint8_t>& taken) {
  std::vector<Edge> arcs;
  for (const auto [u, v] : instance.edges) {
    if (taken[u] != 0) arcs.push_back({v, u});
    if (taken[v] != 0) arcs.push_back({u, v});
  }
  std::sort(arcs.begin(), arcs.end());
  arcs.erase(std::unique(arcs.begin(), arcs.end()), arcs.end());
  std::vector<Vertex> contacts(instance.size());
  for (const Edge arc : arcs) ++contacts[arc.u];
  const auto wanted = static_cast<Vertex>(problem == Problem::kClique ? std::ranges::count(taken, 1) : 0);
  std::vector<Vertex> out;
  for (Vertex v = 0; v < instance.size(); ++v) {
    if (contacts[v] != wanted) out.push_back(v);
  }
  return out;
}

}  // namespace

Given::Given(const Instance& instance, const Request& request)
    : include(sorted(instance, request.include)), exclude(sorted(instance, request.exclude)) {
  const Problem problem = request.problem;
  const bool cover = problem == Problem::kCover;
  if (forces()) {
    for (const Vertex v : include) {
      if (std::ranges::binary_search(exclude, v)) throw InputError(instance.name(v) + " is both included and excluded");
    }
    taken = cover ? exclude : include;
    const std::vector<std::uint8_t> flags = flags_of(instance, taken);
    if (const std::optional<Edge> pair = conflict_in(instance, problem, flags)) {
      throw InputError(std::string(cover ? "no cover can leave out" : "no solution can hold") + " all that is " +
                       (cover ? "excluded: " : "included: ") + described(instance, problem, *pair));
    }
    for (const Vertex v : taken) taken_weight += instance.weights[v];
    decided = ruled_out(instance, problem, flags);
    decided.insert(decided.end(), include.begin(), include.end());
    decided.insert(decided.end(), exclude.begin(), exclude.end());
  }
  if (!request.start) return;
  const std::vector<std::uint8_t> flags = flags_of(instance, sorted(instance, *request.start), cover);
  if (const std::optional<Edge> pair = conflict_in(instance, problem, flags)) {
    throw InputError("the starting solution is not valid: " + described(instance, problem, *pair) +
                     (cover ? ", which it does not cover" : ""));
  }
  for (const Vertex v : include) {
    if ((flags[v] != 0) == cover)
      throw InputError("the starting solution lacks " + instance.name(v) + ", which is included");
  }
  for (const Vertex v : exclude) {
    if ((flags[v] != 0) != cover)
      throw InputError("the starting solution holds " + instance.name(v) + ", which is excluded");
  }
  for (Vertex v = 0; v < instance.size(); ++v) {
    if (flags[v] != 0) start.push_back(v);
  }
}

std::optional<Edge> conflict_in(const Instance& instance, Problem problem, std::span<const std::uint8_t> flags) {
  std::vector<Edge> inside;
  for (const auto [u, v] : instance.edges) {
    if ((flags[u] & flags[v]) == 0) continue;
    if (problem != Problem::kClique) return Edge{u, v};
    inside.push_back({std::min(u, v), std::max(u, v)});
  }
  if (problem != Problem::kClique) return std::nullopt;
  std::sort(inside.begin(), inside.end());
  std::vector<Vertex> earlier;
  for (Vertex v = 0; v < flags.size(); ++v) {
    if (flags[v] == 0) continue;
    for (const Vertex u : earlier) {
      if (!std::binary_search(inside.begin(), inside.end(), Edge{u, v})) return Edge{u, v};
    }
    earlier.push_back(v);
  }
  return std::nullopt;
}

}  // namespace wvc::solver
