// GEXF, the format of Gephi. A graph that changes with time is read as all that it ever holds.
#include <map>

#include "solver/input/formats/attributed_graph.hpp"
#include "solver/input/formats/formats.hpp"
#include "solver/input/formats/xml.hpp"

namespace wvc::input {
namespace {

class GexfReader final : XmlReader {
 public:
  explicit GexfReader(const Source& source) : XmlReader(source), graph_(source, "label") {
    graph_.set_edge_default("weight", "1");  // Gephi leaves this weight out.
  }

  Reading read() {
    parse();
    if (graphs_ == 0) source_.fail("there is no <graph> element");
    return graph_.finish();
  }

 private:
  enum class Kind { kOther, kAttributes, kAttribute, kDefault, kEdge };
  struct Element {
    Kind kind = Kind::kOther;
    Vertex node = kNoVertex;  // The node that it describes.
    bool of_edge = false;     // It describes the innermost open edge, or declares attributes of edges.
  };

  void open(std::string_view name) override { open_.push_back(enter(name)); }

  Element enter(std::string_view name) {
    const auto is = [&](std::string_view other) { return same_word(name, other); };
    if (open_.empty()) {
      if (!is("gexf")) source_.fail(place(), "this is XML, but not GEXF: its root is " + shown(name));
      return {};
    }
    const Element parent = open_.back();
    if (is("graph") && ++graphs_ > 1) source_.fail(place(), kSecondGraph);
    if (is("node")) return read_node();
    if (is("edge")) return read_edge();
    if (is("attributes") && is_one_of(required("class"), {"node", "edge"})) {
      return {Kind::kAttributes, kNoVertex, same_word(required("class"), "edge")};
    }
    if (is("attribute") && parent.kind == Kind::kAttributes) {
      const char* id = required("id");
      key_ = titles_[{parent.of_edge, id}] = attribute("title") != nullptr ? attribute("title") : id;
      return {Kind::kAttribute, kNoVertex, parent.of_edge};
    }
    if (is("default") && parent.kind == Kind::kAttribute) {
      keep_text();
      return {Kind::kDefault, kNoVertex, parent.of_edge};
    }
    if (is("attvalue") && (parent.node != kNoVertex || (parent.of_edge && !edges_.empty()))) read_value(parent);
    return {Kind::kOther, parent.node, parent.of_edge};
  }

  Element read_node() {
    AttributedGraph::Node node{place()};
    if (const char* label = attribute("label")) graph_.set_attribute(node, place(), "label", label);
    return {Kind::kOther, graph_.add_node(required("id"), std::move(node))};
  }

  Element read_edge() {
    edges_.push_back({place(), required("source"), required("target")});
    for (const char* key : {"weight", "label", "kind"}) {
      if (const char* value = attribute(key)) graph_.set_attribute(edges_.back(), key, value);
    }
    return {Kind::kEdge, kNoVertex, true};
  }

  void read_value(const Element& owner) {
    const char* id = attribute("id") != nullptr ? attribute("id") : required("for");  // Version 1.0 has the first.
    const auto title = titles_.find({owner.of_edge, id});
    const std::string key = title != titles_.end() ? title->second : id;
    if (owner.of_edge) return graph_.set_attribute(edges_.back(), key, required("value"));
    graph_.set_attribute(graph_.node(owner.node), place(), key, required("value"));
  }

  void close() override {
    const Element element = open_.back();
    open_.pop_back();
    if (element.kind == Kind::kEdge) {
      graph_.add_edge(std::move(edges_.back()));
      edges_.pop_back();
    } else if (element.kind == Kind::kDefault && !trimmed(text()).empty()) {
      element.of_edge ? graph_.set_edge_default(key_, text()) : graph_.set_node_default(place(), key_, text());
    }
  }

  AttributedGraph graph_;
  std::vector<Element> open_;
  std::vector<AttributedGraph::Link> edges_;                    // Those that are open.
  std::map<std::pair<bool, std::string>, std::string> titles_;  // By whether the attribute is of edges, and its id.
  std::string key_;
  int graphs_ = 0;
};

}  // namespace

bool is_gexf(const Source& source) { return same_word(xml_root(source.text), "gexf"); }

Reading read_gexf(const Source& source) { return GexfReader(source).read(); }

}  // namespace wvc::input
