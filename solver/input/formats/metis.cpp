#include <chrono>

#include "solver/input/formats/formats.hpp"

namespace wvc::input {
namespace {

struct Header {
  Vertex n = 0;
  std::uint64_t m = 0;
  bool has_sizes = false;
  bool has_edge_weights = false;
  std::uint64_t weights = 0;  // How many each vertex has.
  bool core = true;

  std::uint64_t fields_before_neighbours() const { return has_sizes + weights; }
};

bool is_format_code(std::string_view code) {
  return code.size() <= 3 && code.find_first_not_of("01") == std::string_view::npos;
}

Header read_header(const Source& source, Scanner& in) {
  Header header;
  header.n = source.vertex_count(in.place(), in.count("the number of vertices"));
  header.m = in.count("the number of edges");
  const std::string_view code = in.token();
  if (!is_format_code(code)) in.unexpected(code, "a METIS format code such as 0, 1, 10 or 11");
  const auto has = [&](std::size_t digit) { return code.size() >= digit && code[code.size() - digit] == '1'; };
  header.has_edge_weights = has(1);
  header.weights = has(2);
  header.has_sizes = has(3);
  if (in.more()) {
    header.core = Scanner(in).token() == "1";
    const std::uint64_t weights = in.count("the number of weights of each vertex");
    if (weights > 1 && !has(2)) in.fail("the header counts several vertex weights, but its format code gives none");
    if (weights > source.text.size()) in.fail("the file is too short for so many weights of each vertex");
    header.weights = std::max(header.weights, has(2) ? weights : 0);
  }
  in.expect_line_end();
  return header;
}

std::uint64_t chosen_weight(const Source& source, const Scanner& in, const Header& header) {
  if (!source.options.weights.empty() || (header.weights <= 1 && source.options.weight_key.empty())) return 0;
  const std::uint64_t choice = to_count(source.options.weight_key).value_or(0);
  if (choice >= 1 && choice <= header.weights) return choice - 1;
  const std::string count = std::to_string(header.weights);
  if (header.weights <= 1)
    in.fail(source.option("weight-key") + " chooses among several weights, but each vertex has " + count);
  in.fail("each vertex has " + count + " weights. Choose one with " + source.option("weight-key", "1") + " to " +
          source.option("weight-key", count));
}

// Goes to the line of the next vertex, if there is one.
bool next_row(Scanner& in, const Header& header) {
  while (in.next_line()) {
    if (in.more() ? !in.at_comment() : header.fields_before_neighbours() == 0) return true;
  }
  return false;
}

template <class OnWeight, class OnNeighbour>
void read_rows(Scanner& in, const Header& header, std::uint64_t chosen, OnWeight on_weight, OnNeighbour on_neighbour) {
  for (Vertex v = 0; v < header.n; ++v) {
    if (!next_row(in, header)) {
      in.fail("the file ends after " + std::to_string(v) + " of " + std::to_string(header.n) +
              " vertices: it may be truncated");
    }
    if (header.has_sizes) in.weight();
    for (std::uint64_t i = 0; i < header.weights; ++i) {
      Rational weight = in.weight();
      if (i == chosen) on_weight(std::move(weight));
    }
    while (in.more()) {
      on_neighbour(v, in.vertex(header.n));
      if (header.has_edge_weights) in.weight();
    }
  }
}

// Sums to zero over the entries of a symmetric file, in any order. The seed changes from run to run, so that no file
// can be made to pass by a collision.
class Balance {
 public:
  void add(Vertex from, Vertex to) {
    std::uint64_t hash = (std::uint64_t{std::min(from, to)} << 32 | std::max(from, to)) + seed_;
    hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9;
    hash = (hash ^ hash >> 27) * 0x94D049BB133111EB;
    hash ^= hash >> 31;
    sum_ += hash * static_cast<std::uint64_t>((from < to) - (from > to));
  }
  bool is_zero() const { return sum_ == 0; }

