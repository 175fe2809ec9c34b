// GML: keys, each with a number, a string, or a list of keys and values in square brackets.
#include <array>
#include <charconv>

#include "solver/input/formats/attributed_graph.hpp"
#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

std::string utf8(std::uint32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  const int tails = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  std::string bytes(1, static_cast<char>(0xFF80 >> tails | code >> 6 * tails));
  for (int i = tails - 1; i >= 0; --i) bytes += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
  return bytes;
}

// GML takes its names for the characters from 160 to 255 from HTML.
constexpr std::array<std::string_view, 96> kLatin1 = {
    "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",    "copy",   "ordf",
    "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn", "sup2",   "sup3",   "acute",  "micro",
    "para",   "middot", "cedil",  "sup1",   "ordm",   "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave",
    "Aacute", "Acirc",  "Atilde", "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",
    "Igrave", "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde", "Ouml",
    "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",  "szlig",  "agrave", "aacute",
    "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil", "egrave", "eacute", "ecirc",  "euml",   "igrave",
    "iacute", "icirc",  "iuml",   "eth",    "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide",
    "oslash", "ugrave", "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"};

// The character for "amp", "eacute", "#233" or "#xE9". Empty if there is none.
std::string entity(std::string_view name) {
  for (const std::string_view known : {"&amp", "\"quot", "<lt", ">gt", "'apos"}) {
    if (name == known.substr(1)) return {known.front()};
  }
  if (const auto known = std::ranges::find(kLatin1, name); known != kLatin1.end()) {
    return utf8(160 + (known - kLatin1.begin()));
  }
  if (!name.starts_with('#')) return "";
  const bool hex = name.starts_with("#x");
  std::uint32_t code = 0;
  const char* end = name.data() + name.size();
  const bool whole = std::from_chars(name.data() + 1 + hex, end, code, hex ? 16 : 10).ptr == end;
  return whole && code > 0 && code <= 0x10FFFF && (code < 0xD800 || code >= 0xE000) ? utf8(code) : "";
}

std::string unquoted(std::string_view value) {
  if (!value.starts_with('"')) return std::string(value);
  constexpr std::size_t kLongestEntity = 12;
  std::string text;
  for (value = value.substr(1, value.size() - 2); !value.empty();) {
    const std::size_t end = value.front() == '&' ? value.substr(0, kLongestEntity).find(';') : std::string_view::npos;
    const std::string character = end != std::string_view::npos ? entity(value.substr(1, end - 1)) : "";
    text += character.empty() ? value.substr(0, 1) : character;
    value.remove_prefix(character.empty() ? 1 : end + 1);
  }
  return text;
}

class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) {}

  // Empty at the end of the text. A string keeps its quotes, and lacks the second if it is never closed.
  std::string_view next() {
    while (!rest_.empty() && (is_space(rest_.front()) || rest_.front() == '#')) {
      take(rest_.front() == '#' ? rest_.find_first_of("\r\n") : 1);
    }
    if (rest_.starts_with('"')) return take(std::min(rest_.find('"', 1), rest_.size()) + 1);
    if (rest_.starts_with('[') || rest_.starts_with(']')) return take(1);
    const auto ends_word = [](char c) { return is_space(c) || c == '[' || c == ']' || c == '"'; };
    return take(std::ranges::find_if(rest_, ends_word) - rest_.begin());
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view rest_;
};

class GmlReader {
 public:
  explicit GmlReader(const Source& source) : source_(source), tokens_(source.text), graph_(source, "label") {}

  Reading read() {
    int graphs = 0;
    for (std::string_view key = tokens_.next(); !key.empty(); key = tokens_.next()) {
      const std::string_view value = value_of(key);
      if (value != "[") continue;
      if (!same_word(key, "graph")) {
        skip_list();
      } else if (++graphs > 1) {
        source_.fail(key.data(), kSecondGraph);
      } else {
        read_graph();
      }
    }
    if (graphs == 0) source_.fail("there is no 'graph [ ... ]'");
    return graph_.finish();
  }

 private:
  std::string_view token() {
    const std::string_view token = tokens_.next();
    if (token.empty() || (token.front() == '"' && (token.size() == 1 || token.back() != '"'))) {
      source_.fail(token.data(), "the file ends within a list or a string: it is truncated");
    }
    return token;
  }

  std::string_view value_of(std::string_view key) {
    if (!is_letter(key.front()) && key.front() != '_')
      source_.fail(key.data(), "expected a key, but found " + shown(key));
    const std::string_view value = token();
    if (value == "]") source_.fail(key.data(), "the key " + shown(key) + " has no value");
    return value;
  }

  void skip_list() {
    for (std::size_t depth = 1; depth > 0;) {
      const std::string_view next = token();
      depth += (next == "[") - (next == "]");
    }
  }

  // Visits the keys of a list that have a number or a string.
  void read_plain_values(auto visit) {
    for (std::string_view key = token(); key != "]"; key = token()) {
      const std::string_view value = value_of(key);
      value == "[" ? skip_list() : visit(key, unquoted(trimmed(value)));
    }
  }

  void set_once(std::optional<std::string>& field, std::string_view key, std::string value) const {
    if (field) source_.fail(key.data(), "the key " + shown(key) + " is given twice");
    field = std::move(value);
  }

  void read_graph() {
    for (std::string_view key = token(); key != "]"; key = token()) {
      if (value_of(key) != "[") continue;
      if (same_word(key, "graph")) source_.fail(key.data(), kSecondGraph);
      same_word(key, "node") ? read_node(key.data()) : same_word(key, "edge") ? read_edge(key.data()) : skip_list();
    }
  }

  void read_node(const char* place) {
    AttributedGraph::Node node{place};
    std::optional<std::string> id;
    read_plain_values([&](std::string_view key, std::string value) {
      same_word(key, "id") ? set_once(id, key, std::move(value)) : graph_.set_attribute(node, key.data(), key, value);
    });
    if (!id) source_.fail(place, "the node has no id");
    graph_.add_node(*id, std::move(node));
  }

  void read_edge(const char* place) {
    AttributedGraph::Link link{place};
    std::optional<std::string> from;
    std::optional<std::string> to;
    read_plain_values([&](std::string_view key, std::string value) {
      if (!is_one_of(key, {"source", "target"})) return graph_.set_attribute(link, key, value);
      set_once(same_word(key, "source") ? from : to, key, std::move(value));
    });
    if (!from || !to) source_.fail(place, "the edge needs a source and a target");
    link.from = std::move(*from);
    link.to = std::move(*to);
    graph_.add_edge(std::move(link));
  }

  const Source& source_;
  Tokens tokens_;
  AttributedGraph graph_;
};

}  // namespace

bool is_gml(const Source& source) {
  constexpr int kMostKeys = 10;
  Tokens tokens(source.text);
  for (int i = 0; i < kMostKeys; ++i) {
    const std::string_view key = tokens.next();
    const std::string_view value = tokens.next();
    if (same_word(key, "graph") && value == "[") return true;
    if (same_word(key, "creator") && value.starts_with('"') && i == 0) return true;
  }
  return false;
}

Reading read_gml(const Source& source) { return GmlReader(source).read(); }

}  // namespace wvc::input
