#include "solver/input/vertex_list.hpp"

#include "solver/input/formats/formats.hpp"
#include "solver/input/tables/rows.hpp"

namespace wvc::input {
namespace {

std::vector<Vertex> read_pace_solution(const Source& source, Scanner in, Vertex n) {
  if (in.count("the number of vertices") != n) in.fail("this is a solution for a graph of another size");
  const std::uint64_t count = in.count("the size of the cover");
  std::vector<Vertex> vertices;
  for (in.expect_line_end(); in.next_content(); in.expect_line_end()) vertices.push_back(in.vertex(n));
  if (vertices.size() != count) {
    source.fail("the header gives " + std::to_string(count) + " vertices, but the file has " +
                std::to_string(vertices.size()));
  }
  return vertices;
}

}  // namespace

VertexNames::VertexNames(const Instance& instance) : instance_(instance), index_(2 * instance.size()) {
  for (const std::string& name : instance.names) index_.declare(name);
}

Vertex VertexNames::find(std::string_view name) const {
  return instance_.names.empty() ? numbered_vertex(name, instance_.size()) : index_.find(name);
}

Vertex VertexNames::require(const Source& source, const char* place, std::string_view name) const {
  const Vertex v = find(name);
  if (v == kNoVertex) source.fail(place, "the graph has no vertex " + shown(name));
  return v;
}

std::vector<Vertex> VertexNames::read_list(const Source& source) const {
  std::vector<std::string_view> lines;
  Scanner in(source);
  do {
    if (!in.rest_of_line().empty()) lines.push_back(in.rest_of_line());
  } while (in.next_line());
  if (std::optional<std::vector<Vertex>> flagged = read_flags(lines)) return *flagged;
  std::vector<Vertex> vertices;
  if (!lines.empty() && find(lines[0]) == kNoVertex) {
    if (lines[0] == "vertex,weight") return read_csv(source, false);
    if (lines[0] == "solution,total,vertex,weight") return read_csv(source, true);
    if (std::optional<std::vector<Vertex>> first = read_weighed(lines[0])) return *first;
    if (in = Scanner(source); in.find_content() && in.token() == "s" && in.token() == "vc") {
      return read_pace_solution(source, in, instance_.size());
    }
    if (lines[0].starts_with('{')) {
      const std::optional<std::vector<std::string>> names = json_names(source.text);
      if (!names) source.fail("expected a JSON object with a list of names in 'cover' or 'vertices'");
      for (const std::string& name : *names) vertices.push_back(require(source, lines[0].data(), name));
      return vertices;
    }
  }
  for (const std::string_view line : lines) {
    if (line.starts_with('#') && find(line) == kNoVertex && (line.size() == 1 || is_blank(line[1]))) continue;
    const std::optional<std::vector<std::string>> quoted = line.starts_with('"') ? json_names(line) : std::nullopt;
    vertices.push_back(require(source, line.data(), quoted ? quoted->front() : line));
  }
  return vertices;
}

// KaMIS writes 0 or 1 for each vertex. Only in a tiny graph can those be distinct names, and then they are.
std::optional<std::vector<Vertex>> VertexNames::read_flags(const std::vector<std::string_view>& lines) const {
  const auto is_name = [&](std::string_view line) {
    return find(line) != kNoVertex && std::ranges::count(lines, line) == 1;
  };
  if (lines.size() != instance_.size() ||
      std::ranges::all_of(lines.begin(), lines.begin() + std::min<std::size_t>(lines.size(), 3), is_name)) {
    return std::nullopt;
  }
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < lines.size(); ++v) {
    if (lines[v] != "0" && lines[v] != "1") return std::nullopt;
    if (lines[v] == "1") vertices.push_back(v);
  }
  return vertices;
}

// A weight, a colon and names. Unless they do weigh that, the line is something else.
std::optional<std::vector<Vertex>> VertexNames::read_weighed(std::string_view line) const {
  const std::size_t colon = line.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  std::vector<Vertex> vertices;
  Rational weight;
  for (std::size_t start = colon + 2, end = start; start < line.size(); start = ++end) {
    bool quoted = false;
    for (; end < line.size() && (quoted || line[end] != ' '); end += line[end] == '\\' ? 2 : 1) {
      quoted = quoted != (line[end] == '"');
    }
    const std::string_view word = line.substr(start, end - start);
    const std::optional<std::vector<std::string>> name = word.starts_with('"') ? json_names(word) : std::nullopt;
    if (vertices.emplace_back(find(name ? name->front() : word)) == kNoVertex) return std::nullopt;
    weight += instance_.weights[vertices.back()];
  }
  return line.substr(0, colon) == weight.str() ? std::optional(vertices) : std::nullopt;
}

// A name that a spreadsheet would run as a formula was given an apostrophe.
std::vector<Vertex> VertexNames::read_csv(const Source& source, bool numbered) const {
  std::vector<Vertex> vertices;
  RowReader reader(source.text, ',');
  Row row;
  for (reader.next(row); reader.next(row) && (!numbered || row[0] == "1");) {
    if (numbered && row[3].empty()) break;
    const std::string_view name = row[numbered ? 2 : 0];
    const bool is_guarded = name.starts_with('\'') && find(name) == kNoVertex;
    vertices.push_back(require(source, row.place, name.substr(is_guarded)));
  }
  return vertices;
}

}  // namespace wvc::input
