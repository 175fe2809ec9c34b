// The Trivial Graph Format: lines 'ID LABEL', a line '#', and lines 'ID ID LABEL'. The labels may be left out.
#include "solver/input/formats/attributed_graph.hpp"
#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

// Visits the lines that are not empty, up to a line '#' or the end. It stops where `visit` returns false.
bool all_lines(Scanner& in, auto visit) {
  do {
    if (in.rest_of_line() == "#") return true;
    if (in.more() && !visit()) return false;
  } while (in.next_line());
  return true;
}

}  // namespace

// An edge list may have an empty comment too. But there, what follows the first name is a vertex.
bool is_tgf(const Source& source) {
  if (has_extension(source.name, {".tgf"})) return true;
  if (!contains(source.text, "#")) return false;
  NameIndex ids(source.text.size());
  std::vector<std::string_view> labels;
  Scanner in(source);
  const bool has_nodes = all_lines(in, [&] {
    if (in.peek() == '#' || ids.find_or_add(in.token()) != labels.size()) return false;
    labels.push_back(Scanner(in).token());
    return true;
  });
  if (!has_nodes || labels.empty() || in.rest_of_line() != "#") return false;
  const auto is_id = [&](std::string_view name) { return ids.find(name) != kNoVertex; };
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (ids.find(labels[v]) != v && (is_id(labels[v]) || all_digits(labels[v]))) return false;
  }
  std::size_t edges = 0;
  return in.next_line() && all_lines(in, [&] { return ++edges > 0 && is_id(in.token()) && is_id(in.token()); }) &&
         (edges > 0 || all_digits(ids.names().front()));
}

Reading read_tgf(const Source& source) {
  AttributedGraph graph(source, "label");
  Scanner in(source);
  all_lines(in, [&] {
    AttributedGraph::Node node{in.place()};
    const std::string_view id = in.token();
    if (in.more()) graph.set_attribute(node, in.place(), "label", in.rest_of_line());
    graph.add_node(id, std::move(node));
    return true;
  });
  if (in.rest_of_line() != "#") in.fail("the file ends before the line '#' that starts the edges: it may be truncated");
  in.next_line();
  all_lines(in, [&] {
    const std::string_view from = in.token();
    if (!in.more()) in.unexpected("", "the other end of the edge");
    AttributedGraph::Link link{in.place(), std::string(from), std::string(in.token())};
    if (in.more()) graph.set_attribute(link, "label", in.rest_of_line());
    graph.add_edge(std::move(link));
    return true;
  });
  if (in.rest_of_line() == "#") in.fail(kSecondGraph);
  return graph.finish();
}

}  // namespace wvc::input
