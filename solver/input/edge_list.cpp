// Edge lists and CSV.
#include <unordered_map>

#include "solver/input/edge_layout.hpp"
#include "solver/input/formats.hpp"
#include "solver/input/name_index.hpp"

namespace wvc::input {
namespace {

// Vertices that are all numbers are put in their order, so that ids and a column of weights follow it.
void sort_numbered_vertices(Instance& instance) {
  std::vector<std::pair<std::uint64_t, Vertex>> order;
  for (const std::string& name : instance.names) {
    const std::optional<std::uint64_t> number = plain_number(name);
    if (!number) return;
    order.emplace_back(*number, order.size());
  }
  std::sort(order.begin(), order.end());
  std::vector<Vertex> position(order.size());
  std::vector<std::string> names(order.size());
  for (Vertex v = 0; v < order.size(); ++v) {
    position[order[v].second] = v;
    names[v] = std::move(instance.names[order[v].second]);
  }
  instance.names = std::move(names);
  for (Edge& edge : instance.edges) edge = {position[edge.u], position[edge.v]};
}

class EdgeListReader {
 public:
  explicit EdgeListReader(const Source& source)
      : source_(source), table_(source, false), layout_(find_edge_layout(source, table_)), index_(source.text.size()) {}

  Reading read() {
    table_.for_each_row([&](const Row& row) {
      if (row.marked ? is_marked_edge(row) : is_edge(row)) add_edge(row);
    });
    if (edges_.empty() && source_.options.weights.empty()) source_.fail("there is a header, but no edge below it");
    if (layout_.may_be_header) require_first_row_is_edge();
    if (source_.options.format == Format::kAuto) {
      refuse_counts_as_edge();
      require_claimed_edges();
    }
    describe_layout();
    warn_of_near_names();

    Reading reading{.instance = {{}, std::move(edges_), std::move(index_).release()}, .lists_every_vertex = false};
    sort_numbered_vertices(reading.instance);
    reading.instance.weights.resize(source_.vertex_count(source_.text.data(), reading.instance.names.size()), 1);
    if (has_weight_column()) reading.weights_hint = "The weight column belongs to the edges, and is not used";
    return reading;
  }

 private:
  // Files that were joined repeat their header.
  bool is_edge(const Row& row) const {
    if (layout_.first == nullptr || row.place < layout_.first->place) return false;
    return layout_.header == nullptr || row.fields != layout_.header->fields;
  }

  // Hashtags make names that start as a comment does.
  bool is_marked_edge(const Row& row) {
    note_claim(row);
    const bool fits = row.fields.size() == table_.width() && row[0].size() > 1 && !is_blank(row[0][1]) &&
                      row[0][1] != row[0][0] && (table_.delimiter() != ' ' || row[1].starts_with(row[0][0]));
    if (!fits || layout_.numbered || named_ends(row)) return false;
    if (layout_.header != nullptr) return row.place > layout_.header->place;
    if (source_.options.header == false) return true;
    source_.fail(row.place, "is this a comment, or an edge of the vertex " + shown(row[0]) +
                                "? Put a space after the mark of a comment, or use --no-header for an edge");
  }

  // SNAP's files say "# Nodes: 5242 Edges: 28980", which is the only sign of one that was cut short.
  void note_claim(const Row& row) {
    if (!edges_.empty()) return;
    Scanner in(source_, row.place);
    in.token();
    if (same_word(in.token(), "nodes:") && all_digits(in.token()) && same_word(in.token(), "edges:")) {
      claimed_edges_ = to_count(in.token()).value_or(0);
    }
  }

  void add_edge(const Row& row) {
    const auto [from, to] = layout_.ends;
    if (row[from].empty() || row[to].empty()) {
      source_.fail(row.place, "expected two vertices, but found " + listed(row) + ": the row is incomplete");
    }
    const Row& model = layout_.header != nullptr && table_.delimiter() != ' ' ? *layout_.header : *layout_.first;
    const bool fits = row.fields.size() >= model.extent() && row.extent() <= model.fields.size();
    if (!fits && source_.options.columns.empty()) {
      source_.fail(row.place, "this row has " + std::to_string(row.extent()) + " fields, but line " +
                                  std::to_string(source_.line_of(model.place)) + " has " +
                                  std::to_string(model.extent()) + ". If the others do not matter, use --columns " +
                                  std::to_string(from + 1) + ',' + std::to_string(to + 1));
    }
    const Vertex u = index_.find_or_add(row[from]);
    edges_.push_back({u, index_.find_or_add(row[to])});
  }

