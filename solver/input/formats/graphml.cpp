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
    Vertex node = kNoVertex;
  };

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
    if (parent.kind == Kind::kNode && is("data")) {
      const char* id = required("key");
      const auto key = node_keys_.find(id);
      key_ = key != node_keys_.end() ? key->second : id;
      return start_value(Kind::kData, parent.node);
    }
    if (is("graph") && (parent.kind == Kind::kRoot || parent.kind == Kind::kNode || parent.kind == Kind::kEdge)) {
      if (parent.kind == Kind::kRoot && ++graphs_ > 1) source_.fail(place(), kSecondGraph);
      return {Kind::kGraph};
    }
    if (!is("node") && !is("edge") && !is("hyperedge")) return {Kind::kOther};
    if (parent.kind != Kind::kGraph) return misplaced(name);
    if (is("node")) return {Kind::kNode, graph_.add_node(required("id"), {place()})};
    if (is("hyperedge")) source_.fail(place(), "a hyperedge is not an edge of a graph");
    const char* from = required("source");
    graph_.add_edge(place(), from, required("target"));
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
    if (domain != nullptr && !is_one_of(domain, {"node", "all"})) return {Kind::kOther};
    const char* id = required("id");
    const char* name = attribute("attr.name");
    key_ = node_keys_[id] = name != nullptr ? name : id;
    return {Kind::kKey};
  }

  Element start_value(Kind kind, Vertex node) {
    keep_text();
    return {kind, node};
  }

  void close() override {
    const Element element = open_.back();
    if (data_depth_ == open_.size()) data_depth_ = 0;
    open_.pop_back();
    if (element.kind == Kind::kData) graph_.set_attribute(graph_.node(element.node), place(), key_, text());
    if (element.kind == Kind::kDefault && !trimmed(text()).empty()) graph_.set_default(place(), key_, text());
  }

  AttributedGraph graph_;
  std::vector<Element> open_;
  std::size_t data_depth_ = 0;  // Of the outermost open element that may hold any XML, or 0.
  std::map<std::string, std::string, std::less<>> node_keys_;  // From id to name.
  std::string key_;
  int graphs_ = 0;
};

}  // namespace

Reading read_graphml(const Source& source) { return GraphmlReader(source).read(); }

}  // namespace wvc::input
