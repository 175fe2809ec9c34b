// Adjacency lists: each row is a vertex and its neighbours.
#include "solver/input/common/cells.hpp"
#include "solver/input/common/named_graph.hpp"
#include "solver/input/common/scanner.hpp"
#include "solver/input/tables/column.hpp"
#include "solver/input/tables/edge_evidence.hpp"
#include "solver/input/tables/headings.hpp"
#include "solver/input/tables/tables.hpp"

namespace wvc::input {
namespace {

struct List {
  const char* place;
  std::string head;
  std::vector<std::string> cells;
};

std::string_view unwrapped(std::string_view text) {
  text = trimmed(text);
  for (const std::string_view pair : {"[]", "{}", "\"\"", "''"}) {
    if (text.size() > 1 && text.front() == pair[0] && text.back() == pair[1])
      return trimmed(text.substr(1, text.size() - 2));
  }
  return text;
}

// Splits 'a: b, c' or 'a -> b, c' into its two sides.
std::optional<std::pair<std::string_view, std::string_view>> split_at_mark(std::string_view line, bool needs_blank) {
  for (const std::string_view mark : {": ", ":\t", "->", ":"}) {
    const std::size_t at = line.find(mark);
    const bool has_blank = mark != ":" || at + 1 == line.size();
    if (at == kNone || at == 0 || (needs_blank && !has_blank) || contains_any(line.substr(0, at), "{,;\t")) continue;
    return std::pair(unwrapped(line.substr(0, at)), trimmed(line.substr(at + mark.size())));
  }
  return std::nullopt;
}

// Whether the text that starts the row occurs again in the sample.
bool is_mentioned(const Table& table, const Row& row) {
  const std::string_view line = trimmed(table.source().line_at(row.place));
  const std::string_view head = line.substr(0, line.find_first_of(":,;|\t"));
  const char* last = table.sample().back().place;
  return contains(
      {line.data() + line.size(), std::max(line.data() + line.size(), last + table.source().line_at(last).size())},
      head);
}

// Among names without blanks, a first line with some is a title.
Rows below_titles(const Table& table) {
  const Rows rows = table.sample();
  const auto is_phrase = [&](const Row& row) {
    const auto sides = split_at_mark(trimmed(table.source().line_at(row.place)), false);
    return sides ? contains(sides->first, " ") : row.filled() == 1 && contains(row[0], " ");
  };
  const auto has_mark = [&](const Row& row) {
    return split_at_mark(table.source().line_at(row.place), true).has_value();
  };
  const bool marked = rows.size() > 2 && has_mark(rows.back()) && has_mark(rows[rows.size() - 2]);
  const auto first =
      std::ranges::find_if(rows, [&](const Row& row) { return !is_phrase(row) && (!marked || has_mark(row)); });
  const bool are_titles =
      first != rows.end() && 2 * (first - rows.begin()) < std::ssize(rows) &&
      std::none_of(first, rows.end(), is_phrase) &&
      std::none_of(rows.begin(), first, [&](const Row& row) { return !is_number(row[0]) && is_mentioned(table, row); });
  return are_titles ? Rows(first, rows.end()) : rows;
}

bool has_marks(const Table& table, bool needs_blank, bool allows_arrows) {
  return std::ranges::all_of(below_titles(table), [&](const Row& row) {
    const std::string_view line = trimmed(table.source().line_at(row.place));
    const auto sides = split_at_mark(line, needs_blank);
    return sides && !contains(sides->second, ":") && !contains(sides->second, "->") &&
           (allows_arrows || !contains(line, "->"));
  });
}

bool has_list_header(const Table& table) {
  const Row& top = below_titles(table).front();
  if (table.source().options.header) return *table.source().options.header;
  const Rows below = below_titles(table).subspan(1);
  if (recurs(top[0], below) || recurs(top[1], below)) return false;
  return is_list_heading(top[1]) ||
         (table.source().options.format == Format::kAdjacencyList && is_common_heading(top[0]));
}

// The rows are kept, since a cell can be split only once all heads are known.
class Lists {
 public:
  explicit Lists(const Table& table)
      : table_(table), source_(table.source()), heads_(source_.text.size()), marked_(has_marks(table, false, true)) {}

  // It may stop, and return false, at a second row for one vertex.
  bool read(bool allows_repeats) {
    RowReader reader = table_.reader();
    const char* top = below_titles(table_).front().place;
    const bool has_header = !marked_ && has_list_header(table_);
    for (Row row; reader.next(row);) {
      if (row.marked) comments_.push_back(row.place);
      if (row.marked || row.place < top + has_header) continue;
      const List& list = lists_.emplace_back(list_of(row, allows_repeats));
      const std::size_t known = heads_.size();
      if (list.head.empty() || (heads_.find_or_add(list.head) < known && !allows_repeats)) return false;
      widest_ = std::max(widest_, list.cells.size());
      names_have_blanks_ |= contains(list.head, " ") || (!list.cells.empty() && contains(list.cells[0], ","));
    }
    if (widest_ == 1) std::ranges::for_each(lists_, [&](List& list) { split_cell(list); });
    return true;
  }