  void require_first_row_is_edge() const {
    const Edge first = edges_.front();
    const Vertex last = std::max(first.u, first.v);
    const auto touches = [&](Edge edge) { return edge.u <= last || edge.v <= last; };
    if (first.u == first.v || std::any_of(edges_.begin() + 1, edges_.end(), touches)) return;
    source_.fail(layout_.first->place,
                 "is " + listed(*layout_.first) +
                     " a header or an edge? Neither name occurs again. Use --header or --no-header");
  }

  void refuse_counts_as_edge() const {
    if (layout_.header != nullptr || edges_.size() < 2 || source_.options.header) return;
    const Row& row = *layout_.first;
    const std::optional<std::uint64_t> n = to_count(row[0]);
    const bool is_matrix = row.fields.size() == 3 && row[0] == row[1];
    if (!n || to_count(row[is_matrix ? 2 : 1]) != edges_.size() - 1 || (!is_matrix && row.fields.size() != 2)) return;
    const auto in_range = [&](const std::string& name) {
      return name == row[1] || to_count(name).value_or(*n + 1) <= *n;
    };
    if (!std::ranges::all_of(index_.names(), in_range)) return;
    source_.fail(row.place, "is " + listed(row) + " an edge, or the numbers of vertices and edges? Use --no-header " +
                                "for an edge, --header to skip it, or --format " +
                                (is_matrix ? "matrix-market" : "dimacs") + " for vertices 1 to " + std::to_string(*n));
  }

  void require_claimed_edges() const {
    if (edges_.size() >= claimed_edges_ || 2 * edges_.size() == claimed_edges_) return;
    source_.fail(source_.text.data() + source_.text.size(),
                 "a comment gives " + std::to_string(claimed_edges_) + " edges, but the file has " +
                     std::to_string(edges_.size()) + ": it may be truncated. To read it as it is, use --format edges");
  }

  bool has_weight_column() const {
    const auto is_weight = [](std::string_view heading) { return same_word(heading, "weight"); };
    return layout_.header != nullptr && std::ranges::any_of(layout_.header->fields, is_weight);
  }

  void describe_layout() const {
    for (const Row* title : layout_.titles) source_.notice_title(title->place);
    const Row* header = layout_.header;
    if (header != nullptr && !named_ends(*header) && !source_.options.header && source_.options.columns.empty()) {
      source_.notice("line " + std::to_string(source_.line_of(header->place)) +
                     " is taken for a header, with the ends " + shown((*header)[layout_.ends.from]) + " and " +
                     shown((*header)[layout_.ends.to]));
    }
    if (header == nullptr && layout_.first->filled() > 2 && source_.options.columns.empty()) {
      source_.notice("each row is read as one edge, and its other columns are ignored");
    }
  }

  void warn_of_near_names() const {
    std::unordered_map<std::string, const std::string*> seen;
    for (const std::string& name : index_.names()) {
      std::string spelling = loose_spelling(name);
      if (spelling == name) continue;
      const Vertex plain = index_.find(spelling);
      const std::string& other =
          plain != kNoVertex ? index_.names()[plain] : *seen.emplace(std::move(spelling), &name).first->second;
      if (&other != &name) return source_.notice(shown(other) + " and " + shown(name) + " are two different vertices");
    }
  }

  const Source& source_;
  Table table_;
  EdgeLayout layout_;
  NameIndex index_;
  std::vector<Edge> edges_;
  std::uint64_t claimed_edges_ = 0;
};

}  // namespace

Reading read_edge_list(const Source& source) { return EdgeListReader(source).read(); }

}  // namespace wvc::input
