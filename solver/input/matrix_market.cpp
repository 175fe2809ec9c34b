#include "solver/input/formats.hpp"

namespace wvc::input {
namespace {

struct Banner {
  bool dense = false;
  std::size_t values = 0;  // Numbers in an entry, besides its place. 0 if the file does not say.
  bool triangle = false;   // A dense matrix lists only what is on and below the diagonal.
  bool has_diagonal = true;
};

// Goes past the first word of the banner, which files have with one % or two, and under other comments.
bool find_banner(Scanner& in) {
  constexpr int kMostLines = 20;
  for (int line = 0; line < kMostLines && (!in.more() || !is_digit(in.peek())); ++line) {
    const std::string_view word = in.token();
    if (same_word(word.substr(0, 14), "%%MatrixMarket") || same_word(word, "%MatrixMarket")) return true;
    if (!in.next_line()) break;
  }
  return false;
}

Banner read_banner(Scanner& in) {
  const auto word = [&](std::initializer_list<std::string_view> words, const char* expected) {
    const std::string_view found = in.token();
    if (!is_one_of(found, words)) in.unexpected(found, expected);
    return found;
  };
  Banner banner;
  word({"matrix"}, "'matrix'");
  banner.dense = same_word(word({"coordinate", "array"}, "'coordinate' or 'array'"), "array");
  const std::string_view field = word({"pattern", "integer", "real", "double", "complex"}, "a field such as 'real'");
  banner.values = same_word(field, "pattern") ? 0 : same_word(field, "complex") ? 2 : 1;
  const std::string_view symmetry = in.token();
  banner.triangle = is_one_of(symmetry, {"symmetric", "hermitian", "skew-symmetric"});
  banner.has_diagonal = !same_word(symmetry, "skew-symmetric");
  return banner;
}

// Reads the rest of the line, and tells whether it holds numbers that are all zero.
bool read_values(Scanner& in, std::size_t least) {
  bool zero = in.more();
  for (std::size_t count = 0; count < least || in.more(); ++count) {
    const std::string_view value = in.token();
    if (!looks_numeric(value)) in.unexpected(value, "the value of the entry");
    zero &= value.substr(0, value.find_first_of("eE")).find_first_of("123456789") == std::string_view::npos;
  }
  return zero;
}

void next_entry(Scanner& in) {
  if (!in.next_content()) in.fail("the file ends before the last entry that its header counts: it may be truncated");
}

void read_dense(Scanner& in, const Banner& banner, Vertex n, std::vector<Edge>& entries) {
  for (Vertex column = 0; column < n; ++column) {
    for (Vertex row = banner.triangle ? column + !banner.has_diagonal : 0; row < n; ++row) {
      next_entry(in);
      if (in.tokens_left() != banner.values) in.fail("expected one entry of the matrix on each line");
      if (!read_values(in, banner.values)) entries.push_back({row, column});
    }
  }
}

// Returns how many of the entries off the diagonal are zeros.
std::size_t read_sparse(Scanner& in, const Banner& banner, Vertex n, std::vector<Edge>& entries) {
  const std::uint64_t count = in.count("the number of entries");
  in.expect_line_end();
  entries.reserve(std::min<std::uint64_t>(count, in.bytes_left() / 4));
  std::size_t zeros = 0;
  while (entries.size() < count) {
    next_entry(in);
    const Vertex row = in.vertex(n);
    entries.push_back({row, in.vertex(n)});
    zeros += read_values(in, banner.values) && row != entries.back().v;
  }
  return zeros;
}

}  // namespace

bool is_matrix_market(const Source& source) {
  Scanner in(source);
  return find_banner(in);
}

Reading read_matrix_market(const Source& source) {
  Scanner in(source);
  const bool has_banner = find_banner(in);
  const Banner banner = has_banner ? read_banner(in) : Banner();
  if (!has_banner) in = Scanner(source);
  has_banner ? in.next_content() : in.find_content();
  const Vertex n = source.vertex_count(in.place(), in.count("the number of rows"));
  if (in.count("the number of columns") != n) in.fail("the matrix is not square, so it is not that of a graph");

  Reading reading;
  std::vector<Edge>& edges = reading.instance.edges;
  std::size_t zeros = 0;
  if (banner.dense) {
    in.expect_line_end();
    read_dense(in, banner, n, edges);
  } else {
    zeros = read_sparse(in, banner, n, edges);
  }
  if (in.next_content()) in.fail("there are more entries than the header counts");
  if (zeros > 0) source.notice("entries that are stored as zero count as edges (" + std::to_string(zeros) + ")");
  if (const std::size_t diagonal = std::erase_if(edges, [](Edge edge) { return edge.u == edge.v; }); diagonal > 0) {
    source.notice("entries on the diagonal are ignored (" + std::to_string(diagonal) + ")");
  }
  reading.instance.weights.resize(n, 1);
  return reading;
}

}  // namespace wvc::input
