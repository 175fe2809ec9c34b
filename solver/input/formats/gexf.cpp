// GEXF, the format of Gephi. A graph that changes with time is read as all that it ever holds.
#include <map>

#include "solver/input/formats/attributed_graph.hpp"
#include "solver/input/formats/formats.hpp"
#include "solver/input/formats/xml.hpp"

namespace wvc::input {
namespace {

class GexfReader final : XmlReader {
 public:
  explicit GexfReader(const Source& source) : XmlReader(source), graph_(source, "label") {}

  Reading read() {
    parse();
    if (graphs_ == 0) source_.fail("there is no <graph> element");
    return graph_.finish();
  }

 private:
  enum class Kind { kOther, kNodeAttributes, kAttribute, kDefault };
  struct Element {
    Kind kind = Kind::kOther;
    Vertex node = kNoVertex;  // The node that it describes.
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
    if (is("edge")) {
      const char* from = required("source");
      graph_.add_edge(place(), from, required("target"));
      return {};
    }
    if (is("attributes") && same_word(required("class"), "node")) return {Kind::kNodeAttributes};
    if (is("attribute") && parent.kind == Kind::kNodeAttributes) {
      const char* id = required("id");
      key_ = titles_[id] = attribute("title") != nullptr ? attribute("title") : id;
      return {Kind::kAttribute};
    }
    if (is("default") && parent.kind == Kind::kAttribute) {
      keep_text();
      return {Kind::kDefault};
    }
    if (is("attvalue") && parent.node != kNoVertex) read_value(parent.node);
    return {Kind::kOther, parent.node};
  }

  Element read_node() {
    AttributedGraph::Node node{place()};
    if (const char* label = attribute("label")) graph_.set_attribute(node, place(), "label", label);
    return {Kind::kOther, graph_.add_node(required("id"), std::move(node))};
  }

  void read_value(Vertex v) {
    const char* id = attribute("id") != nullptr ? attribute("id") : required("for");  // Version 1.0 has the first.
    const auto title = titles_.find(id);
    graph_.set_attribute(graph_.node(v), place(), title != titles_.end() ? title->second : id, required("value"));
  }

  void close() override {
    if (open_.back().kind == Kind::kDefault && !trimmed(text()).empty()) graph_.set_default(place(), key_, text());
    open_.pop_back();
  }

  AttributedGraph graph_;
  std::vector<Element> open_;
  std::map<std::string, std::string, std::less<>> titles_;  // Of the node attributes, by id.
  std::string key_;
  int graphs_ = 0;
};

}  // namespace

bool is_gexf(const Source& source) { return same_word(xml_root(source.text), "gexf"); }

Reading read_gexf(const Source& source) { return GexfReader(source).read(); }

}  // namespace wvc::input
