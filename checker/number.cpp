#include "number.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <boost/version.hpp>

#include <algorithm>
#include <numeric>

static_assert(BOOST_VERSION < 107500 || BOOST_VERSION >= 107800, "the gcd of Boost 1.75 to 1.77 can crash or hang");

namespace wvc_check {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;

// In lowest terms, with bottom > 0. Boost's own rationals would spend two gcds on a sum of integers.
struct alignas(16) Number::Big {
  Integer top;
  Integer bottom = 1;
};

namespace {

// Boost's gcd takes long even if one number is short. One step of Euclid's makes both short.
Integer common_divisor(const Integer& a, const Integer& b) {
  if (a == 1 || b == 1) return 1;
  if (abs(a) < abs(b)) return common_divisor(b, a);
  return b == 0 ? abs(a) : gcd(abs(b), abs(a % b));
}

// Boost reads digits in quadratic time, so a long string is read in halves.
Integer integer_of(std::string_view digits) {
  constexpr std::size_t kShort = 1000;
  // It would also read a leading zero as the mark of an octal number.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  if (digits.size() <= kShort) return digits.empty() ? 0 : Integer(std::string(digits));
  const std::size_t low = digits.size() / 2;
  return integer_of(digits.substr(0, digits.size() - low)) * pow(Integer(10), low) +
         integer_of(digits.substr(digits.size() - low));
}

}  // namespace

std::int64_t Number::boxed(Big big) {
  const int sign_bit = big.top > 0 ? 1 : 0;
  return INT64_MIN + static_cast<std::int64_t>(reinterpret_cast<std::uintptr_t>(new Big(std::move(big))) / 4) +
         sign_bit;
}

std::int64_t Number::boxed(std::int64_t value) { return boxed(Big{value}); }

Number::Big* Number::address(std::int64_t word) {
  const auto eighth = static_cast<std::uintptr_t>((word - INT64_MIN) / 2);
  return reinterpret_cast<Big*>(eighth * 8);  // NOLINT(performance-no-int-to-ptr)
}

void Number::release(std::int64_t word) { delete address(word); }

std::int64_t Number::clone() const { return boxed(big()); }

const Number::Big& Number::widened(Big& spare) const {
  if (is_big()) return big();
  spare.top = word_;
  return spare;
}

Number Number::narrowed(Big big) {
  if (big.top == 0) return 0;
  if (big.bottom == 1 && big.top >= INT64_MIN && big.top <= INT64_MAX) return big.top.convert_to<std::int64_t>();
  Number number;
  number.word_ = boxed(std::move(big));
  return number;
}

// The forms of Knuth, TAOCP 4.5.1: they give lowest terms from divisors of the operands, one of which is often short.
Number& Number::apply(char operation, const Number& other) {
  Big left, right;
  const auto& [a, b] = widened(left);
  const auto& [c, d] = other.widened(right);
  if (operation != '/' && b == 1 && d == 1) {
    return *this = narrowed({operation == '+' ? a + c : operation == '-' ? a - c : a * c});
  }
  if (operation == '+' || operation == '-') {
    const Integer shared = common_divisor(b, d);
    const Integer b_alone = b / shared;
    const Integer sum = a * (d / shared) + (operation == '+' ? c : -c) * b_alone;
    const Integer common = common_divisor(sum, shared);
    return *this = narrowed({sum / common, b_alone * (d / common)});
  }
  const Integer& top = operation == '*' ? c : d;
  const Integer& bottom = operation == '*' ? d : c;
  const Integer first = common_divisor(a, bottom);
  const Integer second = common_divisor(top, b);
  return *this = narrowed({(a / first) * (top / second), (b / second) * (bottom / first)});
}

int Number::compare(const Number& other) const {
  Big left, right;
  const auto& [a, b] = widened(left);
  const auto& [c, d] = other.widened(right);
  return b == d ? a.compare(c) : (a * d).compare(c * b);
}

Number Number::decimal(std::string_view digits, int exponent) {
  Number value = narrowed({integer_of(digits)});
  if (exponent == 0) return value;
  const Number power = narrowed({pow(Integer(10), std::abs(exponent))});
  return exponent < 0 ? value / power : value * power;
}

bool Number::is_integer() const { return !is_big() || big().bottom == 1; }

Number Number::rounded_down(const Number& unit) const {
  if (!is_big() && !unit.is_big() && word_ >= 0) return word_ - word_ % unit.word_;
  Big spare;
  const Number quotient = *this / unit;
  const Big& count = quotient.widened(spare);
  const Number towards_zero = narrowed({count.top / count.bottom}) * unit;
  return towards_zero > *this ? towards_zero - unit : towards_zero;
}

Number gcd(const Number& a, const Number& b) {
  if (a == 1) return 1;
  if (!a.is_big() && !b.is_big()) return std::gcd(a.word_, b.word_);
  Number::Big left, right;
  return Number::narrowed({common_divisor(a.widened(left).top, b.widened(right).top)});
}

std::string Number::str() const {
  if (!is_big()) return std::to_string(word_);
  const auto& [top, bottom] = big();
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
