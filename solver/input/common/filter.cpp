#include "solver/input/common/filter.hpp"

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"

namespace wvc::input {

Filter::Filter(const Source& source, char delimiter)
    : source_(source),
      style_(source, delimiter, "value"),
      point_is_decimal_(source.options.decimal.value_or(delimiter == ';' ? ',' : '.') == '.') {
  for (const Condition& condition : source.options.where) rounded_.push_back(nearest_double(condition.value));
}

bool Filter::passes(std::size_t index, const char* place, std::string_view cell) {
  const Condition& condition = source_.options.where[index];
  if (!condition.number) return (cell == condition.value) == condition.if_equal;
  const std::partial_ordering order = compare(index, place, cell);
  if (order == std::partial_ordering::unordered) missing_.add(place);
  return (order < 0 && condition.if_less) || (order == 0 && condition.if_equal) || (order > 0 && condition.if_greater);
}

std::partial_ordering Filter::compare(std::size_t index, const char* place, std::string_view cell) {
  const Condition& condition = source_.options.where[index];
  // Rounding keeps the order, so two numbers whose nearest doubles differ need no exact arithmetic.
  if (point_is_decimal_) {
    const std::partial_ordering order = nearest_double(cell) <=> rounded_[index];
    if (order < 0 || order > 0) return order;
  }
  if (cell.empty() || cell == "." || cell == "-" || is_missing_value(cell)) return std::partial_ordering::unordered;
  if (is_infinity(cell)) return cell.front() == '-' ? std::partial_ordering::less : std::partial_ordering::greater;
  const Rational& number = condition.number.value();  // NOLINT(bugprone-unchecked-optional-access): `passes` checks.
  if (const std::optional<bool> truth = truth_value(cell)) return Rational(int{*truth}) <=> number;
  std::string text(cell);
  if (is_number(text)) std::ranges::replace_if(text, is_letter, 'e');
  if (!is_styled_number(text)) {
    // Among names, such as those of chromosomes, some may be numbers.
    if (condition.if_less == condition.if_greater) return std::partial_ordering::greater;
    source_.fail(place, source_.option("where") + " needs numbers in the column " + shown(condition.column) +
                            ", but found " + shown(cell));
  }
  style_.observe(place, text);
  style_.settle();
  return style_.read(place, text) <=> number;
}

void Filter::require_matrix_column() const {
  for (const Condition& condition : source_.options.where) {
    if (same_word(condition.column, "value")) continue;
    source_.fail(source_.option("where") + " names the column " + shown(condition.column) +
                 ", but in a matrix the column is 'value'");
  }
}

void Filter::report() const {
  source_.notice(missing_, "a missing value passes no condition, so it gives no edge");
  if (tested_ > 0 && passed_ == 0)
    source_.notice("nothing passes " + source_.option("where") + ", so there is no edge");
}

}  // namespace wvc::input
