#include "solver/input/tables/weights_file.hpp"

#include <numeric>
#include <span>
#include <tuple>

#include "solver/input/common/cells.hpp"
#include "solver/input/common/name_index.hpp"
#include "solver/input/common/number_style.hpp"
#include "solver/input/common/text.hpp"
#include "solver/input/tables/column.hpp"
#include "solver/input/tables/headings.hpp"
#include "solver/input/tables/table.hpp"

namespace wvc::input {
namespace {

bool is_word(std::string_view field) { return !field.empty() && !is_styled_number(field); }

class WeightsReader {
 public:
  WeightsReader(const Source& source, Reading& graph)
      : source_(source),
        graph_(graph),
        instance_(graph.instance),
        table_(source, Table::kWeights),
        style_(source, table_.delimiter()),
        index_(source.text.size()) {
    for (const std::string& name : instance_.names) index_.declare(name);
  }

  void read() {
    graph_.weighted = instance_.size();
    if (is_one_row()) return read_row();
    find_first_row();
    choose_columns();
    for_each_row([&](const Row& row) { style_.observe(row.place, row[weight_column_]); });
    style_.settle();
    name_column_ ? read_named() : read_in_order();
    graph_.weighted = instance_.size();
  }

 private:
  // MATLAB saves a vector as a row. Two numbers could be a name and its weight, or have a decimal comma.
  bool is_one_row() const {
    const Rows rows = table_.sample();
    return rows.size() == 1 && rows[0].extent() == instance_.size() && instance_.size() > 2 &&
           source_.options.weight_key.empty() &&
           std::ranges::all_of(std::span(rows[0].fields).first(instance_.size()), is_number);
  }

  void read_row() {
    const Row& row = table_.sample().front();
    const std::vector<Vertex> order = vertex_order(row.place);
    for (const std::string_view field : row.fields) style_.observe(row.place, field);
    style_.settle();
    for (std::size_t i = 0; i < order.size(); ++i) instance_.weights[order[i]] = style_.read(row.place, row[i]);
  }

  // pandas gives the heading 0 to a column that has no name.
  bool is_header_of_series(const Row& row) const {
    if (&row != &table_.sample().front() || row.fields.size() < 2) return false;
    if (row[0].empty()) return numbers_the_columns(row) && !Column(table_.sample(), 0).is_empty();
    return row[1] == "0" && is_name_heading(row[0]) && find(row[0]) == kNoVertex;
  }

  // A first row with a bad weight must not pass for a header, or the error would be about something else.
  bool is_data(const Row& row) const {
    const auto any = [&](auto test) { return std::ranges::any_of(row.fields, test); };
    const bool fits = row.fields.size() == table_.width() || row.extent() == table_.sample().back().extent();
    const bool starts_with_vertex = find(row[0]) != kNoVertex;
    if (!fits) {
      return !any(is_word) || (starts_with_vertex && any(is_styled_number));
    }
    if (any(is_weight_heading) && any(is_name_heading)) return false;  // Other headings may be years.
    if (is_header_of_series(row)) return false;
    return any(is_styled_number) || any(is_missing_value) || any(is_infinity) ||
           (starts_with_vertex && !any(is_name_heading));
  }

  // Titles and the header are the rows above the data.
  void find_first_row() {
    const Rows sample = table_.sample();
    const auto first = std::ranges::find_if(sample, [&](const Row& row) { return is_data(row); });
    if (first == sample.end())
      source_.fail(sample.back().place, "expected a weight, but found " + listed(sample.back()));
    rows_ = {first, sample.end()};
    for (auto row = sample.begin(); row != first; ++row) {
      if (row + 1 == first && row->extent() >= first->extent() && row->extent() <= table_.width()) {
        header_ = &*row;
      } else if (row + 1 == first && row->fields.size() + 1 == table_.width() && heads_row_names(*row)) {
        header_ = &shifted_header_.emplace(as_header(*row, 1));
      } else {
        source_.notice_title(row->place);
      }
    }
    const Row* comment = table_.comment_header();
    if (header_ == nullptr && comment != nullptr && is_header(*comment)) header_ = comment;
  }

