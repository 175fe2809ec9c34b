#include "solver/input/common/named_graph.hpp"

#include <unordered_map>

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"

namespace wvc::input {
namespace {

// Vertices that are all numbers are put in their order, so that ids and a column of weights follow it.
void sort_numbered_vertices(Instance& instance) {
  std::vector<std::pair<std::uint64_t, Vertex>> order;
  for (const std::string& name : instance.names) {
    const std::optional<std::uint64_t> number = plain_number(name);
    if (!number) return;
    order.emplace_back(*number, order.size());
  }
  std::sort(order.begin(), order.end());
  std::vector<Vertex> position(order.size());
  std::vector<std::string> names(order.size());
  for (Vertex v = 0; v < order.size(); ++v) {
    position[order[v].second] = v;
    names[v] = std::move(instance.names[order[v].second]);
  }
  instance.names = std::move(names);
  for (Edge& edge : instance.edges) edge = {position[edge.u], position[edge.v]};
}

}  // namespace

void NamedGraph::warn_of_near_names() const {
  std::unordered_map<std::string, const std::string*> seen;
  for (const std::string& name : index_.names()) {
    std::string spelling = loose_spelling(name);
    if (spelling == name) continue;
    const Vertex plain = index_.find(spelling);
    const std::string& other =
        plain != kNoVertex ? index_.names()[plain] : *seen.emplace(std::move(spelling), &name).first->second;
    if (&other != &name) return source_.notice(shown(other) + " and " + shown(name) + " are two different vertices");
  }
}

Reading NamedGraph::finish() && {
  if (const auto& merged = index_.merged()) {
    source_.notice(shown(merged->first) + " and " + shown(merged->second) + " are read as one vertex");
  }
  warn_of_near_names();
  Reading reading{.instance = {{}, std::move(edges_), std::move(index_).release()}, .lists_every_vertex = false};
  sort_numbered_vertices(reading.instance);
  reading.instance.weights.resize(source_.vertex_count(source_.text.data(), reading.instance.names.size()), 1);
  return reading;
}

Reading numbered_from_zero(Vertex n, std::vector<Edge> edges) {
  Reading reading{.instance = {std::vector<Rational>(n, 1), std::move(edges), {}}};
  for (Vertex v = 0; v < n; ++v) reading.instance.names.push_back(std::to_string(v));
  return reading;
}

}  // namespace wvc::input
