#include "solver/input/common/cells.hpp"

#include <charconv>
#include <cmath>

#include "solver/input/common/text.hpp"

namespace wvc::input {
namespace {

constexpr std::size_t kMostDigits = 19;

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+'));
}

std::size_t take_digits(std::string_view& text) {
  const std::size_t count = std::ranges::find_if_not(text, is_digit) - text.begin();
  text.remove_prefix(count);
  return count;
}

std::optional<std::uint64_t> scientific_number(std::string_view name) {
  const std::uint64_t exponent = to_count(name.substr(name.size() - 2)).value_or(kMostDigits);
  name.remove_suffix(4);
  if (exponent >= kMostDigits || !is_digit(name[0]) || (name.size() > 1 && name[1] != '.')) return std::nullopt;
  const std::string_view decimals = name.substr(std::min<std::size_t>(2, name.size()));
  if (decimals.find_first_not_of('0', exponent) != kNone) return std::nullopt;
  std::uint64_t value = name[0] - '0';
  for (std::size_t i = 0; i < exponent; ++i) {
    const char digit = i < decimals.size() ? decimals[i] : '0';
    if (!is_digit(digit)) return std::nullopt;
    value = 10 * value + (digit - '0');
  }
  return value;
}

}  // namespace

std::optional<std::uint64_t> plain_number(std::string_view name) {
  if (name.ends_with(".0")) name.remove_suffix(2);
  if (name.empty() || name.size() > kMostDigits || (name.size() > 1 && name.front() == '0')) return std::nullopt;
  std::uint64_t value = 0;
  for (const char c : name) {
    if (!is_digit(c)) return std::nullopt;
    value = 10 * value + (c - '0');
  }
  return value;
}

std::optional<std::uint64_t> whole_number(std::string_view name) {
  const bool scientific = name.size() > 4 && name[name.size() - 3] == '+' && lower(name[name.size() - 4]) == 'e';
  return scientific ? scientific_number(name) : plain_number(name);
}

bool is_number(std::string_view cell) {
  cell = without_sign(cell);
  std::size_t digits = take_digits(cell);
  if (cell.starts_with('.') || cell.starts_with(',')) {
    cell.remove_prefix(1);
    digits += take_digits(cell);
  }
  if (digits == 0 || cell.empty()) return digits > 0;
  const std::string_view exponent = without_sign(cell.substr(1));
  // Fortran's D always comes with a sign, which tells it from a name such as 1d2.
  return all_digits(exponent) && (lower(cell[0]) == 'e' || (lower(cell[0]) == 'd' && !is_digit(cell[1])));
}

double nearest_double(std::string_view cell) {
  double value = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  return error == std::errc() && end == cell.data() + cell.size() ? value : NAN;
}

bool is_fraction(std::string_view cell) {
  if (!is_number(cell)) return false;
  const double value = nearest_double(cell);
  return value > std::floor(value);
}

bool is_zero(std::string_view number) {
  for (const char c : number) {
    if (is_letter(c)) break;
    if (c >= '1' && c <= '9') return false;
  }
  return true;
}

bool is_infinity(std::string_view cell) { return is_one_of(without_sign(cell), {"inf", "infinity"}); }

bool is_missing_value(std::string_view cell) {
  return is_one_of(cell, {"nan", "-nan", "na", "<na>", "n/a", "#n/a", "null", "none", "\\N"});
}

std::optional<bool> truth_value(std::string_view cell) {
  if (is_one_of(cell, {"true", "yes"})) return true;
  if (is_one_of(cell, {"false", "no"})) return false;
  return std::nullopt;
}

}  // namespace wvc::input
