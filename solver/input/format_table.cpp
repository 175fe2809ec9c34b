// Every format, with its names, its evidence and its reader.
#include "solver/input/format_table.hpp"

#include <array>

#include "solver/input/bytes/encoding.hpp"
#include "solver/input/formats/core_header.hpp"
#include "solver/input/formats/formats.hpp"
#include "solver/input/tables/tables.hpp"

namespace wvc::input {
namespace {

// The text in the three forms that the formats take. Each is made when it is first needed, since DIMACS and METIS may
// hold any bytes in a comment, and are read fastest as they are.
class Input {
 public:
  Input(Source& source, std::string& storage) : source_(source), storage_(storage) {}

  const Source& bytes() const { return source_; }
  const Source& text() {
    if (!is_text_) ensure_utf8(source_, storage_);
    is_text_ = true;
    return source_;
  }
  const Table& table() { return table_ ? *table_ : table_.emplace(text(), Table::kGraph); }

  std::optional<Reading> metis;  // To find that a file is METIS is to read it.

 private:
  Source& source_;
  std::string& storage_;
  bool is_text_ = false;
  std::optional<Table> table_;
};

template <auto Function>
auto on_bytes(Input& input) {
  return Function(input.bytes());
}
template <auto Function>
auto on_text(Input& input) {
  return Function(input.text());
}
template <auto Function>
auto on_table(Input& input) {
  return Function(input.table());
}

// A shape that the rows suggest gives way to the columns that the user chose.
template <auto Function>
bool has_shape(Input& input) {
  return input.bytes().options.columns.empty() && Function(input.table());
}

template <auto Refuse>
bool refused(Input& input) {
  Refuse(input.text());
  return false;
}

bool never(Input& /*input*/) { return false; }
bool always(Input& /*input*/) { return true; }

bool is_any_dimacs(const Source& source) { return is_binary_dimacs(source) || is_dimacs(source); }
Reading read_any_dimacs(const Source& source) {
  return is_binary_dimacs(source) ? read_binary_dimacs(source) : read_dimacs(source);
}

// Another format's banner is a comment to the checkers, which would take the file for METIS if it is valid as that.
bool is_valid_metis(Input& input) {
  const Source& source = input.bytes();
  input.metis = try_metis(source);
  if (!input.metis) return false;
  const char* other = is_matrix_market(source)            ? "matrix-market"
                      : announces_adjacency_lists(source) ? "adjacency-list"
                      : announces_edge_list(source)       ? "edges"
                                                          : nullptr;
  if (other == nullptr) return true;
  source.fail("the file is valid METIS under the banner of another format. Use " + source.option("format", "metis") +
              " or " + source.option("format", other));
}
Reading take_metis(Input& input) { return input.metis ? std::move(*input.metis) : read_metis(input.bytes()); }

struct FormatRow {
  Format format;
  std::array<std::string_view, 3> names;
  bool (*evidence)(Input&);
  Reading (*read)(Input&);
};

// The stronger the evidence, the earlier its row. A row without a name is more evidence for a format, or only refuses.
constexpr std::array<FormatRow, 23> kFormats = {{
    // A header, or the validity of the whole.
    {Format::kDimacs, {"dimacs", "pace"}, on_bytes<is_any_dimacs>, on_bytes<read_any_dimacs>},
    {Format::kMetis, {"metis"}, is_valid_metis, take_metis},
    {Format::kMatrixMarket, {"matrix-market"}, on_bytes<is_matrix_market>, on_bytes<read_matrix_market>},
    // A syntax.
    {Format::kGexf, {"gexf"}, on_text<is_gexf>, on_text<read_gexf>},
    {Format::kGraphml, {"graphml"}, on_text<is_xml>, on_text<read_graphml>},
    {Format::kGml, {"gml"}, on_text<is_gml>, on_text<read_gml>},
    {Format::kLgl, {"lgl"}, on_text<is_lgl>, on_text<read_lgl>},
    {Format::kGraph6, {"graph6", "sparse6", "digraph6"}, on_text<is_graph6>, on_text<read_graph6>},
    {Format::kAuto, {}, refused<refuse_foreign_formats>, nullptr},
    {Format::kJson, {"json"}, on_text<is_json>, on_text<read_json>},
    {Format::kPajek, {"pajek"}, on_text<is_pajek>, on_text<read_pajek>},
    // Lines that fit together as no edge list's do.
    {Format::kTgf, {"tgf"}, on_text<is_tgf>, on_text<read_tgf>},
    {Format::kLad, {"lad"}, on_text<is_lad>, on_text<read_lad>},
    {Format::kEdges, {}, on_text<announces_edge_list>, on_table<read_edge_list>},
    {Format::kAdjacencyList, {"adjacency-list"}, has_shape<is_marked_adjacency_list>, on_table<read_adjacency_list>},
    {Format::kSif, {"sif"}, has_shape<is_sif>, on_table<read_sif>},
    {Format::kTriangle, {"triangle"}, has_shape<lacks_diagonal>, on_table<read_matrix>},
    {Format::kMatrix, {"matrix"}, has_shape<is_matrix>, on_table<read_matrix>},
    {Format::kCountedEdges, {"counted-edges"}, has_shape<is_counted_edge_list>, on_table<read_edge_list>},
    // Rows of numbers, which damaged METIS has too.
    {Format::kAuto, {}, refused<refuse_damaged_metis>, nullptr},
    {Format::kAdjacencyList, {}, has_shape<is_adjacency_list>, on_table<read_adjacency_list>},
    {Format::kEdgeIndex, {"edge-index"}, never, on_table<read_edge_index>},
    // Its reader weighs the evidence, which depends on the columns.
    {Format::kEdges, {"edges", "csv"}, always, on_table<read_edge_list>},
}};

const FormatRow& row_of(Format format) {
  return *std::ranges::find_if(
      kFormats, [&](const FormatRow& entry) { return entry.format == format && !entry.names[0].empty(); });
}

}  // namespace

const std::map<std::string, Format>& format_names() {
  static const auto names = [] {
    std::map<std::string, Format> all = {{"auto", Format::kAuto}};
    for (const FormatRow& entry : kFormats) {
      for (const std::string_view name : entry.names) all.emplace(name, entry.format);
    }
    all.erase("");
    return all;
  }();
  return names;
}

std::string format_name(Format format) { return std::string(row_of(format).names[0]); }

Reading read_any_format(Source& source, std::string& storage, Format& format) {
  Input input(source, storage);
  if (format == Format::kEdges && has_shape<is_matrix>(input)) {
    source.fail("this looks like an adjacency matrix: use " + source.option("format", "matrix") +
                ". If each row is one edge, use " + source.option("columns", "1,2"));
  }
  const FormatRow& entry =
      format != Format::kAuto
          ? row_of(format)
          : *std::ranges::find_if(kFormats, [&](const FormatRow& row) { return row.evidence(input); });
  format = entry.format;
  return entry.read(input);
}

}  // namespace wvc::input
