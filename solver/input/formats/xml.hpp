#pragma once

#include <exception>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "solver/input/common/source.hpp"

struct XML_ParserStruct;

namespace wvc::input {

// Streams XML through Expat, which limits the growth of entities. No other file is ever opened, so a document that
// leaves a part of itself to one is refused.
class XmlReader {
 public:
  explicit XmlReader(const Source& source);
  virtual ~XmlReader() = default;

 protected:
  void parse();

  // `name` has no prefix. It is empty for an element from another namespace than the root's.
  virtual void open(std::string_view name) = 0;
  virtual void close() = 0;

  // Of the element that is being opened. Null if it has none.
  const char* attribute(std::string_view name) const;
  const char* required(const char* name) const;
  // Has the text of the element that is being opened kept for `text`.
  void keep_text();
  const std::string& text() const { return kept_; }
  const char* place() const;

  const Source& source_;

 private:
  struct Binding {
    std::size_t depth;
    std::string prefix;
    std::string space;
  };

  template <auto Handler, class... Arguments>
  static void guarded(void* data, Arguments... arguments);
  void start_element(const char* qualified_name, const char** attributes);
  void end_element(const char* name);
  void characters(const char* text, int size);
  void external_entity(const char* path) const;
  void declare_entity(const char* name) { entities_.emplace(name); }
  std::string_view space_of(std::string_view qualified_name) const;
  void require_declared_entities() const;
  [[noreturn]] void fail_to_parse() const;

  std::string_view document_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::exception_ptr error_;
  const char** attributes_ = nullptr;
  std::size_t depth_ = 0;
  std::size_t kept_depth_ = 0;
  std::string kept_;
  std::vector<Binding> bindings_;
  std::string root_space_;
  std::set<std::string, std::less<>> entities_ = {"amp", "lt", "gt", "quot", "apos"};
  bool has_unread_declarations_ = false;
};

// The name of the first element, without its prefix. Empty if the text does not start as XML does.
std::string_view xml_root(std::string_view text);

}  // namespace wvc::input
