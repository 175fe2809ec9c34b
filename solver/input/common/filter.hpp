#pragma once

#include <string_view>
#include <vector>

#include "solver/input/common/number_style.hpp"
#include "solver/input/common/source.hpp"

namespace wvc::input {

// Tests cells against the conditions of Options::where, exactly. An empty or missing number passes none of them.
class Filter {
 public:
  Filter(const Source& source, char delimiter);

  bool empty() const { return source_.options.where.empty(); }
  // `cell_for(i)` gives the cell that condition i is about.
  bool passes_row(const char* place, auto cell_for) {
    bool all = true;
    for (std::size_t i = 0; i < rounded_.size(); ++i) all &= passes(i, place, cell_for(i));
    ++tested_;
    passed_ += all;
    return all;
  }
  bool passes_entry(const char* place, std::string_view cell) {
    return passes_row(place, [&](std::size_t) { return cell; });
  }

  // Throws InputError unless every condition is about `value`, the one column that a matrix has.
  void require_matrix_column() const;
  // Tells of missing values, and of conditions that nothing passed.
  void report() const;

 private:
  bool passes(std::size_t index, const char* place, std::string_view cell);
  std::partial_ordering compare(std::size_t index, const char* place, std::string_view cell);

  const Source& source_;
  NumberStyle style_;
  bool point_is_decimal_;
  std::vector<double> rounded_;  // Each condition's number, or NaN if it has no nearest double.
  std::size_t tested_ = 0;
  std::size_t passed_ = 0;
  Tally missing_;
};

}  // namespace wvc::input
