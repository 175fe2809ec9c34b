#include "certify/rational.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace wvc {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;
using Fraction = mp::number<mp::rational_adaptor<mp::cpp_int_backend<>>, mp::et_off>;

struct Rational::Big {
  Fraction value;
};

namespace {

bool all_digits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

// Boost reads a leading zero as octal.
Integer decimal_integer(std::string_view digits) {
  const std::size_t first = digits.find_first_not_of('0');
  return first == std::string_view::npos ? Integer(0) : Integer(std::string(digits.substr(first)));
}

bool strip_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

[[noreturn]] void not_a_number() { throw std::invalid_argument("not a number such as 7, 0.1, 8e+20 or 1/3"); }

Fraction parse_fraction(std::string_view above, std::string_view below) {
  if (above.empty() || below.empty() || !all_digits(above) || !all_digits(below)) not_a_number();
  const Integer divisor = decimal_integer(below);
  if (divisor == 0) throw std::invalid_argument("the denominator is zero");
  return Fraction(decimal_integer(above)) / Fraction(divisor);
}

int parse_exponent(std::string_view text, int limit) {
  const bool negative = strip_sign(text);
  if (text.empty() || !all_digits(text)) not_a_number();
  const Integer size = decimal_integer(text);
  if (size > limit) throw std::invalid_argument("the exponent is beyond the limit of " + std::to_string(limit));
  return size.convert_to<int>() * (negative ? -1 : 1);
}

Fraction parse_decimal(std::string_view text, int max_exponent) {
  const std::size_t mark = text.find_first_of("eE");
  std::string digits(text.substr(0, mark));
  int exponent = 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent = -static_cast<int>(digits.size() - point);
  }
  if (digits.empty() || !all_digits(digits)) not_a_number();
  if (mark != std::string_view::npos) exponent += parse_exponent(text.substr(mark + 1), max_exponent);
  const Fraction mantissa(decimal_integer(digits));
  const Fraction power(mp::pow(Integer(10), static_cast<unsigned>(std::abs(exponent))));
  return exponent < 0 ? mantissa / power : mantissa * power;
}

}  // namespace

void Rational::Release::operator()(Big* big) const { delete big; }

Rational::BigPointer Rational::clone(const Big& big) { return BigPointer(new Big(big)); }

Rational Rational::narrowed(Big big) {
  Rational result;
  using Limits = std::numeric_limits<std::int64_t>;
  if (mp::denominator(big.value) == 1) {
    const Integer whole = mp::numerator(big.value);
    if (whole >= Limits::min() && whole <= Limits::max()) return whole.convert_to<std::int64_t>();
  }
  result.big_.reset(new Big(std::move(big)));
  return result;
}

Rational::Big Rational::widened() const { return big_ ? *big_ : Big{Fraction(small_)}; }

Rational::Rational(Int128 value) : small_(static_cast<std::int64_t>(value)) {
  if (small_ == value) return;
  const Integer high = Integer(static_cast<std::int64_t>(value >> 64)) * (Integer(1) << 64);
  *this = narrowed({Fraction(high + static_cast<std::uint64_t>(value))});
}

Rational Rational::parse(std::string_view text, std::size_t max_characters, int max_exponent) {
  if (text.size() > max_characters) {
    throw std::invalid_argument("longer than the limit of " + std::to_string(max_characters) + " characters");
  }
  std::int64_t plain = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), plain);
  if (error == std::errc() && stop == text.data() + text.size()) return plain;
  const bool negative = strip_sign(text);
  const std::size_t slash = text.find('/');
  const Fraction size = slash == std::string_view::npos ? parse_decimal(text, max_exponent)
                                                        : parse_fraction(text.substr(0, slash), text.substr(slash + 1));
  return narrowed({negative ? -size : size});
}

Rational Rational::from_double(double value) { return narrowed({Fraction(value)}); }

Int128 Rational::to_int128() const {
  if (!big_) return small_;
  const Integer size = mp::abs(mp::numerator(big_->value));
  const auto low = (size & std::numeric_limits<std::uint64_t>::max()).convert_to<std::uint64_t>();
  const Int128 result = (static_cast<Int128>((size >> 64).convert_to<std::uint64_t>()) << 64) + low;
  return big_->value < 0 ? -result : result;
}

double Rational::to_double() const { return big_ ? big_->value.convert_to<double>() : static_cast<double>(small_); }

bool Rational::is_integer() const { return !big_ || mp::denominator(big_->value) == 1; }

Rational Rational::denominator() const { return big_ ? narrowed({Fraction(mp::denominator(big_->value))}) : 1; }

Rational Rational::floor() const {
  if (is_integer()) return *this;
  const Integer toward_zero = mp::numerator(big_->value) / mp::denominator(big_->value);
  return narrowed({Fraction(big_->value < 0 ? toward_zero - 1 : toward_zero)});
}

std::size_t Rational::bits() const {
  const Integer size = mp::abs(mp::numerator(widened().value));
  return size == 0 ? 0 : mp::msb(size) + 1;
}

std::string Rational::fraction() const { return big_ ? big_->value.str() : std::to_string(small_); }

std::string Rational::str() const {
  if (is_integer()) return fraction();
  Integer rest = mp::denominator(big_->value);
  const auto twos = static_cast<unsigned>(mp::lsb(rest));
  unsigned fives = 0;
  for (rest >>= twos; rest % 5 == 0; rest /= 5) ++fives;
  if (rest != 1) return fraction();
  const unsigned places = std::max(twos, fives);
  std::string digits = mp::numerator(mp::abs(big_->value) * Fraction(mp::pow(Integer(10), places))).str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  return big_->value < 0 ? "-" + digits : digits;
}

Rational& Rational::operator/=(const Rational& other) {
  if (other == 0) throw std::domain_error("division by zero");
  if (big_ || other.big_ || other.small_ < 0 || small_ % other.small_ != 0) return *this = slow('/', other);
  small_ /= other.small_;
  return *this;
}

Rational Rational::slow(char operation, const Rational& other) const {
  const Fraction a = widened().value;
  const Fraction b = other.widened().value;
  switch (operation) {
    case '+': return narrowed({a + b});
    case '-': return narrowed({a - b});
    case '*': return narrowed({a * b});
    default: return narrowed({a / b});
  }
}

// Cross-multiplying is much faster than Boost's comparison by continued fractions.
int Rational::slow_compare(const Rational& other) const {
  const Fraction a = widened().value;
  const Fraction b = other.widened().value;
  return (mp::numerator(a) * mp::denominator(b)).compare(mp::numerator(b) * mp::denominator(a));
}

Rational gcd(const Rational& a, const Rational& b) {
  if (!a.big_ && !b.big_ && a.small_ >= 0 && b.small_ >= 0) return std::gcd(a.small_, b.small_);
  return Rational::narrowed({Fraction(mp::gcd(mp::numerator(a.widened().value), mp::numerator(b.widened().value)))});
}

}  // namespace wvc
