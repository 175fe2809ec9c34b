#include "solver/input/formats/xml.hpp"

#include <expat.h>

#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

constexpr const char* kExpand = "wvc opens no other file: join them first, with 'xmllint --noent --loaddtd --xinclude'";

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

std::string_view xml_name(std::string_view text) {
  const auto in_name = [](char c) {
    return is_letter(c) || is_digit(c) || (c & 0x80) != 0 || contains("_-.:", {&c, 1});
  };
  return text.substr(0, std::ranges::find_if_not(text, in_name) - text.begin());
}

}  // namespace

// An exception must not pass through Expat's C code.
template <auto Handler, class... Arguments>
void XmlReader::guarded(void* data, Arguments... arguments) {
  auto& reader = *static_cast<XmlReader*>(data);
  try {
    if (!reader.error_) (reader.*Handler)(arguments...);
  } catch (...) {
    reader.error_ = std::current_exception();
    XML_StopParser(reader.parser_.get(), XML_FALSE);
  }
}

// The text is UTF-8 by now, whatever it declares.
XmlReader::XmlReader(const Source& source)
    : source_(source), document_(trimmed(source.text)), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
  XML_Parser parser = parser_.get();
  if (parser == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser, this);
  XML_SetElementHandler(parser, guarded<&XmlReader::start_element, const char*, const char**>,
                        guarded<&XmlReader::end_element, const char*>);
  XML_SetCharacterDataHandler(parser, guarded<&XmlReader::characters, const char*, int>);
  XML_SetExternalEntityRefHandler(parser, [](XML_Parser from, const char*, const char*, const char* path, const char*) {
    guarded<&XmlReader::external_entity>(XML_GetUserData(from), path);
    return int{XML_STATUS_ERROR};
  });
  XML_SetEntityDeclHandler(parser, [](void* data, const char* name, int is_parameter, auto...) {
    if (is_parameter == 0) guarded<&XmlReader::declare_entity>(data, name);
  });
  XML_SetNotStandaloneHandler(parser, [](void* data) {
    static_cast<XmlReader*>(data)->has_unread_declarations_ = true;
    return int{XML_STATUS_OK};
  });
}

void XmlReader::parse() {
  constexpr std::size_t kBlock = 1 << 24;
  std::string_view rest = document_;
  do {
    const std::string_view block = rest.substr(0, kBlock);
    rest.remove_prefix(block.size());
    if (XML_Parse(parser_.get(), block.data(), block.size(), rest.empty()) != XML_STATUS_OK) fail_to_parse();
  } while (!rest.empty());
}

void XmlReader::fail_to_parse() const {
  if (error_) std::rethrow_exception(error_);
  const XML_Error code = XML_GetErrorCode(parser_.get());
  const bool early = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
  source_.fail(place(),
               early ? "the XML ends early: the file is truncated" : "bad XML: " + std::string(XML_ErrorString(code)));
}

const char* XmlReader::place() const {
  return document_.data() + std::clamp<XML_Index>(XML_GetCurrentByteIndex(parser_.get()), 0, document_.size());
}

const char* XmlReader::attribute(std::string_view name) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (same_word(pair[0], name)) return pair[1];
  }
  return nullptr;
}

const char* XmlReader::required(const char* name) const {
  const char* value = attribute(name);
  if (value == nullptr) source_.fail(place(), "the element has no attribute " + shown(name));
  return value;
}

void XmlReader::keep_text() {
  kept_.clear();
  kept_depth_ = depth_;
}

// Expat could resolve the prefixes, but would then refuse the many files that use one without declaring it.
void XmlReader::start_element(const char* qualified_name, const char** attributes) {
  constexpr std::size_t kDeepest = 1000;
  if (++depth_ > kDeepest) source_.fail(place(), "elements are nested beyond the limit of 1000");
  attributes_ = attributes;
  for (; *attributes != nullptr; attributes += 2) {
    const std::string_view key = attributes[0];
    if (key.starts_with("xmlns:")) bindings_.push_back({depth_, std::string(local_name(key)) + ':', attributes[1]});
    if (key == "xmlns") bindings_.push_back({depth_, "", attributes[1]});
  }
  if (bindings_.size() > kDeepest) source_.fail(place(), "more than the limit of 1000 namespaces are in force");
  const std::string_view name = local_name(qualified_name);
  const std::string_view space = space_of(qualified_name);
  if (depth_ == 1) {
    root_space_ = space;
    if (has_unread_declarations_) require_declared_entities();
  }
  if (name == "include" && (contains(space, "XInclude") || attribute("href") != nullptr)) {
    source_.fail(place(), std::string("XInclude leaves a part of the graph to another file. ") + kExpand);
  }
  open(space.empty() || root_space_.empty() || space == root_space_ ? name : "");
}

std::string_view XmlReader::space_of(std::string_view qualified_name) const {
  const std::string_view prefix = qualified_name.substr(0, qualified_name.rfind(':') + 1);
  const auto binding = std::ranges::find(bindings_.rbegin(), bindings_.rend(), prefix, &Binding::prefix);
  return binding == bindings_.rend() ? std::string_view() : binding->space;
}

void XmlReader::end_element(const char* /*name*/) {
  close();
  if (kept_depth_ == depth_) kept_depth_ = 0;
  while (!bindings_.empty() && bindings_.back().depth == depth_) bindings_.pop_back();
  --depth_;
}

void XmlReader::characters(const char* text, int size) {
  if (kept_depth_ == depth_) kept_.append(text, size);
}

void XmlReader::external_entity(const char* path) const {
  source_.fail(place(), "an external entity leaves a part of the graph to " + shown(path) + ". " + kExpand);
}

// Where a DTD is not read, Expat drops the entities that it does not know, and within an attribute it does not tell.
void XmlReader::require_declared_entities() const {
  for (std::size_t at = document_.find('&'); at != kNone; at = document_.find('&', at + 1)) {
    const std::string_view name = xml_name(document_.substr(at + 1));
    if (name.empty() || !document_.substr(at + 1 + name.size()).starts_with(';') || entities_.contains(name)) continue;
    source_.fail(name.data(), "the entity " + shown(name) + " is not declared in this file. " + kExpand);
  }
}

std::string_view xml_root(std::string_view text) {
  if (!trimmed(text).starts_with('<')) return "";
  for (std::size_t at = text.find('<'); at != kNone; at = text.find('<', at + 1)) {
    if (text.substr(at).starts_with("<!--")) at = std::min(text.find("-->", at), text.size() - 1);
    if (const std::string_view name = xml_name(text.substr(at + 1)); !name.empty()) return local_name(name);
  }
  return "";
}

// An edge list may have names such as <a>, but none with attributes.
bool is_xml(const Source& source) {
  const std::string_view text = trimmed(source.text);
  if (text.starts_with("<?") || text.starts_with("<!")) return true;
  const std::string_view root = xml_root(text);
  if (root.empty()) return false;
  const std::string_view tag = text.substr(0, text.find('>'));
  return is_one_of(root, {"graphml", "html", "table", "gxl", "graph"}) ||
         (contains_any(tag, " \t\r\n") && (contains(tag, "=\"") || contains(tag, "='")));
}

}  // namespace wvc::input
