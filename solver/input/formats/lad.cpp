// LAD: the number of vertices, and then for each its number of neighbours and those neighbours, counted from 0.
#include "solver/input/common/named_graph.hpp"
#include "solver/input/formats/formats.hpp"

namespace wvc::input {

// Rows that all hold two numbers could as well be the edges of a star.
bool is_lad(const Source& source) {
  if (has_extension(source.name, {".lad"})) return true;
  Scanner in(source);
  const std::optional<std::uint64_t> n = in.find_text() ? to_count(in.token()) : std::nullopt;
  if (!n || in.more()) return false;
  std::uint64_t rows = 0;
  bool only_pairs = true;
  for (; in.next_text(); ++rows) {
    const std::optional<std::uint64_t> degree = to_count(in.token());
    if (degree != in.tokens_left()) return false;
    only_pairs &= degree == 1;
  }
  return rows == *n && !only_pairs;
}

Reading read_lad(const Source& source) {
  Scanner in(source);
  in.find_text();
  const Vertex n = source.vertex_count(in.place(), in.count("the number of vertices"));
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    in.expect_line_end();
    if (!in.next_text()) in.fail("the file ends after " + std::to_string(v) + " vertices: it may be truncated");
    for (std::uint64_t left = in.count("the number of neighbours"); left > 0; --left) {
      const std::uint64_t u = in.count("a vertex number");
      if (u >= n)
        in.fail("LAD numbers the vertices 0 to " + std::to_string(n - 1) + ", but this row has " + std::to_string(u));
      edges.push_back({v, static_cast<Vertex>(u)});
    }
  }
  in.expect_line_end();
  if (in.next_text()) in.fail("there is more text after the last of " + std::to_string(n) + " vertices");
  return numbered_from_zero(n, std::move(edges));
}

}  // namespace wvc::input
