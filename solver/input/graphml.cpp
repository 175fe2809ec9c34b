// GraphML, streamed through Expat, which opens no other file and limits the growth of entities.
#include <expat.h>

#include <exception>
#include <map>
#include <memory>

#include "solver/input/attributed_graph.hpp"
#include "solver/input/formats.hpp"

namespace wvc::input {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

const char* find_attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (same_word(attributes[0], name)) return attributes[1];
  }
  return nullptr;
}

class GraphmlReader {
 public:
  explicit GraphmlReader(const Source& source) : source_(source), text_(trimmed(source.text)), graph_(source, "") {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), guarded<&GraphmlReader::open, const char*, const char**>,
                          guarded<&GraphmlReader::close, const char*>);
    XML_SetCharacterDataHandler(parser_.get(), guarded<&GraphmlReader::characters, const char*, int>);
  }

  Reading read() {
    constexpr std::size_t kBlock = 1 << 24;
    std::string_view rest = text_;
    do {
      const std::string_view block = rest.substr(0, kBlock);
      rest.remove_prefix(block.size());
      if (XML_Parse(parser_.get(), block.data(), block.size(), rest.empty()) != XML_STATUS_OK) fail_to_parse();
    } while (!rest.empty());
    if (graphs_ == 0) source_.fail("there is no <graph> element");
    return graph_.finish();
  }

 private:
  enum class Kind { kOther, kRoot, kKey, kDefault, kGraph, kNode, kEdge, kData };
  struct Element {
    Kind kind;
    Vertex node = kNoVertex;
  };

  // An exception must not pass through Expat's C code.
  template <auto Handler, class... Arguments>
  static void guarded(void* data, Arguments... arguments) {
    auto& reader = *static_cast<GraphmlReader*>(data);
    try {
      if (!reader.error_) (reader.*Handler)(arguments...);
    } catch (...) {
      reader.error_ = std::current_exception();
      XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
  }

  [[noreturn]] void fail_to_parse() const {
    if (error_) std::rethrow_exception(error_);
    const XML_Error code = XML_GetErrorCode(parser_.get());
    const bool early = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
    source_.fail(place(), early ? "the XML ends early: the file is truncated"
                                : "bad XML: " + std::string(XML_ErrorString(code)));
  }

  const char* place() const {
    return text_.data() + std::clamp<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0, text_.size());
  }

  const char* required(const char** attributes, const char* name) const {
    const char* value = find_attribute(attributes, name);
    if (value == nullptr) source_.fail(place(), "the element has no attribute " + shown(name));
    return value;
  }

  void open(const char* qualified_name, const char** attributes) {
    constexpr std::size_t kDeepest = 1000;
    if (open_.size() == kDeepest) source_.fail(place(), "elements are nested beyond the limit of 1000");
    open_.push_back(enter(local_name(qualified_name), attributes));
  }

  Element enter(std::string_view name, const char** attributes) {
    const auto is = [&](std::string_view other) { return same_word(name, other); };
    if (open_.empty()) {
      if (!is("graphml")) source_.fail(place(), "this is XML, but not GraphML: its root is " + shown(name));
      return {Kind::kRoot};
    }
    const Element parent = open_.back();
    if (parent.kind == Kind::kRoot && is("key")) return declare_key(attributes);
    if (parent.kind == Kind::kKey && is("default")) return start_value(Kind::kDefault, kNoVertex);
    if (parent.kind == Kind::kNode && is("data")) {
      const char* id = required(attributes, "key");
      const auto key = node_keys_.find(id);
      key_ = key != node_keys_.end() ? key->second : id;
      return start_value(Kind::kData, parent.node);
    }
    if (is("graph") && (parent.kind == Kind::kRoot || parent.kind == Kind::kNode || parent.kind == Kind::kEdge)) {
      if (parent.kind == Kind::kRoot && ++graphs_ > 1) source_.fail(place(), kSecondGraph);
      return {Kind::kGraph};
    }
    if (parent.kind != Kind::kGraph) return {Kind::kOther};
    if (is("node")) return {Kind::kNode, graph_.add_node(required(attributes, "id"), {place()})};
    if (is("hyperedge")) source_.fail(place(), "a hyperedge is not an edge of a graph");
    if (!is("edge")) return {Kind::kOther};
    const char* from = required(attributes, "source");
    graph_.add_edge(place(), from, required(attributes, "target"));
    return {Kind::kEdge};
  }

  Element declare_key(const char** attributes) {
    const char* domain = find_attribute(attributes, "for");
    if (domain != nullptr && !is_one_of(domain, {"node", "all"})) return {Kind::kOther};
    const char* id = required(attributes, "id");
    const char* name = find_attribute(attributes, "attr.name");
    key_ = node_keys_[id] = name != nullptr ? name : id;
    return {Kind::kKey};
  }

  Element start_value(Kind kind, Vertex node) {
    value_.clear();
    return {kind, node};
  }

  void characters(const char* text, int size) {
    const Kind kind = open_.empty() ? Kind::kOther : open_.back().kind;
    if (kind == Kind::kData || kind == Kind::kDefault) value_.append(text, size);
  }

  void close(const char* /*name*/) {
    const Element element = open_.back();
    open_.pop_back();
    if (element.kind == Kind::kData) graph_.set_attribute(graph_.node(element.node), place(), key_, value_);
    if (element.kind == Kind::kDefault && !trimmed(value_).empty()) graph_.set_default(place(), key_, value_);
  }

  const Source& source_;
  std::string_view text_;
  AttributedGraph graph_;
  // The text is UTF-8 by now, whatever it declares.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate("UTF-8"), XML_ParserFree};
  std::exception_ptr error_;
  std::vector<Element> open_;
  std::map<std::string, std::string, std::less<>> node_keys_;  // From id to name.
  std::string key_;
  std::string value_;
  int graphs_ = 0;
};

}  // namespace

bool is_xml(const Source& source) {
  const std::string_view text = trimmed(source.text);
  const auto opens = [&](std::string_view start) { return same_word(text.substr(0, start.size()), start); };
  return opens("<?") || opens("<!") || opens("<graphml") || opens("<html") || opens("<gexf");
}

Reading read_graphml(const Source& source) { return GraphmlReader(source).read(); }

}  // namespace wvc::input
