#include "solver/input/common/cells.hpp"
#include "solver/input/common/filter.hpp"
#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

struct Banner {
  bool dense = false;
  std::size_t values = 0;  // Numbers in an entry, besides its place. 0 if the file does not say.
  bool triangle = false;   // A dense matrix lists only what is on and below the diagonal.
  bool skew = false;       // An entry's mirror image is its negative, and the diagonal is not listed.
};

// Goes past the first word of the banner, which files have with one % or two, and under other comments.
bool find_banner(Scanner& in) {
  constexpr int kMostLines = 20;
  for (int line = 0; line < kMostLines && (!in.more() || !is_digit(in.peek())); ++line) {
    const std::string_view word = in.token();
    if (starts_with_word(word, "%%MatrixMarket") || same_word(word, "%MatrixMarket")) return true;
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
  const std::string_view field =
      word({"pattern", "integer", "unsigned-integer", "real", "double", "complex"}, "a field such as 'real'");
  banner.values = same_word(field, "pattern") ? 0 : same_word(field, "complex") ? 2 : 1;
  const std::string_view symmetry = in.token();
  banner.triangle = is_one_of(symmetry, {"symmetric", "hermitian", "skew-symmetric"});
  banner.skew = same_word(symmetry, "skew-symmetric");
  return banner;
}

class EntryReader {
 public:
  EntryReader(const Source& source, Scanner& in, const Banner& banner, Vertex n)
      : source_(source), in_(in), banner_(banner), n_(n), filter_(source, ' ') {
    filter_.require_matrix_column();
  }

  std::vector<Edge> read() {
    banner_.dense ? read_dense() : read_sparse();
    if (in_.next_content()) in_.fail("there are more entries than the header counts");
    if (zeros_ > 0) source_.notice("entries that are stored as zero count as edges (" + std::to_string(zeros_) + ")");
    if (diagonal_ > 0) source_.notice("entries on the diagonal are ignored (" + std::to_string(diagonal_) + ")");
    filter_.report();
    return std::move(edges_);
  }

 private:
  void read_dense() {
    in_.expect_line_end();
    for (Vertex column = 0; column < n_; ++column) {
      for (Vertex row = banner_.triangle ? column + banner_.skew : 0; row < n_; ++row) {
        next_entry();
        if (in_.tokens_left() != banner_.values) in_.fail("expected one entry of the matrix on each line");
        read_values({row, column});
      }
    }
  }

  void read_sparse() {
    const std::uint64_t count = in_.count("the number of entries");
    in_.expect_line_end();
    edges_.reserve(std::min<std::uint64_t>(count, in_.bytes_left() / 4));
    for (std::uint64_t i = 0; i < count; ++i) {
      next_entry();
      const Vertex row = in_.vertex(n_);
      read_values({row, in_.vertex(n_)});
    }
  }

  void next_entry() {
    if (in_.next_content()) return;
    in_.fail("the file ends before the last entry that its header counts: it may be truncated");
  }

  // Reads the rest of the line.
  void read_values(Edge entry) {
    bool zero = in_.more();
    std::string_view value;
    std::size_t count = 0;
    for (; count < banner_.values || in_.more(); ++count) {
      value = in_.token();
      const bool finite = is_number(value) || looks_numeric(value);
      if (!finite && !is_infinity(value) && !is_one_of(value, {"nan", "-nan"})) {
        in_.unexpected(value, "the value of the entry");
      }
      zero &= finite && is_zero(value);
    }
    if (entry.u == entry.v) {
      diagonal_ += !zero || !banner_.dense;
    } else if (!filter_.empty()) {
      if (passes(value, count) || (banner_.skew && passes(negated(value), count))) edges_.push_back(entry);
    } else if (!zero || !banner_.dense) {
      zeros_ += zero;
      edges_.push_back(entry);
    }
  }

  bool passes(std::string_view value, std::size_t count) {
    if (count != 1) in_.fail(source_.option("where") + " needs one real number in each entry");
    return filter_.passes_entry(in_.place(), value);
  }

  static std::string negated(std::string_view value) {
    return std::string(value.starts_with('-') ? 0 : 1, '-')
        .append(value.substr(contains_any(value.substr(0, 1), "+-")));
  }

  const Source& source_;
  Scanner& in_;
  Banner banner_;
  Vertex n_;
  Filter filter_;
  std::vector<Edge> edges_;
  std::size_t zeros_ = 0;
  std::size_t diagonal_ = 0;
};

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

  std::vector<Edge> edges = EntryReader(source, in, banner, n).read();
  return {.instance = {std::vector<Rational>(n, 1), std::move(edges), {}}, .filtered = true};
}

}  // namespace wvc::input
