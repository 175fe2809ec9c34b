// Node-link JSON, as NetworkX, D3, rustworkx, Cytoscape, vis.js and graphology write it. It is streamed, so that a
// number keeps its exact text.
#include <nlohmann/json.hpp>

#include "solver/input/formats/attributed_graph.hpp"
#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

using Json = nlohmann::json;

// An iterator that shows how far the parser has come, which the library does not tell.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return **at; }
  Cursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const Cursor& other) const { return *at == *other.at; }

  const char** at;
};

class JsonReader final : public nlohmann::json_sax<Json> {
 public:
  explicit JsonReader(const Source& source) : source_(source), at_(source.text.data()), graph_(source, "") {}

  Reading read() {
    const char* end = source_.end();
    Json::sax_parse(Cursor{&at_}, Cursor{&end}, this, Json::input_format_t::json, true, /*ignore_comments=*/true);
    if (!has_nodes_ || !has_edges_) refuse_layout();
    return graph_.finish();
  }

  bool null() override { return parent() != Kind::kPair || value(""); }
  bool boolean(bool truth) override { return value(truth ? "true" : "false"); }
  bool number_integer(number_integer_t number) override { return value(std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override { return value(std::to_string(number)); }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override {
    std::string plain = text;
    std::ranges::replace(plain, ',', '.');  // The library puts in the locale's mark.
    return value(plain);
  }
  bool string(string_t& text) override { return value(text); }
  bool binary(binary_t& /*bytes*/) override { return true; }
  bool key(string_t& name) override {
    key_ = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(object_kind()); }
  bool start_array(std::size_t /*size*/) override { return open(array_kind()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& token, const Json::exception& error) override {
    if (contains(error.what(), "end of input;") || (at_ == source_.end() && token.starts_with('"'))) {
      fail("the JSON ends early: the file is truncated");
    }
    if (!has_nodes_ && !has_edges_) refuse_layout();
    fail("bad JSON at " + shown(source_.line_at(at_ - 1)));
  }

 private:
  // kData is an object in which a node or an edge keeps its attributes, and kTuple an id such as [0, 1].
  enum class Kind { kOther, kGraph, kNodes, kEdges, kAdjacency, kNeighbours, kNode, kEdge, kPair, kData, kTuple };

  // The node or edge that is being read.
  struct Item {
    Kind kind = Kind::kOther;
    AttributedGraph::Node node = {};
    std::optional<std::string> id = {};
    std::optional<std::string> name = {};
    std::optional<std::string> from = {};
    std::optional<std::string> to = {};
    AttributedGraph::Link link = {};
  };

  [[noreturn]] void fail(const std::string& cause) const { source_.fail(at_, cause); }

  [[noreturn]] void refuse_layout() const {
    fail(
        "this is JSON or a Python literal, but not one object with the lists 'nodes' and 'edges' or 'links'. "
        "Save the graph as networkx.node_link_data gives it, or its edges as CSV");
  }

  Kind parent() const { return open_.empty() ? Kind::kOther : open_.back(); }
  bool in_item() const { return parent() == Kind::kNode || parent() == Kind::kEdge || parent() == Kind::kData; }

  Kind object_kind() const {
    if (open_.empty()) return Kind::kGraph;
    switch (parent()) {
      // NetworkX keeps the graph's own attributes under 'graph', after 'multigraph'.
      case Kind::kGraph: return key_ == "elements" || (key_ == "graph" && !is_networkx_) ? Kind::kGraph : Kind::kOther;
      case Kind::kNodes: return Kind::kNode;
      case Kind::kEdges:
      case Kind::kNeighbours: return Kind::kEdge;
      case Kind::kNode:
      case Kind::kEdge: return is_one_of(key_, {"data", "attributes", "metadata"}) ? Kind::kData : Kind::kOther;
      case Kind::kPair: return item_.to ? Kind::kData : Kind::kEdge;
      default: return Kind::kOther;
    }
  }

  Kind array_kind() {
    if (open_.empty() || parent() == Kind::kNodes) refuse_layout();
    if (parent() == Kind::kGraph && key_ == "nodes") {
      if (std::exchange(has_nodes_, true)) fail(kSecondGraph);
      return Kind::kNodes;
    }
    if (parent() == Kind::kGraph && is_one_of(key_, {"edges", "links", "adjacency"})) {
      has_edges_ = true;
      return key_ == "adjacency" ? Kind::kAdjacency : Kind::kEdges;
    }
    if (parent() == Kind::kEdges) return Kind::kPair;
    if (parent() == Kind::kAdjacency) return Kind::kNeighbours;
    const bool is_id = parent() == Kind::kTuple || parent() == Kind::kPair || (in_item() && field() != nullptr);
    return is_id ? Kind::kTuple : Kind::kOther;
  }

  bool open(Kind kind) {
    constexpr std::size_t kDeepest = 1000;
    if (open_.size() == kDeepest) fail("lists and objects are nested beyond the limit of 1000");
    if (kind == Kind::kNode || kind == Kind::kEdge || kind == Kind::kPair) {
      if (item_.kind != Kind::kOther) refuse_layout();
      item_ = {kind == Kind::kNode ? Kind::kNode : Kind::kEdge, {at_}};
    }
    if (kind == Kind::kTuple) extend_tuple("(");
    open_.push_back(kind);
    return true;
  }

  bool close() {
    const Kind kind = open_.back();
    open_.pop_back();
    if (kind == Kind::kNode) add_node();
    if (kind == Kind::kEdge || kind == Kind::kPair) add_edge();
    if (kind == Kind::kNeighbours) ++lists_;
    if (kind == Kind::kTuple) tuple_ += ')';
    return kind != Kind::kTuple || parent() == Kind::kTuple || value(std::exchange(tuple_, ""));
  }

  void extend_tuple(std::string_view text) { (tuple_ += tuple_.empty() || tuple_.ends_with('(') ? "" : ", ") += text; }

  // Where the value of the current key belongs, if it identifies a node.
  std::optional<std::string>* field() {
    if (item_.kind == Kind::kNode) {
      if (key_ == "id" || (key_ == "key" && !item_.id)) return &item_.id;
      return key_ == "name" ? &item_.name : nullptr;
    }
    if (std::ranges::count(open_, Kind::kNeighbours) > 0) return key_ == "id" ? &item_.to : nullptr;
    if (key_ == "source" || (key_ == "from" && !item_.from)) return &item_.from;
    return key_ == "target" || (key_ == "to" && !item_.to) ? &item_.to : nullptr;
  }

  bool value(const std::string& text) {
    if (in_item()) {
      std::optional<std::string>* target = field();
      if (target != nullptr && (parent() != Kind::kData || !*target)) *target = text;
      if (item_.kind == Kind::kNode && key_ != "id") graph_.set_attribute(item_.node, at_, key_, text);
      if (item_.kind == Kind::kEdge) graph_.set_attribute(item_.link, key_, text);
    } else if (parent() == Kind::kTuple) {
      extend_tuple(text);
    } else if (parent() == Kind::kPair) {
      if (item_.to) fail("an edge in brackets must be a pair, with any attributes in an object after it");
      (item_.from ? item_.to : item_.from) = text;
    } else if (parent() == Kind::kNodes) {
      item_ = {Kind::kNode, {at_}, text};
      add_node();
    } else if (parent() == Kind::kEdges || parent() == Kind::kAdjacency || parent() == Kind::kNeighbours) {
      refuse_layout();
    } else if (parent() == Kind::kGraph && key_ == "multigraph") {
      is_networkx_ = true;
    }
    return true;
  }

  void add_node() {
    // Without ids, D3's links give the nodes by position, or else by name.
    const std::string position = std::to_string(ids_.size());
    if (!item_.id && item_.name) positions_.emplace(*item_.name, position);
    if (!item_.id && !item_.node.name && source_.options.name_key.empty()) item_.node.name = item_.name;
    graph_.add_node(ids_.emplace_back(item_.id.value_or(position)), std::move(item_.node));
    item_ = {};
  }

  void add_edge() {
    if (parent() == Kind::kNeighbours) {
      if (lists_ >= ids_.size()) fail("'adjacency' needs a node above it for each of its lists");
      item_.from = ids_[lists_];
    }
    if (!item_.from || !item_.to) fail("the edge needs a source and a target");
    graph_.add_edge({item_.node.place, id_of(*item_.from), id_of(*item_.to), std::move(item_.link.tested)});
    item_ = {};
  }

  const std::string& id_of(const std::string& end) const {
    const auto named = positions_.find(end);
    if (named == positions_.end() || named->second == end) return end;
    if (to_count(end).value_or(ids_.size()) < ids_.size()) {
      fail("is " + shown(end) + " the name of a node, or its position? Give the nodes an 'id'");
    }
    return named->second;
  }

  const Source& source_;
  const char* at_;
  AttributedGraph graph_;
  std::vector<Kind> open_;
  std::string key_;
  std::string tuple_;
  Item item_;
  std::vector<std::string> ids_;
  std::unordered_map<std::string, std::string> positions_;  // Of the nodes that have a name but no id.
  std::size_t lists_ = 0;
  bool has_nodes_ = false;
  bool has_edges_ = false;
  bool is_networkx_ = false;
};

// Python writes NaN and Infinity, which JSON lacks. As strings they do harm only where a weight is expected.
std::string with_quoted_constants(std::string_view text) {
  std::string result;
  for (bool in_string = false; !text.empty();) {
    std::size_t length = in_string && text.front() == '\\' ? 2 : 1;
    const char* quote = "";
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!in_string && text.starts_with(word)) std::tie(length, quote) = std::pair(word.size(), "\"");
    }
    in_string ^= text.front() == '"';
    result.append(quote).append(text.substr(0, length)).append(quote);
    text.remove_prefix(std::min(length, text.size()));
  }
  return result;
}

}  // namespace

