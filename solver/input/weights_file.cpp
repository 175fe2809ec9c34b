#include "solver/input/weights_file.hpp"

#include <span>
#include <tuple>

#include "solver/input/name_index.hpp"
#include "solver/input/number_style.hpp"
#include "solver/input/table.hpp"
#include "solver/input/text.hpp"

namespace wvc::input {
namespace {

bool is_weight_heading(std::string_view heading) {
  return is_one_of(simplified(heading), {"weight", "weights", "w", "vertexweight", "nodeweight"});
}

bool is_name_heading(std::string_view heading) {
  return is_one_of(simplified(heading), {"id", "name", "vertex", "node", "label", "v", "nodeid", "vertexid"});
}

bool is_missing_value(std::string_view field) {
  return is_one_of(field, {"nan", "na", "n/a", "#n/a", "null", "none", "inf", "-inf", "infinity"});
}

bool is_word(std::string_view field) { return !field.empty() && !is_styled_number(field); }

class WeightsReader {
 public:
  WeightsReader(const Source& source, Reading& graph)
      : source_(source),
        graph_(graph),
        instance_(graph.instance),
        table_(source, source.options.decimal == ','),
        style_(source, table_.delimiter()),
        index_(source.text.size()) {
    for (const std::string& name : instance_.names) index_.find_or_add(name);
  }

  void read() {
    find_first_row();
    choose_columns();
    for_each_row([&](const Row& row) { style_.observe(row.place, row[weight_column_]); });
    style_.settle();
    name_column_ ? read_named() : read_in_order();
    graph_.weighted = instance_.size();
  }

 private:
  // A first row with a bad weight must not pass for a header, or the error would be about something else.
  bool is_data(const Row& row) const {
    const auto any = [&](auto test) { return std::ranges::any_of(row.fields, test); };
    const bool fits = row.fields.size() == table_.width() || row.extent() == table_.sample().back().extent();
    const bool starts_with_vertex = find(row[0]) != kNoVertex;
    if (!fits) {
      return !any(is_word) || (starts_with_vertex && any(is_styled_number));
    }
    if (any(is_weight_heading) && any(is_name_heading)) return false;  // Other headings may be years.
    return any(is_styled_number) || any(is_missing_value) || (starts_with_vertex && !any(is_name_heading));
  }

  // Titles and the header are the rows above the data.
  void find_first_row() {
    const std::span<const Row> sample = table_.sample();
    const auto first = std::ranges::find_if(sample, [&](const Row& row) { return is_data(row); });
    if (first == sample.end())
      source_.fail(sample.back().place, "expected a weight, but found " + listed(sample.back()));
    rows_ = {first, sample.end()};
    for (auto row = sample.begin(); row != first; ++row) {
      if (row + 1 == first && row->extent() >= first->extent() && row->extent() <= table_.width()) {
        header_ = &*row;
      } else {
        source_.notice_title(row->place);
      }
    }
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
      if (count_rows(column, [](std::string_view field) { return !field.empty(); }) > 0) columns.push_back(column);
    }
    if (columns.empty()) source_.fail(rows_[0].place, "the rows differ in their number of fields");
    std::optional<std::size_t> weight;
    if (!options.weight_key.empty()) weight = table_.column(options.weight_key, header_, "--weight-key");
    for (const std::size_t column : columns) {
      if (!weight && is_weight_heading(heading(column))) weight = column;
    }
    if (weight) std::erase(columns, *weight);
    if (columns.size() > (weight ? 0 : 1)) {
      name_column_ = choose_names(columns);
      std::erase(columns, *name_column_);
    }
    weight_column_ = weight ? *weight : only_numbers(columns);
  }

  // The graph's reader may have used --name-key for itself, so here it is only a preference.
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
      return std::tuple(named && known > 0, eligible ? known : 0, !heading(column).empty());
    };
    return *std::ranges::max_element(columns, {}, merit);
  }

  std::size_t only_numbers(std::vector<std::size_t> columns) const {
    if (columns.size() > 1) {
      std::erase_if(columns, [&](std::size_t column) {
        return count_rows(column, is_styled_number) == 0 || (header_ != nullptr && heading(column).empty());
      });
    }
    if (columns.size() == 1) return columns.front();
    const Row& top = header_ != nullptr ? *header_ : rows_.front();
    source_.fail(top.place,
                 "which of " + listed(top) + " is the weight? Give its column's name or number with --weight-key");
  }

  Vertex find(std::string_view name) const {
    if (!instance_.names.empty()) return index_.find(name);
    const std::uint64_t number = plain_number(name).value_or(to_count(name).value_or(0));
    return number - 1 < instance_.size() ? number - 1 : kNoVertex;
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
    source_.fail(place, cause + (may_be_decimal ? ". If the commas are decimal marks, use --decimal comma" : ""));
  }

  const char* end() const { return source_.text.data() + source_.text.size(); }

  void read_in_order() {
    if (!graph_.lists_every_vertex && !is_numbered_without_gaps()) {
      source_.fail(rows_[0].place, "the edge list gives its vertices no order, so each weight needs a name before it");
    }
    std::size_t count = 0;
    for_each_row([&](const Row& row) {
      if (count == instance_.size()) fail(row.place, "the graph has only " + std::to_string(count) + " vertices");
      instance_.weights[count++] = style_.read(row.place, row[weight_column_]);
    });
    if (count < instance_.size()) fail(end(), no_weight(count, instance_.size() - count));
  }

  // The reader of edge lists has sorted the vertices if they are all numbers.
  bool is_numbered_without_gaps() const {
    const std::vector<std::string>& names = instance_.names;
    const std::uint64_t first = names.empty() ? 1 : plain_number(names.front()).value_or(2);
    for (std::size_t v = 0; v < names.size(); ++v) {
      if (plain_number(names[v]) != first + v) return false;
    }
    return first <= 1;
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
      fail(end(),
           no_weight(first, missing) +
               (given.size() > before ? ", but it names " + shown(instance_.names[before]) + ", which is in no edge"
                                      : ""));
    }
    if (instance_.size() > before) {
      source_.notice("vertices that are in no edge are added: " + shown(instance_.names[before]) +
                     and_more(instance_.size() - before));
    }
  }

  static std::string and_more(std::size_t count) {
    return count > 1 ? " and " + std::to_string(count - 1) + " more" : "";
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
  std::span<const Row> rows_;  // The sample, from the first row of weights.
  const Row* header_ = nullptr;
  std::optional<std::size_t> name_column_;
  std::size_t weight_column_ = 0;
};

}  // namespace

void apply_weights(const Source& source, Reading& graph) { WeightsReader(source, graph).read(); }

}  // namespace wvc::input