 private:
  std::uint64_t seed_ = std::chrono::steady_clock::now().time_since_epoch().count() * 0x9E3779B97F4A7C15U;
  std::uint64_t sum_ = 0;
};

// The exact search behind Balance. It finds nothing if the two ends merely repeat an edge unequally often.
void require_symmetry(const Scanner& start, const Header& header) {
  const auto ignore = [](const Rational&) {};
  std::vector<Edge> arcs;
  Scanner in = start;
  read_rows(in, header, 0, ignore, [&](Vertex v, Vertex u) { arcs.push_back({v, u}); });
  std::sort(arcs.begin(), arcs.end());
  in = start;
  read_rows(in, header, 0, ignore, [&](Vertex v, Vertex u) {
    if (std::binary_search(arcs.begin(), arcs.end(), Edge{u, v})) return;
    const std::string from = std::to_string(v + 1);
    const std::string to = std::to_string(u + 1);
    in.fail("vertex " + from + " lists " + to + " as a neighbour, but vertex " + to + " does not list " + from);
  });
}

// Whether the lines that are there could start a METIS file with this header, or be one with a wrong count of edges.
bool is_consistent(Scanner in, const Header& header) {
  std::vector<Edge> arcs;
  Vertex rows = 0;
  for (; next_row(in, header) && (in.more() || in.bytes_left() > 0); ++rows) {
    if (rows == header.n) return false;
    for (std::uint64_t i = 0; i < header.fields_before_neighbours() && in.more(); ++i) in.token();
    while (in.more()) {
      const std::uint64_t id = to_count(in.token()).value_or(0);
      if (id - 1 >= header.n || id - 1 == rows) return false;
      arcs.push_back({rows, static_cast<Vertex>(id - 1)});
      if (header.has_edge_weights && in.token().empty()) return false;
    }
  }
  std::sort(arcs.begin(), arcs.end());
  std::uint64_t edges = 0;
  for (const auto [v, u] : arcs) {
    if (u < rows && !std::binary_search(arcs.begin(), arcs.end(), Edge{u, v})) return false;
    edges += v < u;
  }
  return rows == header.n || edges <= header.m;
}

// For rows of many lengths, which adjacency lists with the vertex first also have.
bool fits_size(Scanner in, const Header& header) {
  if (header.n < 2 && header.m > header.n) return false;
  std::uint64_t rows = 0;
  std::uint64_t entries = 0;
  std::uint64_t strays = 0;
  for (; in.next_content(); ++rows) {
    for (std::uint64_t i = 0; i < header.fields_before_neighbours() && in.more(); ++i) in.token();
    for (; in.more(); ++entries) {
      strays += to_count(in.token()).value_or(kNoVertex) > header.n;
      if (header.has_edge_weights) in.token();
    }
  }
  return rows <= header.n || strays * 10 <= entries;
}

}  // namespace

bool is_metis_header(Scanner in) {
  if (!all_digits(in.token()) || !all_digits(in.token()) || !is_format_code(in.token())) return false;
  return !in.more() || (all_digits(in.token()) && !in.more());
}

bool is_rectangular(Scanner in) {
  const std::size_t width = in.tokens_left();
  std::size_t same = 0;
  std::size_t other = 0;
  while (in.next_content()) ++(in.tokens_left() == width ? same : other);
  return other == 0 || other * 20 < same;
}

bool resembles_metis(const Source& source, Scanner in) {
  const bool is_ragged = !is_rectangular(in);
  const std::size_t width = in.tokens_left();
  const bool is_alone = !Scanner(in).next_content();
  Header header;
  try {
    header = read_header(source, in);
  } catch (const InputError&) {
    return is_alone || is_ragged;
  }
  if (is_ragged) return fits_size(in, header);
  // A lone line such as '1 2' is an edge, since a graph on one vertex has no two edges.
  if (header.m > std::uint64_t{header.n} * (header.n - 1) / 2) return false;
  if (width < header.fields_before_neighbours()) return is_alone;
  const std::uint64_t degree = (width - header.fields_before_neighbours()) / (header.has_edge_weights ? 2 : 1);
  const bool is_regular = header.n > degree && degree > 1 && header.n * degree == 2 * header.m;
  return is_regular || is_consistent(in, header);
}

Reading read_metis(const Source& source, Scanner in) {
  const Header header = read_header(source, in);
  const std::uint64_t chosen = chosen_weight(source, in, header);
  const Scanner start = in;
  Reading reading;
  std::vector<Rational>& weights = reading.instance.weights;
  std::vector<Edge>& edges = reading.instance.edges;
  weights.reserve(std::min<std::uint64_t>(header.n, in.bytes_left()));
  edges.reserve(std::min<std::uint64_t>(header.m, in.bytes_left() / 4));

  Balance balance;
  std::uint64_t entries = 0;
  std::uint64_t loops = 0;
  read_rows(
      in, header, chosen, [&](Rational&& weight) { weights.push_back(std::move(weight)); },
      [&](Vertex v, Vertex u) {
        ++entries;
        loops += u == v;
        balance.add(v, u);
        if (v <= u) edges.push_back({v, u});
      });
  if (in.next_content()) in.fail("there is more text after the last of " + std::to_string(header.n) + " vertices");
  if (!balance.is_zero()) require_symmetry(start, header);
  if (header.m > entries || (entries != 2 * header.m && entries + loops != 2 * header.m)) {
    source.fail(start.place(), "the header gives " + std::to_string(header.m) + " edges, but the file has " +
                                   std::to_string(entries) + " neighbour entries, and each edge needs two");
  }
  reading.weighted = weights.size();
  if (header.has_edge_weights) reading.weights_hint = "Its format code gives weights to the edges only";
  reading.core = header.core;
  reading.has_weight_keys = true;
  weights.resize(header.n, 1);
  return reading;
}

}  // namespace wvc::input
