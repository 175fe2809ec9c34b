#include "solver/explain/dot.hpp"

#include <algorithm>

#include "solver/output/names.hpp"
#include "solver/output/text_writer.hpp"

namespace wvc::explain {
namespace {

// Only a name with control characters needs quoting here.
std::string printable(const std::string& name) {
  std::string quoted = output::json_string(name);
  const auto escaped = std::ranges::count_if(name, [](char c) { return c == '"' || c == '\\'; });
  return quoted.size() == name.size() + escaped + 2 ? name : quoted;
}

std::string shortened(const std::string& text) {
  std::size_t length = 120;
  if (text.size() <= length) return text;
  while (length > 0 && (text[length] & 0xC0) == 0x80) --length;  // Not inside a UTF-8 character.
  return text.substr(0, length) + "...";
}

}  // namespace

std::string dot_label(const std::vector<std::string>& lines) {
  std::string label = "\"";
  for (const std::string& line : lines) {
    if (&line != &lines.front()) label += "\\n";
    for (const char c : shortened(line)) {
      if (c == '"' || c == '\\') label += '\\';
      label += c;
      if (c == '&') label += "amp;";  // Graphviz reads HTML entities in every label.
    }
  }
  return label + '"';
}

void draw_graph(const Instance& instance, std::span<const Vertex> chosen, const std::string& caption, Sink& sink) {
  constexpr std::size_t kMostForNeato = 300;
  // An edge that runs behind a vertex seems to end there. To bend edges around vertices is slow, though.
  constexpr std::size_t kMostBentEdges = 300;
  const bool bend = instance.size() <= kMostForNeato && instance.edges.size() <= kMostBentEdges;
  output::TextWriter out(sink);
  out << "graph {\n  layout=" << (instance.size() <= kMostForNeato ? "neato" : "sfdp") << (bend ? "; splines=true" : "")
      << "; overlap=false; sep=\"+12\"; outputorder=edgesfirst; pad=0.2; size=\"40,40\";\n"
      << "  fontname=Helvetica; label=" << dot_label({"", caption}) << ";\n"
      << "  node [fontname=Helvetica, fontsize=11, margin=0.04, width=0.5, style=filled, fillcolor=white];\n"
      << "  edge [color=gray45];\n";

  const bool weighted = std::ranges::any_of(instance.weights, [](const Rational& weight) { return weight != 1; });
  for (Vertex v = 0; v < instance.size(); ++v) {
    std::vector<std::string> lines = {printable(instance.name(v))};
    if (weighted) lines.push_back('(' + instance.weights[v].str() + ')');
    out << "  " << std::uint64_t{v} + 1 << " [label=" << dot_label(lines);
    if (std::ranges::binary_search(chosen, v)) out << ", fillcolor=\"#1f5fa8\", fontcolor=white";
    out << "];\n";
  }

  std::vector<Edge> edges;
  edges.reserve(instance.edges.size());
  for (const auto [u, v] : instance.edges) edges.push_back({std::min(u, v), std::max(u, v)});
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  for (const auto [u, v] : edges) out << "  " << std::uint64_t{u} + 1 << " -- " << std::uint64_t{v} + 1 << ";\n";
  out << "}\n";
  out.flush();
}

}  // namespace wvc::explain
