#include "solver/input/tables/odd_rows.hpp"

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"

namespace wvc::input {
namespace {

std::string_view without_mark(std::string_view name) {
  return trimmed(name.substr(std::min(name.find_first_not_of("#%"), name.size())));
}

bool is_footer(std::string_view name) {
  return is_one_of(name, {"total", "sum", "end", "eof", "count", "edges", "nodes", "vertices", "links"}) ||
         name.ends_with(':');
}

}  // namespace

bool is_isolated_edge(const NamedGraph& graph, std::string_view from, std::string_view to) {
  const Vertex u = graph.index().find(from);
  const Vertex v = graph.index().find(to);
  int count = 0;
  for (const Edge edge : graph.edges()) {
    if ((edge.u == u || edge.u == v || edge.v == u || edge.v == v) && ++count > 1) return false;
  }
  return u != v;
}

OddRows::Pair OddRows::pair_of(const Row& row) const {
  return {row.place, std::string(row[layout_.ends.from]), std::string(row[layout_.ends.to])};
}

// Hashtags make names that start as a comment does.
bool OddRows::is_marked_edge(const Row& row) {
  const Row* header = layout_.headings();
  const bool has_blanks = table_.delimiter() == ' ';
  if (row.fields.size() != table_.width() || without_mark(row[0]).empty() || named_ends(row)) return false;
  if ((header != nullptr && row.place <= header->place) || row[layout_.ends.to].empty()) return false;
  if (header != nullptr && header->marked && row[1] == (*header)[1]) return false;
  const bool is_tag = !is_blank(row[0][1]) && row[0][1] != row[0][0] && (!has_blanks || row[1].starts_with(row[0][0]));
  if (!is_tag || layout_.numbered) {
    marked_.push_back(pair_of(row));
    return false;
  }
  if (header != nullptr || source_.options.header == false) return true;
  source_.fail(row.place, "is this a comment, or an edge of the vertex " + shown(row[0]) +
                              "? Put a space after the mark of a comment. Use " + source_.option("no-header") +
                              " for an edge, or " + source_.option("header") + " for a header");
}

// '# a,b' is an edge that was struck out if a is a vertex.
bool OddRows::is_edge(const Pair& marked) const {
  if (layout_.ends.from != 0 || !source_.options.where.empty()) return false;
  if (graph_.has(marked.from)) return true;
  const std::string_view rest = without_mark(marked.from);
  if (layout_.numbered || graph_.has(rest) || !graph_.has(marked.to)) return false;
  return table_.delimiter() == ' ' || marked.from.starts_with('%') || contains(rest, " ");
}

void OddRows::settle_marked_rows() {
  Tally edges;
  Tally comments;
  // An edge that is taken may show that another is one. A few rounds find all but a long chain of them.
  for (int round = 0; round < 3; ++round) {
    std::erase_if(marked_, [&](const Pair& row) {
      if (!is_edge(row)) return false;
      graph_.add_edge(row.from, row.to);
      edges.add(row.place);
      return true;
    });
  }
  for (const Pair& row : marked_) {
    const bool is_below = !layout_.rows.empty() && row.place > layout_.rows.front().place;
    const bool has_vertex = graph_.has(row.to) || graph_.has(without_mark(row.from));
    if (has_vertex || (layout_.numbered ? is_number(row.to) : is_below || layout_.header)) comments.add(row.place);
  }
  source_.notice(edges, "a row that starts as a comment does is read as an edge, since it names a vertex");
  source_.notice(comments, kSkippedComment);
}

void OddRows::add_lone_vertex(const Row& row, std::string_view name) {
  // Only a delimiter or a line end after it shows that the row is whole.
  const bool is_last = source_.line_at(row.place).end() == source_.text.end();
  const bool is_cut = is_last && lone_.empty() && (row.fields.size() == 1 || graph_.has(name));
  const bool is_unsplit = row.fields.size() == 1 && !row.is_quoted(0) && contains_any(name, " \t,;|");
  if (is_cut || is_unsplit || (layout_.numbered && !whole_number(name)) || (is_footer(name) && !graph_.has(name))) {
    source_.fail(row.place,
                 "expected two vertices, but found " + listed(row) +
                     (is_cut ? ": the file may be truncated" : ". Remove the row, or start it with # if it is a note"));
  }
  lone_.push_back({row.place, std::string(name), ""});
}

void OddRows::settle_lone_vertices() {
  if (lone_.empty()) return;
  const std::vector<std::string>& names = graph_.index().names();
  const auto words = [](const std::string& name) { return std::ranges::count(name, ' '); };
  const auto most_words = names.empty() ? 0 : words(*std::ranges::max_element(names, {}, words));
  for (const Pair& row : lone_) {
    if (words(row.from) > most_words + 1 && !names.empty()) {
      source_.fail(row.place, "is " + shown(row.from) +
                                  " a note or a vertex? Start a note with #, and list such a vertex in " +
                                  source_.option("weights", "FILE"));
    }
    graph_.add_vertex(row.from);
  }
  source_.notice(Tally{lone_.front().place, lone_.size()},
                 "a row with one name, such as " + shown(lone_.front().from) + ", gives a vertex and no edge");
}

void OddRows::add_fresh_edge(const Row& row) {
  const std::string_view from = row[layout_.ends.from];
  const std::string_view to = row[layout_.ends.to];
  if (fresh_headings_ || is_digit(from.front())) return;

  const bool is_cut_off = from == to ? from == ".." || from == "..." : from.starts_with('(') && to.starts_with("row");
  const bool is_header = is_one_of(from, {"source", "from", "src", "id", "node", "vertex", "name", "node1", "id1"}) &&
                         (is_common_heading(to) || are_twin_headings(from, to));
  if (is_cut_off) source_.fail(row.place, "this table was printed for the eye, and may lack rows. Save it as CSV");
  if (is_header ||
      (layout_.numbered && !is_number(from) && !is_number(to) && graph_.edges().size() > Table::kSampleRows))
    fresh_headings_ = pair_of(row);
}

void OddRows::refuse_second_table() const {
  if (!fresh_headings_ || source_.options.format == Format::kEdges) return;
  const auto& [place, from, to] = *fresh_headings_;
  if (place == layout_.rows.front().place || !is_isolated_edge(graph_, from, to)) return;
  if (to.ends_with('2') && graph_.has(to.substr(0, to.size() - 1) + '3')) return;  // The vertices are named so.
  source_.fail(place, shown(from) + " and " + shown(to) +
                          " occur nowhere else, and look like a footer or the header of another table. Keep one table "
                          "in a file. If they are an edge, use " +
                          source_.option("format", "edges"));
}

std::size_t OddRows::settle() {
  const std::size_t before = graph_.edges().size();
  refuse_second_table();
  settle_marked_rows();
  if (const Row* header = layout_.headings(); header != nullptr && repeated_headers_.count > 0) {
    const Pair row = pair_of(*header);
    if ((graph_.has(row.from) || graph_.has(row.to)) && source_.options.where.empty()) {
      graph_.add_edge(row.from, row.to);
    } else {
      source_.notice(repeated_headers_, "the header is repeated, and is skipped");
    }
  }
  settle_lone_vertices();
  return graph_.edges().size() - before;
}

}  // namespace wvc::input
