#include "solver/input/formats/attributed_graph.hpp"

#include "solver/input/common/filter.hpp"
#include "solver/input/common/text.hpp"

namespace wvc::input {

AttributedGraph::AttributedGraph(const Source& source, std::string usual_name_key)
    : source_(source), name_key_(std::move(usual_name_key)), ids_(source.text.size()) {
  const Options& options = source.options;
  if (!options.name_key.empty()) name_key_ = options.name_key;
  if (options.weights.empty()) weight_key_ = options.weight_key.empty() ? "weight" : options.weight_key;
}

void AttributedGraph::set_attribute(Node& node, const char* place, std::string_view key, std::string_view value) {
  constexpr std::size_t kMostListed = 8;
  value = trimmed(value);
  if (key.empty()) return;
  if (same_word(key, name_key_)) node.name = value;
  if (same_word(key, weight_key_)) {
    Rational weight = source_.weight(place, value);
    if (node.weight && *node.weight != weight) {
      source_.fail(place, "the node has two different weights, " + shown(node.weight->str()) + " and " + shown(value));
    }
    node.weight = std::move(weight);
  } else if (numeric_keys_.size() < kMostListed && looks_numeric(value) && !numeric_keys_.contains(key)) {
    numeric_keys_.emplace(key);
  }
}

void AttributedGraph::set_node_default(const char* place, std::string_view key, std::string_view value) {
  set_attribute(node_defaults_, place, key, value);
}

Vertex AttributedGraph::add_node(std::string_view id, Node node) {
  const Vertex v = ids_.declare(id);
  if (v < nodes_.size()) source_.fail(node.place, "a second node has the id " + shown(id));
  nodes_.push_back(std::move(node));
  return v;
}

void AttributedGraph::set_attribute(Link& link, std::string_view key, std::string_view value) const {
  const std::vector<Condition>& where = source_.options.where;
  link.tested.resize(where.size());
  for (std::size_t i = 0; i < where.size(); ++i) {
    if (same_word(key, where[i].column)) link.tested[i] = trimmed(value);
  }
}

void AttributedGraph::add_edge(Link link) {
  const Edge edge{ids_.find(link.from), ids_.find(link.to)};
  // An id that only looks like a known one may be that of a later node.
  const auto is_known = [&](Vertex v, const std::string& id) { return v != kNoVertex && ids_.names()[v] == id; };
  if (source_.options.where.empty() && is_known(edge.u, link.from) && is_known(edge.v, link.to)) {
    edges_.push_back(edge);
  } else {
    waiting_.push_back(std::move(link));
  }
}

void AttributedGraph::add_waiting_edges() {
  const std::vector<Condition>& where = source_.options.where;
  const auto value = [](const Link& link, std::size_t i) -> const std::string* {
    if (i >= link.tested.size()) return nullptr;
    const std::optional<std::string>& tested = link.tested[i];
    return tested ? &*tested : nullptr;
  };
  for (std::size_t i = 0; i < where.size() && !waiting_.empty(); ++i) {
    const auto has_it = [&](const Link& link) { return value(link, i) != nullptr; };
    if (has_it(edge_defaults_) || std::ranges::any_of(waiting_, has_it)) continue;
    source_.fail(source_.option("where") + " names the attribute " + shown(where[i].column) + ", which no edge has");
  }
  Filter filter(source_, ' ');
  for (const Link& link : waiting_) {
    const Edge edge{declared(link.place, link.from), declared(link.place, link.to)};
    const auto cell = [&](std::size_t i) {
      const std::string* text = value(value(link, i) != nullptr ? link : edge_defaults_, i);
      return text != nullptr ? std::string_view(*text) : std::string_view();
    };
    if (filter.passes_row(link.place, cell)) edges_.push_back(edge);
  }
  filter.report();
}

Vertex AttributedGraph::declared(const char* place, const std::string& id) const {
  const Vertex v = ids_.find(id);
  if (v == kNoVertex) source_.fail(place, "the edge names " + shown(id) + ", but no node has that id");
  return v;
}

std::vector<std::string> AttributedGraph::names() {
  const auto has_name = [](const Node& node) { return node.name.has_value(); };
  const bool asked = !source_.options.name_key.empty();
  // With a weights file the key may be meant for that file.
  const bool optional = !asked || same_word(name_key_, "id") || !source_.options.weights.empty();
  if (optional && std::ranges::none_of(nodes_, has_name)) return std::move(ids_).release();
  NameIndex names(source_.text.size());
  for (const Node& node : nodes_) {
    const std::size_t before = names.size();
    if (node.name && names.declare(*node.name) == before) continue;
    const std::string cause = node.name ? "a second node has the " + name_key_ + ' ' + shown(*node.name)
                                        : "a node has no attribute " + shown(name_key_);
    if (asked) source_.fail(node.place, cause);
    source_.notice("the ids name the vertices, since " + cause);
    return std::move(ids_).release();
  }
  return std::move(names).release();
}

std::string AttributedGraph::attribute_list() const {
  std::string list;
  for (const std::string& key : numeric_keys_) list += (list.empty() ? "" : ", ") + shown(key);
  return list;
}

Reading AttributedGraph::finish() {
  add_waiting_edges();
  Reading reading{.instance = {{}, std::move(edges_), names()}, .has_weight_keys = true, .filtered = true};
  for (const Node& node : nodes_) {
    const std::optional<Rational>& weight = node.weight ? node.weight : node_defaults_.weight;
    reading.weighted += weight.has_value();
    reading.instance.weights.push_back(weight.value_or(1));
  }
  if (!numeric_keys_.empty())
    reading.weights_hint = source_.option("weight-key") + " can choose a node attribute: " + attribute_list();
  if (reading.weighted == 0 && !nodes_.empty() && !weight_key_.empty() && !source_.options.weight_key.empty()) {
    source_.fail("no node has the attribute " + shown(weight_key_) +
                 (numeric_keys_.empty() ? "" : ". Those with numbers are " + attribute_list()));
  }
  return reading;
}

}  // namespace wvc::input