  const std::vector<List>& lists() const { return lists_; }
  bool has_split_cells() const { return has_split_cells_; }

  // The first list that names a vertex with no row of its own.
  const List* find_open_list() const {
    const auto is_head = [&](const std::string& name) {
      return heads_.find(name) != kNoVertex || is_missing_value(name);
    };
    const auto open =
        std::ranges::find_if_not(lists_, [&](const List& list) { return std::ranges::all_of(list.cells, is_head); });
    return open == lists_.end() ? nullptr : &*open;
  }

  // Needs a row for each vertex. Two weighted edges may be symmetric by chance, if their weights pass for loops.
  bool is_symmetric() const {
    std::vector<Edge> arcs;
    for (Vertex v = 0; v < lists_.size(); ++v) {
      for (const std::string& name : lists_[v].cells) {
        if (const Vertex u = heads_.find(name); u != kNoVertex) arcs.push_back({v, u});
      }
    }
    if (lists_.size() < 3 && std::ranges::any_of(arcs, [](Edge arc) { return arc.u == arc.v; })) return false;
    std::ranges::sort(arcs);
    return std::ranges::adjacent_find(arcs) == arcs.end() && std::ranges::all_of(arcs, [&](Edge arc) {
             return std::ranges::binary_search(arcs, Edge{arc.v, arc.u});
           });
  }

  Reading graph() const {
    NamedGraph graph(source_);
    const std::size_t numbers = std::ranges::count_if(lists_, is_number, &List::head);
    const bool numbered = numbers > 2 && numbers + 1 >= lists_.size();
    for (const List& list : lists_) {
      if (list.head.starts_with('"') || (numbered && !is_number(list.head) && !list.cells.empty() && marked_)) {
        source_.fail(list.place, "expected a vertex, but found " + shown(list.head));
      }
      const Vertex v = graph.add_vertex(list.head);
      for (const std::string& name : list.cells) {
        if (is_missing_value(name) && heads_.find(name) == kNoVertex) continue;  // R pads its rows with NA.
        const bool is_odd = is_fraction(name) || contains_any(name, ":()[]{}\"") || (numbered && !whole_number(name)) ||
                            is_arrow(name) || name.starts_with('-');
        if (is_odd && heads_.find(name) == kNoVertex) {
          source_.fail(list.place, "expected a neighbour, but found " + shown(name) +
                                       ". Adjacency lists must hold names alone, with no weights");
        }
        graph.add_edge(v, name);
      }
    }
    tell_of_comments(graph);
    return std::move(graph).finish();
  }

 private:
  // A name may start as a comment does.
  void tell_of_comments(const NamedGraph& graph) const {
    Tally skipped;
    for (const char* place : comments_) {
      Row row;
      RowReader(source_.line_at(place), table_.delimiter()).next(row);
      const auto is_vertex = [&](std::string_view name) { return graph.has(name); };
      if (row.extent() > 0 && (is_vertex(row[0]) || is_vertex(row[row.extent() - 1]))) skipped.add(place);
    }
    source_.notice(skipped, kSkippedComment);
  }

  List list_of(const Row& row, bool must_fit) const {
    List list{row.place, std::string(row[0]), {}};
    if (marked_) {
      const auto sides = split_at_mark(trimmed(source_.line_at(row.place)), false);
      list.head = sides ? sides->first : "";
      if (sides && !sides->second.empty()) list.cells.emplace_back(sides->second);
    } else {
      for (std::size_t i = 1; i < row.extent(); ++i) {
        if (!row[i].empty()) list.cells.emplace_back(row[i]);
      }
    }
    if (must_fit && (list.head.empty() || row.open_quote != nullptr)) {
      source_.fail(row.place, "expected a vertex and its neighbours, but found " + shown(source_.line_at(row.place)));
    }
    return list;
  }

  // One cell may hold the whole list, as in "['b', 'c']" or "2 3".
  void split_cell(List& list) {
    if (list.cells.empty() || heads_.find(list.cells[0]) != kNoVertex) return;
    const std::string cell = std::move(list.cells[0]);
    const std::string_view text = contains_any(cell.substr(0, 1), "[{") ? unwrapped(cell) : cell;
    const std::size_t mark = text.find_first_of(",;|");
    list.cells.clear();
    Row parts;
    if (text != "set()") RowReader(text, mark == kNone ? ' ' : text[mark]).next(parts);
    const auto is_vertex = [&](std::string_view name) { return all_digits(name) || heads_.find(name) != kNoVertex; };
    if (parts.marked ||
        (mark == kNone && (names_have_blanks_ || !marked_) && !std::ranges::all_of(parts.fields, is_vertex))) {
      list.cells.emplace_back(unwrapped(text));
      return;
    }
    has_split_cells_ |= parts.filled() > 1 || text != cell;
    for (const std::string_view name : parts.fields) {
      if (!name.empty()) list.cells.emplace_back(name);
    }
  }