  // R gives its column of row names no heading.
  bool heads_row_names(const Row& row) const {
    const auto is_key = [&](std::string_view heading) {
      return is_weight_heading(heading) || heading == source_.options.weight_key;
    };
    return row.is_quoted(0) || (row.fields.size() > 1 && std::ranges::any_of(row.fields, is_key) &&
                                (is_name_heading(row[0]) || table_.delimiter() != ' '));
  }

  // A comment is a header only if a heading in it is needed to choose a column.
  bool is_header(const Row& comment) const {
    const auto has = [&](auto test) { return std::ranges::any_of(comment.fields, test); };
    const std::string& key = source_.options.weight_key;
    if (!key.empty() && !all_digits(key)) return true;
    return has(is_weight_heading) && has(is_name_heading);
  }

  std::size_t count_rows(std::size_t column, auto test) const {
    return std::ranges::count_if(rows_, [&](const Row& row) { return test(row[column]); });
  }

  std::string_view heading(std::size_t column) const { return header_ != nullptr ? (*header_)[column] : ""; }

  void choose_columns() {
    const Options& options = source_.options;
    if (header_ != nullptr && named_ends(*header_) && options.name_key.empty()) {
      source_.fail(header_->place, "this is a list of edges, and their weights are not vertex weights");
    }
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table_.width(); ++column) {
      if (!Column(rows_, column).is_empty()) columns.push_back(column);
    }
    if (columns.empty()) source_.fail(rows_[0].place, "the rows differ in their number of fields");
    std::optional<std::size_t> weight;
    if (!options.weight_key.empty()) weight = table_.column(options.weight_key, header_, "weight-key");
    for (const std::size_t column : columns) {
      if (!weight && is_weight_heading(heading(column))) weight = column;
    }
    if (weight) std::erase(columns, *weight);
    if (columns.size() > (weight ? 0 : 1)) {
      name_column_ = choose_names(columns);
      std::erase(columns, *name_column_);
    }
    weight_column_ = weight ? *weight : only_numbers(columns);
    if (name_column_ && is_default_index(*name_column_)) name_column_.reset();
  }

  // pandas counts its rows from 0, also for a graph whose vertices count from 1.
  bool is_default_index(std::size_t column) const {
    return header_ != nullptr && heading(column).empty() && instance_.names.empty() && graph_.lists_every_vertex &&
           rows_[0][column] == "0" && Column(rows_, column).is_counter();
  }

  // The graph's reader may have used the name key for itself, so here it is only a preference.
  std::size_t choose_names(const std::vector<std::size_t>& columns) const {
    const std::string& key = source_.options.name_key;
    for (const std::size_t column : columns) {
      if (!key.empty() && (same_word(heading(column), key) || to_count(key) == column + 1)) return column;
    }
    const auto merit = [&](std::size_t column) {
      const std::size_t known = count_rows(column, [&](std::string_view name) { return find(name) != kNoVertex; });
      // Small weights are also the names of numbered vertices, so only a heading lets a later column of numbers win.
      const bool named = is_name_heading(heading(column));
      const bool eligible = named || count_rows(column, is_word) > 0;
      return std::tuple(named && known > 0, eligible ? known : 0, is_titled(column));
    };
    return *std::ranges::max_element(columns, {}, merit);
  }

  // A blank heading marks an index, which names the vertices if there is only one other column.
  bool is_titled(std::size_t column) const {
    return header_ != nullptr && heading(column).empty() == (header_->filled() == 1);
  }

  std::size_t only_numbers(std::vector<std::size_t> columns) const {
    if (columns.size() > 1) {
      std::erase_if(columns, [&](std::size_t column) {
        return count_rows(column, is_styled_number) == 0 || (header_ != nullptr && heading(column).empty());
      });
    }
    if (columns.size() == 1) return columns.front();
    const Row& top = header_ != nullptr ? *header_ : rows_.front();
    source_.fail(top.place, "which of " + listed(top) + " is the weight? Give its column's name or number with " +
                                source_.option("weight-key"));
  }

  Vertex find(std::string_view name) const {
    return instance_.names.empty() ? numbered_vertex(name, instance_.size()) : index_.find(name);
  }

