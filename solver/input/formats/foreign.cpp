// Text formats that wvc knows only by name. Most of them would otherwise pass for a table.
#include <array>

#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

// The start of a text, after any comments.
struct Opening {
  const Source& source;
  std::string_view line;
  std::string_view word;
  std::string_view second_word;
  std::string_view third_line;
  std::string_view text;  // A page of it.

  bool starts(std::string_view start) const { return starts_with_word(line, start); }
};

Opening opening_of(const Source& source) {
  constexpr std::size_t kPage = 2000;
  Scanner in(source);
  while (in.find_text() && (in.rest_of_line().starts_with("//") || in.rest_of_line().starts_with("/*"))) {
    const std::string_view rest(in.place(), source.end());
    const std::size_t end =
        rest.starts_with("//") ? first_line(rest).size() : std::min(rest.find("*/"), rest.size() - 2) + 2;
    in = Scanner(source, in.place() + end);
  }
  Opening opening{.source = source,
                  .line = in.rest_of_line(),
                  .word = {},
                  .second_word = {},
                  .third_line = {},
                  .text = {in.place(), std::min(kPage, in.bytes_left())}};
  opening.word = in.token();
  opening.second_word = in.token();
  if (in.next_line() && in.next_line()) opening.third_line = in.rest_of_line();
  return opening;
}

bool is_dot(const Opening& start) {
  const std::string_view head = trimmed(start.text.substr(0, start.text.find('{')));
  const bool opens = head.size() < trimmed(start.text).size() && first_line(head) == head &&
                     !contains(start.line, "{'") && !start.line.ends_with(" {}");
  return opens && is_one_of(start.word.substr(0, start.word.find('{')), {"graph", "digraph", "strict"});
}

bool is_harwell_boeing(const Opening& start) {
  return is_one_of(start.third_line.substr(0, 4), {"rua ", "rsa ", "iua ", "isa ", "pua ", "psa ", "cua ", "csa "}) &&
         contains(start.text, "I") && contains(start.text, ")");
}

struct Foreign {
  const char* name;
  const char* remedy;
  bool (*evidence)(const Opening&);
};

constexpr const char* kThroughGephi = "Open it in Gephi, and export it as GEXF";
constexpr const char* kAsCsv = "Save the edges as CSV, one in a row";

constexpr std::array<Foreign, 21> kForeign = {{
    {"Graphviz's DOT", "Convert it to GML with Graphviz's 'gv2gml FILE'", is_dot},
    {"a certificate", "Give the graph, or use wvc-check",
     [](const Opening& start) { return start.word == "wvc-certificate"; }},
    {"GDF", kThroughGephi, [](const Opening& start) { return start.starts("nodedef>") || start.starts("edgedef>"); }},
    {"UCINET's DL", kThroughGephi,
     [](const Opening& start) {
       return is_one_of(start.word, {"dl", "dl,"}) && contains(start.text, "=") && contains(start.text, ":");
     }},
    {"Netdraw's VNA", kThroughGephi,
     [](const Opening& start) { return start.starts("*node ") || start.starts("*tie "); }},
    {"Tulip's TLP", kThroughGephi, [](const Opening& start) { return start.word == "(tlp"; }},
    {"LEDA's format", "Save the graph as GML or GraphML",
     [](const Opening& start) { return start.word == "LEDA.GRAPH"; }},
    {"SteinLib's STP", "Keep the rows that start with E, without that letter",
     [](const Opening& start) { return start.word == "33D32945"; }},
    {"TSPLIB", kAsCsv,
     [](const Opening& start) { return contains(start.text, "DIMENSION") && contains(start.text, "_SECTION"); }},
    {"a Harwell-Boeing matrix", "Convert it with scipy.io.hb_read and scipy.io.mmwrite", is_harwell_boeing},
    {"Mermaid", kAsCsv,
     [](const Opening& start) {
       return is_one_of(start.word, {"graph", "flowchart"}) &&
              is_one_of(start.second_word.substr(0, 2), {"td", "tb", "bt", "lr", "rl"}) && contains(start.text, "--");
     }},
    {"what igraph prints", "Save the graph with write_graphml",
     [](const Opening& start) { return start.word == "IGRAPH" && contains(start.line, "--"); }},
    {"what R prints of a tibble", "Save it with write_csv",
     [](const Opening& start) { return trimmed(start.source.text).starts_with("# A tibble: "); }},
    {"Cytoscape's table of edges, with both ends in one field", "Export the network as SIF or GraphML",
     [](const Opening& start) { return contains(start.line, "shared interaction") && !contains(start.line, "ource"); }},
    {"a GAL file of neighbours", "Save libpysal's to_adjlist as CSV",
     [](const Opening& start) { return has_extension(start.source.name, {".gal"}); }},
    {"a GWT file of neighbours", "Remove its first line, and give it another name",
     [](const Opening& start) { return has_extension(start.source.name, {".gwt"}) && start.word == "0"; }},
    {"PLINK's list of samples or variants", "Give a table of pairs, as from 'plink2 --make-king-table'",
     [](const Opening& start) {
       return has_extension(start.source.name, {".fam", ".psam", ".bim", ".pvar"});
     }},
    {"LaTeX", kAsCsv, [](const Opening& start) { return start.starts("\\begin{") || start.starts("\\documentclass"); }},
    {"RDF in Turtle", kAsCsv, [](const Opening& start) { return start.word == "@prefix"; }},
    {"a drawing in text", "Save the graph with networkx.write_graphml",
     [](const Opening& start) { return start.starts("\u2559") || start.starts("\u255F") || start.starts("+-- "); }},
    {"what Python prints for an empty table or a sparse matrix", "Use to_csv or scipy.io.mmwrite",
     [](const Opening& start) {
       return start.line == "Empty DataFrame" || (start.starts("<") && contains(start.line, " sparse "));
     }},
}};

}  // namespace

void refuse_foreign_formats(const Source& source) {
  const Opening start = opening_of(source);
  for (const auto& [name, remedy, evidence] : kForeign) {
    if (evidence(start))
      source.fail(start.text.data(), std::string("this is ") + name + ", which wvc does not read. " + remedy);
  }
}

}  // namespace wvc::input
