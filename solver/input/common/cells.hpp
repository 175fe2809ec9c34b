// What kind of value a cell of a table or a matrix holds, as R, Python, Fortran and spreadsheets write it.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace wvc::input {

// The value of a name that is a whole number: 7, or 7.0 as a data frame may write it, but not 07 or +7.
std::optional<std::uint64_t> plain_number(std::string_view name);
// The same, and also 7.000e+00 as NumPy and MATLAB write it, and 1e+05 as R does.
std::optional<std::uint64_t> whole_number(std::string_view name);

// A number such as -0.5, 1,5 or 2e-3, but not an address such as 10.0.0.1 or a date.
bool is_number(std::string_view cell);
// NaN unless the cell is a number that a double can hold.
double nearest_double(std::string_view cell);
// A number with a digit other than 0 after its point.
bool is_fraction(std::string_view cell);
// For a number: whether it is 0, however small its exponent.
bool is_zero(std::string_view number);
bool is_infinity(std::string_view cell);
// NA, NaN, null and the like.
bool is_missing_value(std::string_view cell);
std::optional<bool> truth_value(std::string_view cell);

}  // namespace wvc::input