  const Table& table_;
  const Source& source_;
  NameIndex heads_;
  bool marked_;
  std::vector<List> lists_;
  std::vector<const char*> comments_;
  std::size_t widest_ = 0;
  bool names_have_blanks_ = false;
  bool has_split_cells_ = false;
};

// In NetworkX's other form, a row 'NAME DEGREE' is followed by a row for each neighbour, with its attributes.
bool is_multiline(const Table& table) {
  const Rows rows = table.sample();
  return rows[0].dictionary.empty() && rows[0].extent() == 2 &&
         (std::ranges::any_of(rows, [](const Row& row) { return !row.dictionary.empty(); }) ||
          (Column(rows, 1).all(is_zero) && Column(rows, 1).is_whole() &&
           std::ranges::all_of(rows, [](const Row& row) { return row.extent() == 2; })));
}

Reading read_multiline(const Table& table) {
  const Source& source = table.source();
  NamedGraph graph(source);
  Vertex head = kNoVertex;
  std::uint64_t left = 0;
  table.for_each_row([&](const Row& row) {
    if (row.marked) return;
    if (left > 0) {
      if (row.extent() != 1) source.fail(row.place, "expected one neighbour, but found " + listed(row));
      graph.add_edge(head, row[0]);
      --left;
    } else {
      if (row.extent() != 2 || !all_digits(row[1]))
        source.fail(row.place, "expected a vertex and its degree, but found " + listed(row));
      head = graph.add_vertex(row[0]);
      left = to_count(row[1]).value_or(0);
    }
  });
  if (left > 0) source.fail(source.end(), "the last vertex lacks some neighbours: the file is truncated");
  return std::move(graph).finish();
}

}  // namespace

bool announces_adjacency_lists(const Source& source) {
  Scanner in(source);
  return source.text.starts_with('#') && in.next_line() && in.rest_of_line().starts_with("# GMT ");
}

bool is_marked_adjacency_list(const Table& table) {
  return announces_adjacency_lists(table.source()) || has_extension(table.source().name, {".adjlist"}) ||
         has_marks(table, true, false) ||
         (table.width() == 2 && is_list_heading(below_titles(table).front()[1]) && has_list_header(table));
}

// Every vertex has one row. An edge list with weights may have that by chance, so the rows must show more.
bool is_adjacency_list(const Table& table) {
  const Rows rows = below_titles(table);
  const bool marked = has_marks(table, false, true);
  const auto is_plain_pair = [](const Row& row) { return row.extent() <= 2 && !contains_any(row[1], " ,;|[{"); };
  if (!marked && (std::ranges::all_of(rows, is_plain_pair) || !Column(rows, 0).is_distinct())) return false;
  Lists lists(table);
  if (!lists.read(false) || lists.find_open_list() != nullptr) return false;
  const auto is_lone = [](const List& list) { return list.cells.empty(); };
  return marked || lists.has_split_cells() || std::ranges::any_of(lists.lists(), is_lone) || lists.is_symmetric();
}

Reading read_adjacency_list(const Table& table) {
  const Source& source = table.source();
  const bool announced = announces_adjacency_lists(source);
  if (announced && is_multiline(table)) return read_multiline(table);
  Lists lists(table);
  lists.read(true);
  if (const List* open = announced && source.options.format == Format::kAuto ? lists.find_open_list() : nullptr) {
    source.fail(open->place,
                "NetworkX gives every vertex a row, but a name in this one has none: the file is truncated, or its "
                "names hold the delimiter. To read it as it is, use " +
                    source.option("format", "adjacency-list"));
  }
  const Rows rows = below_titles(table);
  for (const Row& title : table.sample().first(table.sample().size() - rows.size())) source.notice_title(title.place);
  if (has_list_header(table)) source.notice(rows[0].place, listed(rows[0]) + " is taken for a header");
  return lists.graph();
}

// Cytoscape's SIF puts a kind of relation between a vertex and its neighbours.
bool is_sif(const Table& table) {
  const auto is_relation = [](std::string_view word) {
    return word == "pp" || word == "pd" || word == "interacts with";
  };
  const auto has_relation = [](const Row& row) { return row.extent() != 2; };
  return has_extension(table.source().name, {".sif"}) ||
         (Column(table.sample(), 1).all(is_relation) && std::ranges::all_of(table.sample(), has_relation) &&
          !Column(table.sample(), 2).any(is_fraction));
}

Reading read_sif(const Table& table) {
  NamedGraph graph(table.source());
  table.for_each_row([&](const Row& row) {
    if (row.marked && row.extent() < 3) return;
    if (row.extent() == 2 || row.extent() != row.filled() || row.marked) {
      table.source().fail(row.place, "expected a vertex, a relation and neighbours, but found " + listed(row));
    }
    const Vertex v = graph.add_vertex(row[0]);
    for (std::size_t i = 2; i < row.extent(); ++i) graph.add_edge(v, row[i]);
  });
  return std::move(graph).finish();
}

}  // namespace wvc::input
