#include "solver/input/formats/core_header.hpp"

#include "solver/input/formats/formats.hpp"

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

// A line of words above rows of numbers is a table's header if it is as wide as they are, or one short for row names.
bool may_be_metis(const Source& source, const Start& start, bool is_valid) {
  const Options& options = source.options;
  if (options.header.has_value() || !options.columns.empty() || !is_metis_header(start.header)) return false;
  if (start.titles.empty()) return true;
  const std::size_t words = Scanner(source, start.titles.back()).tokens_left();
  const std::size_t width = start.header.tokens_left();
  const bool is_trivial = to_count(Scanner(start.header).token()) <= 1;
  return (words != width && (words + 1 != width || (is_valid && !is_trivial))) || !is_rectangular(start.header);
}

// A few edges may be valid METIS by chance, but not many, since each row would have to be mirrored by others.
void doubt_metis(const Source& source, const Start& start, const Reading& reading) {
  constexpr std::size_t kMostVertices = 100;
  if (reading.instance.size() > kMostVertices || has_extension(source.name, {".graph", ".metis"})) return;
  const std::size_t width = start.header.tokens_left();
  for (Scanner in = start.header; in.next_content();) {
    if (in.tokens_left() != width) return;
  }
  source.notice(start.header.place(), "the file is valid METIS, and is read as that. If each row is one edge, use " +
                                          source.option("format", "edges"));
}

}  // namespace

bool is_dimacs(const Source& source) { return find_start(source).is_dimacs; }
Reading read_dimacs(const Source& source) { return read_core(source, find_start(source), Format::kDimacs); }
Reading read_metis(const Source& source) { return read_core(source, find_start(source), Format::kMetis); }

std::optional<Reading> try_metis(const Source& source) {
  const Start start = find_start(source);
  if (!may_be_metis(source, start, true)) return std::nullopt;
  try {
    Reading reading = read_core(source, start, Format::kMetis);
    doubt_metis(source, start, reading);
    return reading;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void refuse_damaged_metis(const Source& source) {
  const Start start = find_start(source);
  if (has_extension(source.name, {".edges", ".edgelist", ".el", ".csv", ".tsv"}) || !may_be_metis(source, start, false))
    return;
  const bool named_metis = has_extension(source.name, {".graph", ".metis"});
  const bool resembles = resembles_metis(source, start.header);
  if (!named_metis && !resembles) return;
  try {
    read_metis(source, start.header);
  } catch (const InputError& error) {
    if (named_metis && resembles) throw;
    const bool has_lists = !is_rectangular(start.header);
    throw InputError(
        error.what() + std::string(". The file is read as METIS; ") +
        (has_lists ? "if a row is a vertex and all its neighbours, use " + source.option("format", "adjacency-list")
                   : "for an edge list use " + source.option("format", "edges")));
  }
}

}  // namespace wvc::input
