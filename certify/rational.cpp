#include "certify/rational.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/version.hpp>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

static_assert(BOOST_VERSION < 107500 || BOOST_VERSION >= 107800, "the gcd of Boost 1.75 to 1.77 can crash or hang");

namespace wvc {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;

// In lowest terms, with a positive denominator. Boost's own cpp_rational takes a gcd of the full result after every
// operation, which is quadratic in the digits even when one operand is short.
struct Rational::Big {
  Integer above;
  Integer below = 1;
};

namespace {

// One division first makes it linear when one of the two is short.
Integer common_divisor(const Integer& a, const Integer& b) {
  if (a == 0 || b == 0) return mp::abs(a + b);
  const bool a_longer = mp::abs(a) > mp::abs(b);
  const Integer& shorter = a_longer ? b : a;
  return mp::abs(mp::gcd(shorter, (a_longer ? a : b) % shorter));
}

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

using Quotient = std::pair<Integer, Integer>;

Quotient parse_fraction(std::string_view above, std::string_view below) {
  if (above.empty() || below.empty() || !all_digits(above) || !all_digits(below)) not_a_number();
  const Integer divisor = decimal_integer(below);
  if (divisor == 0) throw std::invalid_argument("the denominator is zero");
  return {decimal_integer(above), divisor};
}

int parse_exponent(std::string_view text, int limit) {
  const bool negative = strip_sign(text);
  if (text.empty() || !all_digits(text)) not_a_number();
  const Integer size = decimal_integer(text);
  if (size > limit) throw std::invalid_argument("the exponent is beyond the limit of " + std::to_string(limit));
  return size.convert_to<int>() * (negative ? -1 : 1);
}

Quotient parse_decimal(std::string_view text, int max_exponent) {
  const std::size_t mark = text.find_first_of("eE");
  std::string digits(text.substr(0, mark));
  int exponent = 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent = -static_cast<int>(digits.size() - point);
  }
  if (digits.empty() || !all_digits(digits)) not_a_number();
  if (mark != std::string_view::npos) exponent += parse_exponent(text.substr(mark + 1), max_exponent);
  const Integer mantissa = decimal_integer(digits);
  const Integer power = mp::pow(Integer(10), static_cast<unsigned>(std::abs(exponent)));
  return exponent < 0 ? Quotient(mantissa, power) : Quotient(mantissa * power, 1);
}

}  // namespace

void Rational::Release::operator()(Big* big) const { delete big; }

Rational::BigPointer Rational::clone(const Big& big) { return BigPointer(new Big(big)); }

Rational Rational::narrowed(Big big) {
  using Limits = std::numeric_limits<std::int64_t>;
  if (big.below == 1 && big.above >= Limits::min() && big.above <= Limits::max())
    return big.above.convert_to<std::int64_t>();
  Rational result;
  result.big_.reset(new Big(std::move(big)));
  return result;
}

const Rational::Big& Rational::widened(Big& spare) const {
  if (big_) return *big_;
  spare.above = small_;
  return spare;
}

Rational::Rational(Int128 value) : small_(static_cast<std::int64_t>(value)) {
  if (small_ == value) return;
  const Integer high = Integer(static_cast<std::int64_t>(value >> 64)) * (Integer(1) << 64);
  *this = narrowed({high + static_cast<std::uint64_t>(value)});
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
  const auto [above, below] = slash == std::string_view::npos
                                  ? parse_decimal(text, max_exponent)
                                  : parse_fraction(text.substr(0, slash), text.substr(slash + 1));
  const Integer common = common_divisor(above, below);
  return narrowed({(negative ? -above : above) / common, below / common});
}

Rational Rational::from_double(double value) {
  constexpr int kDigits = std::numeric_limits<double>::digits;
  int exponent = 0;
  const Rational mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), kDigits));
  const Rational power = narrowed({Integer(1) << std::abs(exponent - kDigits)});
  return exponent < kDigits ? mantissa / power : mantissa * power;
}

