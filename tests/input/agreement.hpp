// What must hold of any bytes that the readers accept. Free of test frameworks, so that the fuzz target can use it.
#pragma once

#include <algorithm>
#include <optional>
#include <set>
#include <sstream>
#include <string>

#include "checker/graph.hpp"
#include "solver/input/input.hpp"
#include "solver/output/dimacs.hpp"

namespace wvc::test {

// The meaning of a graph: "3 1/2 1 | 1-2 3-3" gives the weights, and then each edge and loop once, in order.
inline std::string meaning(const std::vector<std::string>& weights, const std::set<Edge>& edges) {
  std::string text;
  for (const std::string& weight : weights) text += weight + ' ';
  text += '|';
  for (const auto [u, v] : edges) text += ' ' + std::to_string(u + 1) + '-' + std::to_string(v + 1);
  return text;
}

inline std::string meaning(const Instance& instance) {
  std::vector<std::string> weights(instance.size());
  std::ranges::transform(instance.weights, weights.begin(), &Rational::str);
  std::set<Edge> edges;
  for (const auto [u, v] : instance.edges) edges.insert({std::min(u, v), std::max(u, v)});
  return meaning(weights, edges);
}

// None if wvc-check refuses the file.
inline std::optional<std::string> meaning_to_checker(const std::string& file) {
  std::istringstream stream(file);
  try {
    const wvc_check::Graph graph = wvc_check::read_graph(stream);
    std::vector<std::string> weights;
    std::set<Edge> edges;
    for (Vertex v = 0; v < graph.weights.size(); ++v) {
      weights.push_back(graph.weights[v].str());
      for (const Vertex u : graph.neighbours[v]) edges.insert({std::min(u, v), std::max(u, v)});
    }
    for (const Vertex v : graph.loops) edges.insert({v, v});
    return meaning(weights, edges);
  } catch (const wvc_check::BadGraph&) {
    return std::nullopt;
  }
}

// Empty if the checker gives the file, and its conversion, the meaning that `graph` has.
inline std::string disagreement(const std::string& file, const input::GraphFile& graph) {
  const std::string ours = meaning(graph.instance);
  const std::optional<std::string> theirs = meaning_to_checker(file);
  if (theirs && *theirs != ours) return "wvc reads " + ours + ", but the checker " + *theirs;
  if (!theirs && graph.checkers_read_it) return "the checker refuses a file that --verify would hand to it";
  StringSink converted;
  output::write_dimacs(graph.instance, converted);
  return meaning_to_checker(converted.text()) == ours ? "" : "the conversion has another meaning: " + converted.text();
}

}  // namespace wvc::test
