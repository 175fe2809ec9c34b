#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "solver/input/common/name_index.hpp"
#include "solver/input/common/source.hpp"

namespace wvc::input {

// What GraphML, GEXF, GML, JSON, Pajek and TGF share: nodes that are declared with an id and attributes, and edges
// between ids.
class AttributedGraph {
 public:
  // What is kept of a node's attributes.
  struct Node {
    const char* place = nullptr;
    std::optional<std::string> name = {};
    std::optional<Rational> weight = {};
  };

  // What is kept of an edge: its ends, and the attribute that each condition of Options::where tests.
  struct Link {
    const char* place = nullptr;
    std::string from = {};
    std::string to = {};
    std::vector<std::optional<std::string>> tested = {};
  };

  // Unless the options choose another, the attribute `usual_name_key` names the vertices if it tells them all apart.
  AttributedGraph(const Source& source, std::string usual_name_key);

  void set_attribute(Node& node, const char* place, std::string_view key, std::string_view value);
  Vertex add_node(std::string_view id, Node node);
  Node& node(Vertex v) { return nodes_[v]; }
  void set_attribute(Link& link, std::string_view key, std::string_view value) const;
  void add_edge(Link link);
  // For the nodes, and the edges, that lack the attribute.
  void set_node_default(const char* place, std::string_view key, std::string_view value);
  void set_edge_default(std::string_view key, std::string_view value) { set_attribute(edge_defaults_, key, value); }

  Reading finish();

 private:
  Vertex declared(const char* place, const std::string& id) const;
  void add_waiting_edges();
  std::vector<std::string> names();
  std::string attribute_list() const;

  const Source& source_;
  std::string name_key_;
  std::string weight_key_;
  NameIndex ids_;
  std::vector<Node> nodes_;
  Node node_defaults_;
  Link edge_defaults_;
  std::vector<Edge> edges_;
  std::vector<Link> waiting_;  // Edges that come before one of their nodes, or that must pass a condition.
  std::set<std::string, std::less<>> numeric_keys_;
};

}  // namespace wvc::input
