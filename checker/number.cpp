#include "number.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <limits>
#include <numeric>

namespace wvc_check {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;
using Rational = mp::number<mp::cpp_rational_backend, mp::et_off>;

struct Number::Big {
  Rational value;
};

void Number::Release::operator()(Big* big) const { delete big; }

Number::BigPointer Number::clone() const { return BigPointer(new Big(*big_)); }

Number::Big Number::widened() const { return big_ ? *big_ : Big{small_}; }

Number Number::narrowed(Big big) {
  using Limits = std::numeric_limits<std::int64_t>;
  const Integer top = numerator(big.value);
  if (denominator(big.value) == 1 && top >= Limits::min() && top <= Limits::max()) {
    return top.convert_to<std::int64_t>();
  }
  Number number = top.sign();
  number.big_.reset(new Big(std::move(big)));
  return number;
}

Number Number::slow(const Number& a, char operation, const Number& b) {
  Big result = a.widened();
  const Big other = b.widened();
  switch (operation) {
    case '+': result.value += other.value; break;
    case '-': result.value -= other.value; break;
    case '*': result.value *= other.value; break;
    default: result.value /= other.value;
  }
  return narrowed(std::move(result));
}

Number Number::decimal(std::string_view digits, int exponent) {
  // Boost would read a leading zero as the mark of an octal number.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  if (digits.empty()) return 0;
  const Integer value{std::string(digits)};
  const Integer power = pow(Integer(10), std::abs(exponent));
  return narrowed({exponent < 0 ? Rational(value, power) : Rational(value * power)});
}

bool Number::is_integer() const { return !big_ || denominator(big_->value) == 1; }

Number Number::rounded_down(const Number& unit) const {
  if (!big_ && !unit.big_) return small_ - small_ % unit.small_;
  const Rational count = widened().value / unit.widened().value;
  return narrowed({Rational(numerator(count) / denominator(count))}) * unit;
}

Number gcd(const Number& a, const Number& b) {
  if (!a.big_ && !b.big_) return a.small_ == 1 ? 1 : std::gcd(a.small_, b.small_);
  return Number::narrowed({Rational(gcd(numerator(a.widened().value), numerator(b.widened().value)))});
}

std::string Number::str() const {
  if (!big_) return std::to_string(small_);
  const Integer top = numerator(big_->value);
  const Integer bottom = denominator(big_->value);
  if (bottom == 1) return top.str();
  // If the denominator divides some power of ten, it divides the one with as many zeros as it has bits.
  const std::size_t places = msb(bottom);
  const Integer shifted = abs(top) * pow(Integer(10), places);
  if (shifted % bottom != 0) return top.str() + "/" + bottom.str();
  std::string text = Integer(shifted / bottom).str();
  if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
  text.insert(text.size() - places, ".");
  text.erase(text.find_last_not_of('0') + 1);
  return top < 0 ? "-" + text : text;
}

}  // namespace wvc_check