// A row of an edge list may stand in brackets too, but holds no further ones.
bool is_json(const Source& source) {
  std::string_view text = trimmed(source.text);
  while (text.starts_with("//")) text = trimmed(text.substr(first_line(text).size()));
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const std::string_view line = trimmed(first_line(text).substr(1));
  if (line.empty() || line[0] == '[' || line[0] == '{' || line[0] == '(') return true;
  return text[0] == '{' && (line[0] == '"' || line[0] == '}' || contains(line.substr(0, line.find('}')), ":"));
}

std::optional<std::vector<std::string>> json_names(std::string_view text) {
  const Json value = Json::parse(text, nullptr, /*allow_exceptions=*/false);
  if (value.is_string()) return std::vector{value.get<std::string>()};
  const auto list = value.find(value.contains("cover") ? "cover" : "vertices");
  if (list == value.end() || !list->is_array()) return std::nullopt;
  std::vector<std::string> names;
  for (const Json& name : *list) {
    if (!name.is_string() && !name.is_number_unsigned()) return std::nullopt;
    names.push_back(name.is_string() ? name.get<std::string>() : std::to_string(name.get<std::uint64_t>()));
  }
  return names;
}

Reading read_json(const Source& source) {
  if (!contains(source.text, "NaN") && !contains(source.text, "Infinity")) return JsonReader(source).read();
  const std::string text = with_quoted_constants(source.text);
  return JsonReader({source.name, text, source.options, source.notify}).read();
}

}  // namespace wvc::input