  // A row that starts as a comment does is data if it starts with a vertex.
  void for_each_row(auto visit) const {
    table_.for_each_row([&](const Row& row) {
      const bool is_data = row.marked ? name_column_ == 0 && find(row[0]) != kNoVertex : row.place >= rows_[0].place;
      if (!is_data || (header_ != nullptr && row.fields == header_->fields)) return;
      const std::size_t width = header_ != nullptr ? header_->fields.size() : rows_.front().fields.size();
      if (row[weight_column_].empty()) fail(row.place, "expected a weight in the row " + listed(row));
      if (row.extent() > std::min(width, table_.width())) fail(row.place, "too many fields in the row " + listed(row));
      visit(row);
    });
  }

  // One weight a line with decimal commas looks like two columns, until something does not fit.
  [[noreturn]] void fail(const char* place, const std::string& cause) const {
    const bool may_be_decimal = table_.delimiter() == ',' && table_.width() <= 2 && looks_numeric(rows_[0][0]);
    source_.fail(
        place,
        cause + (may_be_decimal ? ". If the commas are decimal marks, use " + source_.option("decimal", "comma") : ""));
  }

  void read_in_order() {
    const std::vector<Vertex> order = vertex_order(rows_[0].place);
    std::size_t count = 0;
    for_each_row([&](const Row& row) {
      if (count == order.size()) fail(row.place, "the graph has only " + std::to_string(count) + " vertices");
      instance_.weights[order[count++]] = style_.read(row.place, row[weight_column_]);
    });
    if (count < order.size()) fail(source_.end(), no_weight(order[count], order.size() - count));
  }

  // An edge list gives its vertices an order only if they are numbered from 0 or 1 without gaps.
  std::vector<Vertex> vertex_order(const char* place) const {
    std::vector<Vertex> order(instance_.size());
    std::iota(order.begin(), order.end(), 0);
    if (graph_.lists_every_vertex) return order;
    const Vertex first = find("0") == kNoVertex;
    for (Vertex& v : order) {
      v = find(std::to_string(v + first));
      if (v == kNoVertex)
        source_.fail(place, "the edge list gives its vertices no order, so each weight needs a name before it");
    }
    return order;
  }

  void read_named() {
    const std::size_t before = instance_.size();
    std::vector<bool> given(before);
    for_each_row([&](const Row& row) {
      const std::string_view name = row[name_column_.value_or(0)];
      if (name.empty()) fail(row.place, "expected a vertex in the row " + listed(row));
      Rational weight = style_.read(row.place, row[weight_column_]);
      Vertex v = find(name);
      if (v == kNoVertex && is_one_of(simplified(name), {"total", "sum", "grandtotal"})) {
        fail(row.place, shown(name) + " is in no edge, and looks like the sum of the column. Remove the row");
      }
      if (v == kNoVertex) {
        if (graph_.lists_every_vertex) fail(row.place, "the graph has no vertex " + shown(name));
        v = index_.find_or_add(name);
        instance_.names.emplace_back(name);
        instance_.weights.emplace_back();
        given.push_back(false);
      }
      if (given[v] && instance_.weights[v] != weight) {
        fail(row.place, two_weights(name, instance_.weights[v], weight));
      }
      given[v] = true;
      instance_.weights[v] = std::move(weight);
    });
    if (const std::size_t missing = std::count(given.begin(), given.end(), false); missing > 0) {
      const Vertex first = std::find(given.begin(), given.end(), false) - given.begin();
      fail(source_.end(),
           no_weight(first, missing) +
               (given.size() > before ? ", but it names " + shown(instance_.names[before]) + ", which is in no edge"
                                      : ""));
    }
    if (instance_.size() > before) {
      source_.notice("vertices that are in no edge are added: " + shown(instance_.names[before]) +
                     and_more(instance_.size() - before));
    }
  }

  std::string no_weight(Vertex first, std::size_t count) const {
    return "the file ends with no weight for vertex " + shown(instance_.name(first)) + and_more(count);
  }

  const Source& source_;
  Reading& graph_;
  Instance& instance_;
  Table table_;
  NumberStyle style_;
  NameIndex index_;
  Rows rows_;  // The sample, from the first row of weights.
  const Row* header_ = nullptr;
  std::optional<Row> shifted_header_;
  std::optional<std::size_t> name_column_;
  std::size_t weight_column_ = 0;
};

}  // namespace

void apply_weights(const Source& source, Reading& graph) { WeightsReader(source, graph).read(); }

}  // namespace wvc::input
