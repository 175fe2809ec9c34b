#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "solver/input/tables/rows.hpp"

namespace wvc::input {

// The cells of one column that are not empty, in some rows of a table's sample.
class Column {
 public:
  Column(Rows rows, std::size_t index);

  const std::vector<std::string_view>& cells() const { return cells_; }
  bool is_empty() const { return cells_.empty(); }
  // False for an empty column, as are the questions after it.
  bool all(auto test) const { return !cells_.empty() && std::ranges::all_of(cells_, test); }
  bool most(auto test) const { return 2 * std::ranges::count_if(cells_, test) > std::ssize(cells_); }
  bool any(auto test) const { return std::ranges::any_of(cells_, test); }

  bool is_numeric() const;
  bool is_whole() const;
  bool is_constant() const;
  bool is_distinct() const;
  // Whole numbers that grow from row to row; and those that do so in steps of 1, from 0 or 1.
  bool is_increasing() const;
  bool is_counter() const;
  bool has(std::string_view cell) const { return std::ranges::count(cells_, cell) > 0; }
  bool shares_a_name(const Column& other) const;

 private:
  std::vector<std::string_view> cells_;
};

// Whether any field of the rows is this name.
bool recurs(std::string_view name, Rows rows);

}  // namespace wvc::input
