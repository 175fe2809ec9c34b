// Recognises a format by content. A file that is valid by docs/core-graph-files.md never gets another meaning.
#include "solver/input/encoding.hpp"
#include "solver/input/formats.hpp"

namespace wvc::input {
namespace {

// Where a DIMACS or METIS header would be, below any lines of text that are not marked as comments.
struct Start {
  Scanner header;
  std::vector<const char*> titles;
  bool is_dimacs = false;
};

Start find_start(const Source& source) {
  constexpr std::size_t kMostTitles = 10;
  Start start{Scanner(source), {}};
  Scanner& in = start.header;
  for (bool found = in.find_content(); found && start.titles.size() < kMostTitles; found = in.next_content()) {
    Scanner line = in;
    const std::string_view word = line.token();
    const bool is_dimacs_line = is_one_of(word, {"e", "n", "v", "a"}) && all_digits(line.token());
    start.is_dimacs = is_dimacs_header(in) && (start.titles.empty() || in.tokens_left() == 4);
    if (start.is_dimacs || is_dimacs_line || all_digits(word)) break;
    start.titles.push_back(in.place());
  }
  return start;
}

Reading read_core(const Source& source, const Start& start, Format format) {
  Reading reading = format == Format::kDimacs ? read_dimacs(source, start.header) : read_metis(source, start.header);
  for (const char* title : start.titles) source.notice_title(title);
  reading.core &= start.titles.empty();
  return reading;
}

bool has_extension(std::string_view name, std::initializer_list<std::string_view> extensions) {
  const auto extension = [&] { return name.substr(std::min(name.rfind('.'), name.size())); };
  if (is_one_of(extension(), {".gz", ".bz2", ".xz", ".zst"})) name.remove_suffix(extension().size());
  return is_one_of(extension(), extensions);
}

// A line of words that is as wide as the rows of numbers below it is a table's header.
bool may_be_metis(const Source& source, const Start& start) {
  if (!is_metis_header(start.header)) return false;
  return start.titles.empty() || Scanner(source, start.titles.back()).tokens_left() != start.header.tokens_left() ||
         !is_rectangular(start.header);
}

// An edge list of numbers starts as METIS does. It must not be refused, and nor may damaged METIS pass for one.
std::optional<Reading> try_metis(const Source& source, const Start& start) {
  try {
    return read_core(source, start, Format::kMetis);
  } catch (const InputError& error) {
    if (has_extension(source.name, {".edges", ".edgelist", ".el", ".csv", ".tsv"})) return std::nullopt;
    const bool named_metis = has_extension(source.name, {".graph", ".metis"});
    const bool resembles = resembles_metis(source, start.header);
    if (named_metis && resembles) throw;
    if (!named_metis && !resembles) return std::nullopt;
    throw InputError(error.what() + std::string(". The file is read as METIS; for an edge list use --format edges"));
  }
}

void refuse_foreign_formats(const Source& source) {
  Scanner in(source);
  in.find_content();
  const std::string_view word = in.token();
  const char* place = word.data();
  const bool opens_block = word.ends_with('{') || in.token().starts_with('{') || in.token() == "{";
  const char* format = nullptr;
  if (word == "{" || word == "[" || word.starts_with("{\"") || word.starts_with("[{") || word.starts_with("[[")) {
    format = "JSON";
  }
  if (is_one_of(word, {"*vertices", "*network"})) format = "Pajek";
  if (is_one_of(word, {"graph", "digraph", "strict", "graph{", "digraph{"}) && opens_block) format = "Graphviz";
  if (word == "wvc-certificate") format = "a certificate";
  if (format == nullptr) return;
  source.fail(place, std::string("this is ") + format + ", not one of the formats that --format lists");
}

Format recognise(const Source& source) {
  if (is_xml(source)) return Format::kGraphml;
  if (is_gml(source)) return Format::kGml;
  if (is_graph6(source)) return Format::kGraph6;
  refuse_foreign_formats(source);
  return Format::kEdges;
}

// The banner is a comment to the checkers, which would take a matrix for METIS if it happened to be valid as that.
Reading read_matrix_unless_metis(const Source& source, const Start& start) {
  try {
    read_metis(source, start.header);
  } catch (const InputError&) {
    return read_matrix_market(source);
  }
  source.fail("the file is valid METIS under a Matrix Market banner. Use --format metis or --format matrix-market");
}

}  // namespace

Reading read_any_format(Source& source, std::string& storage) {
  const Options& options = source.options;
  Format format = options.format;
  const Start start = find_start(source);
  if (format == Format::kDimacs || format == Format::kMetis) return read_core(source, start, format);
  if (format == Format::kAuto) {
    if (start.is_dimacs) return read_core(source, start, Format::kDimacs);
    if (is_matrix_market(source)) return read_matrix_unless_metis(source, start);
    const bool is_table = options.header.has_value() || !options.columns.empty();
    if (!is_table && may_be_metis(source, start)) {
      if (std::optional<Reading> reading = try_metis(source, start)) return std::move(*reading);
    }
  }
  ensure_utf8(source, storage);
  switch (format == Format::kAuto ? recognise(source) : format) {
    case Format::kMatrixMarket: return read_matrix_market(source);
    case Format::kGraph6: return read_graph6(source);
    case Format::kGraphml: return read_graphml(source);
    case Format::kGml: return read_gml(source);
    default: return read_edge_list(source);
  }
}

}  // namespace wvc::input
