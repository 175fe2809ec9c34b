#include "number.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <numeric>

namespace wvc_check {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;

// In lowest terms, with bottom > 0. Boost's own rationals would spend two gcds on a sum of integers.
struct Number::Big {
  Integer top;
  Integer bottom = 1;
};

void Number::Release::operator()(Big* big) const { delete big; }

Number::BigPointer Number::clone() const { return BigPointer(new Big(*big_)); }

Number::Big Number::widened() const { return big_ ? *big_ : Big{small_}; }

Number Number::narrowed(Big big) {
  if (big.bottom != 1) {
    const Integer common = gcd(abs(big.top), big.bottom);
    big = {big.top / common, big.bottom / common};
  }
  if (big.bottom == 1 && big.top >= INT64_MIN && big.top <= INT64_MAX) return big.top.convert_to<std::int64_t>();
  Number number = big.top.sign();
  number.big_.reset(new Big(std::move(big)));
  return number;
}

Number& Number::apply(char operation, const Number& other) {
  const auto [a, b] = widened();
  const auto [c, d] = other.widened();
  switch (operation) {
    case '+': return *this = narrowed(b == d ? Big{a + c, b} : Big{a * d + c * b, b * d});
    case '-': return *this = narrowed(b == d ? Big{a - c, b} : Big{a * d - c * b, b * d});
    case '*': return *this = narrowed({a * c, b * d});
    default: return *this = narrowed({a * d, b * c});
  }
}

int Number::compare(const Number& other) const {
  const auto [a, b] = widened();
  const auto [c, d] = other.widened();
  return b == d ? a.compare(c) : (a * d).compare(c * b);
}

Number Number::decimal(std::string_view digits, int exponent) {
  // Boost would read a leading zero as the mark of an octal number.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  if (digits.empty()) return 0;
  const Integer value{std::string(digits)};
  const Integer power = pow(Integer(10), std::abs(exponent));
  return narrowed(exponent < 0 ? Big{value, power} : Big{value * power});
}

bool Number::is_integer() const { return !big_ || big_->bottom == 1; }

Number Number::rounded_down(const Number& unit) const {
  if (!big_ && !unit.big_ && small_ >= 0) return small_ - small_ % unit.small_;
  const Big count = (*this / unit).widened();
  const Number towards_zero = narrowed({count.top / count.bottom}) * unit;
  return towards_zero > *this ? towards_zero - unit : towards_zero;
}

Number gcd(const Number& a, const Number& b) {
  if (a == 1) return 1;
  if (!a.big_ && !b.big_) return std::gcd(a.small_, b.small_);
  return Number::narrowed({gcd(a.widened().top, b.widened().top)});
}

std::string Number::str() const {
  if (!big_) return std::to_string(small_);
  const auto& [top, bottom] = *big_;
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
