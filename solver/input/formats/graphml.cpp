#include <map>

#include "solver/input/formats/attributed_graph.hpp"
#include "solver/input/formats/formats.hpp"
#include "solver/input/formats/xml.hpp"

namespace wvc::input {
namespace {

class GraphmlReader final : XmlReader {
 public:
  explicit GraphmlReader(const Source& source) : XmlReader(source), graph_(source, "") {}

  Reading read() {
    parse();
    if (graphs_ == 0) source_.fail("there is no <graph> element");
    return graph_.finish();
  }

 private:
  enum class Kind { kOther, kRoot, kKey, kDefault, kGraph, kNode, kEdge, kData };
  struct Element {
    Kind kind;
    Vertex node = kNoVertex;  // Data without a node belongs to the innermost open edge.
  };
  // The attribute that a <key> declares.
  struct Key {
    std::string name;
    bool for_nodes = true;
    bool for_edges = true;
  };
  using Names = std::map<std::string, std::string, std::less<>>;  // Of attributes, by the id of their key.

  void open(std::string_view name) override {
    open_.push_back(enter(name));
    if (data_depth_ == 0 && is_one_of(name, {"data", "default"})) data_depth_ = open_.size();
  }

  Element enter(std::string_view name) {
    const auto is = [&](std::string_view other) { return same_word(name, other); };
    if (open_.empty()) {
      if (!is("graphml")) refuse_root(name);
      return {Kind::kRoot};
    }
    const Element parent = open_.back();
    if (is("locator") && (parent.kind == Kind::kGraph || parent.kind == Kind::kNode)) {
      source_.fail(place(), "a <locator> leaves the graph to another file, and wvc opens none. Give that file");
    }
    if (parent.kind == Kind::kRoot && is("key")) return declare_key();
    if (parent.kind == Kind::kKey && is("default")) return start_value(Kind::kDefault, kNoVertex);
    if (is("data") && parent.kind == Kind::kNode) return start_data(node_keys_, parent.node);
    if (is("data") && parent.kind == Kind::kEdge && !source_.options.where.empty()) {
      return start_data(edge_keys_, kNoVertex);
    }
    if (is("graph") && (parent.kind == Kind::kRoot || parent.kind == Kind::kNode || parent.kind == Kind::kEdge)) {
      if (parent.kind == Kind::kRoot && ++graphs_ > 1) source_.fail(place(), kSecondGraph);
      return {Kind::kGraph};
    }
    if (!is("node") && !is("edge") && !is("hyperedge")) return {Kind::kOther};
    if (parent.kind != Kind::kGraph) return misplaced(name);
    if (is("node")) return {Kind::kNode, graph_.add_node(required("id"), {place()})};
    if (is("hyperedge")) source_.fail(place(), "a hyperedge is not an edge of a graph");
    edges_.push_back({place(), required("source"), required("target")});
    return {Kind::kEdge};
  }

  [[noreturn]] void refuse_root(std::string_view name) const {
    const char* kind = is_one_of(name, {"html", "table"}) ? "HTML"
                       : same_word(name, "gxl")           ? "GXL"
                       : same_word(name, "graph")         ? "XGMML"
                                                          : "XML";
    source_.fail(place(), std::string("this is ") + kind + ", but not GraphML or GEXF: its root is " + shown(name) +
                              ". Export the graph as one of those, or its edges as CSV");
  }

  // Data may hold any XML, but elsewhere a node or an edge must not be lost.
  Element misplaced(std::string_view name) const {
    if (data_depth_ == 0) source_.fail(place(), "the element " + shown(name) + " must stand directly in a <graph>");
    return {Kind::kOther};
  }

  Element declare_key() {
    const char* domain = attribute("for");
    const auto is_for = [&](std::string_view kind) { return domain == nullptr || is_one_of(domain, {kind, "all"}); };
    key_ = {"", is_for("node"), is_for("edge") && !source_.options.where.empty()};
    if (!key_.for_nodes && !key_.for_edges) return {Kind::kOther};
    const char* id = required("id");
    const char* name = attribute("attr.name");
    key_.name = name != nullptr ? name : id;
    if (key_.for_nodes) node_keys_[id] = key_.name;
    if (key_.for_edges) edge_keys_[id] = key_.name;
    return {Kind::kKey};
  }

  Element start_data(const Names& names, Vertex node) {
    const char* id = required("key");
    const auto declared = names.find(id);
    key_.name = declared != names.end() ? declared->second : id;
    return start_value(Kind::kData, node);
  }

  Element start_value(Kind kind, Vertex node) {
    keep_text();
    return {kind, node};
  }

  void close() override {
    const Element element = open_.back();
    if (data_depth_ == open_.size()) data_depth_ = 0;
    open_.pop_back();
    if (element.kind == Kind::kEdge) {
      graph_.add_edge(std::move(edges_.back()));
      edges_.pop_back();
    } else if (element.kind == Kind::kData && element.node == kNoVertex) {
      graph_.set_attribute(edges_.back(), key_.name, text());
    } else if (element.kind == Kind::kData) {
      graph_.set_attribute(graph_.node(element.node), place(), key_.name, text());
    } else if (element.kind == Kind::kDefault && !trimmed(text()).empty()) {
      if (key_.for_nodes) graph_.set_node_default(place(), key_.name, text());
      if (key_.for_edges) graph_.set_edge_default(key_.name, text());
    }
  }

  AttributedGraph graph_;
  std::vector<Element> open_;
  std::size_t data_depth_ = 0;                // Of the outermost open element that may hold any XML, or 0.
  std::vector<AttributedGraph::Link> edges_;  // Those that are open: an edge may hold a graph.
  Names node_keys_;
  Names edge_keys_;
  Key key_;
  int graphs_ = 0;
};

}  // namespace

Reading read_graphml(const Source& source) { return GraphmlReader(source).read(); }

}  // namespace wvc::input