Int128 Rational::to_int128() const {
  if (!big_) return small_;
  const Integer size = mp::abs(big_->above);
  const auto low = (size & std::numeric_limits<std::uint64_t>::max()).convert_to<std::uint64_t>();
  const Int128 result = (static_cast<Int128>((size >> 64).convert_to<std::uint64_t>()) << 64) + low;
  return big_->above < 0 ? -result : result;
}

double Rational::to_double() const {
  if (!big_) return static_cast<double>(small_);
  // Either part alone may be beyond a double's range.
  const auto excess = [](const Integer& value) { return std::max(0, static_cast<int>(mp::msb(value)) - 100); };
  const Integer size = mp::abs(big_->above);
  const double quotient =
      (size >> excess(size)).convert_to<double>() / (big_->below >> excess(big_->below)).convert_to<double>();
  return std::ldexp(big_->above < 0 ? -quotient : quotient, excess(size) - excess(big_->below));
}

bool Rational::is_integer() const { return !big_ || big_->below == 1; }

Rational Rational::denominator() const { return big_ ? narrowed({big_->below}) : 1; }

Rational Rational::floor() const {
  if (is_integer()) return *this;
  const Integer toward_zero = big_->above / big_->below;
  return narrowed({big_->above < 0 ? toward_zero - 1 : toward_zero});
}

std::size_t Rational::bits() const {
  Big spare;
  const Integer size = mp::abs(widened(spare).above);
  return size == 0 ? 0 : mp::msb(size) + 1;
}

std::string Rational::fraction() const {
  if (!big_) return std::to_string(small_);
  return big_->below == 1 ? big_->above.str() : big_->above.str() + "/" + big_->below.str();
}

std::string Rational::str() const {
  if (is_integer()) return fraction();
  Integer rest = big_->below;
  const auto twos = static_cast<unsigned>(mp::lsb(rest));
  unsigned fives = 0;
  for (rest >>= twos; rest % 5 == 0; rest /= 5) ++fives;
  if (rest != 1) return fraction();
  const unsigned places = std::max(twos, fives);
  std::string digits = (mp::abs(big_->above) * mp::pow(Integer(10), places) / big_->below).str();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  return big_->above < 0 ? "-" + digits : digits;
}

Rational& Rational::operator/=(const Rational& other) {
  if (other == 0) throw std::domain_error("division by zero");
  if (big_ || other.big_ || other.small_ < 0 || small_ % other.small_ != 0) return *this = slow('/', other);
  small_ /= other.small_;
  return *this;
}

// Knuth's forms, which take divisors of the operands and not of the result.
Rational Rational::slow(char operation, const Rational& other) const {
  Big left_spare, right_spare;
  const Big& a = widened(left_spare);
  const Big& b = other.widened(right_spare);
  if (operation == '+' || operation == '-') {
    const Integer shared = common_divisor(a.below, b.below);
    const Integer left = a.above * (b.below / shared);
    const Integer right = b.above * (a.below / shared);
    const Integer sum = operation == '+' ? left + right : left - right;
    if (sum == 0) return 0;
    const Integer common = common_divisor(sum, shared);
    return narrowed({sum / common, a.below / shared * (b.below / common)});
  }
  const Integer above = operation == '*' ? b.above : b.below * b.above.sign();
  const Integer below = operation == '*' ? b.below : mp::abs(b.above);
  const Integer first = common_divisor(a.above, below);
  const Integer second = common_divisor(above, a.below);
  return narrowed({a.above / first * (above / second), a.below / second * (below / first)});
}

int Rational::slow_compare(const Rational& other) const {
  Big left_spare, right_spare;
  const Big& a = widened(left_spare);
  const Big& b = other.widened(right_spare);
  if (a.above.sign() != b.above.sign()) return a.above.sign() - b.above.sign();
  return (a.above * b.below).compare(b.above * a.below);
}

Rational gcd(const Rational& a, const Rational& b) {
  if (!a.big_ && !b.big_ && a.small_ >= 0 && b.small_ >= 0) return std::gcd(a.small_, b.small_);
  Rational::Big left_spare, right_spare;
  return Rational::narrowed({common_divisor(a.widened(left_spare).above, b.widened(right_spare).above)});
}

}  // namespace wvc
