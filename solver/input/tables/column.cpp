#include "solver/input/tables/column.hpp"

#include <set>

#include "solver/input/common/cells.hpp"
#include "solver/input/common/text.hpp"

namespace wvc::input {

Column::Column(Rows rows, std::size_t index) {
  for (const Row& row : rows) {
    if (!row[index].empty()) cells_.push_back(row[index]);
  }
}

bool Column::is_numeric() const { return all(looks_numeric); }

bool Column::is_whole() const {
  return all([](std::string_view cell) { return whole_number(cell).has_value(); });
}

bool Column::is_constant() const {
  return all([&](std::string_view cell) { return cell == cells_.front(); });
}

bool Column::is_distinct() const {
  return !is_empty() && std::set(cells_.begin(), cells_.end()).size() == cells_.size();
}

bool Column::is_increasing() const {
  return is_whole() && std::ranges::adjacent_find(cells_, std::greater_equal(), whole_number) == cells_.end();
}

bool Column::is_counter() const {
  if (!is_increasing()) return false;
  const std::uint64_t first = whole_number(cells_.front()).value_or(0);
  return first <= 1 && whole_number(cells_.back()) == first + cells_.size() - 1;
}

bool Column::shares_a_name(const Column& other) const {
  return any([&](std::string_view cell) { return other.has(cell); });
}

bool recurs(std::string_view name, Rows rows) {
  return !name.empty() &&
         std::ranges::any_of(rows, [&](const Row& row) { return std::ranges::count(row.fields, name) > 0; });
}

}  // namespace wvc::input
