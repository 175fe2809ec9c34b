// LGL: a line '# NAME' for a vertex, and below it a line for each neighbour, which may give the edge a weight.
#include "solver/input/common/cells.hpp"
#include "solver/input/common/named_graph.hpp"
#include "solver/input/formats/formats.hpp"

namespace wvc::input {

// With weights it is also an edge list with comments. What sets it apart is comments that look like its names.
bool is_lgl(const Source& source) {
  if (has_extension(source.name, {".lgl"})) return true;
  if (!trimmed(source.text).starts_with("# ")) return false;
  std::string_view head;
  std::string_view neighbour;
  std::size_t rows = 0;
  bool weighted = false;
  Scanner in(source);
  do {
    const std::string_view name = in.token();
    const std::string_view second = in.token();
    if (name.empty()) continue;
    if (in.more() || (name == "#" && second.empty()) || contains_any(name, ",;|")) return false;
    if (name == "#") {
      head = second;
      continue;
    }
    if (!second.empty() && (!is_number(second) || is_number(name) != is_number(head))) return false;
    neighbour = name;
    weighted |= !second.empty();
    ++rows;
  } while (in.next_line());
  if (weighted) {
    source.fail(
        source.text.data(),
        "is this LGL, in which '# NAME' starts the neighbours of a vertex, or an edge list with comments? Use " +
            source.option("format", "lgl") + " or " + source.option("format", "edges"));
  }
  // One word below a comment may be graph6, which seldom looks like a name.
  const auto is_plain = [](char c) { return is_digit(c) || (c >= 'a' && c <= 'z'); };
  return rows > 1 || (rows == 1 && std::ranges::all_of(neighbour.substr(1), is_plain));
}

Reading read_lgl(const Source& source) {
  NamedGraph graph(source);
  Vertex head = kNoVertex;
  Scanner in(source);
  do {
    const std::string_view name = in.token();
    if (name == "#") {
      if (!in.more()) in.unexpected("", "a vertex");
      head = graph.add_vertex(in.token());
    } else if (!name.empty()) {
      if (head == kNoVertex) in.unexpected(name, "'# NAME'");
      graph.add_edge(head, name);
      if (in.more()) in.weight();
    }
    in.expect_line_end();
  } while (in.next_line());
  if (head == kNoVertex) source.fail("the file is empty");
  return std::move(graph).finish();
}

}  // namespace wvc::input
