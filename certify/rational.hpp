// Exact rationals. Machine integers are held inline; all else goes to Boost.Multiprecision, in one source file.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace wvc {

using Int128 = __int128;

class Rational {
 public:
  Rational() = default;
  Rational(std::int64_t value) : small_(value) {}
  Rational(int value) : small_(value) {}
  explicit Rational(Int128 value);
  Rational(const Rational& other) : small_(other.small_), big_(other.big_ ? clone(*other.big_) : nullptr) {}
  Rational(Rational&&) noexcept = default;
  Rational& operator=(const Rational& other) { return *this = Rational(other); }
  Rational& operator=(Rational&&) noexcept = default;
  ~Rational() = default;

  // Reads "7", "-0.1", "8e+20" or "1/3". Throws std::invalid_argument with the cause, also past the given limits.
  static Rational parse(std::string_view text, std::size_t max_characters = 1000, int max_exponent = 1000);
  // The exact value of a finite double.
  static Rational from_double(double value);

  bool is_int64() const { return !big_; }
  std::int64_t to_int64() const { return small_; }  // Needs is_int64().
  Int128 to_int128() const;                         // Needs an integer of at most 127 bits.
  double to_double() const;
  bool is_integer() const;
  Rational denominator() const;
  Rational floor() const;
  // The number of bits in the numerator's magnitude.
  std::size_t bits() const;

  // "42" or "13/5": the form that certificates use.
  std::string fraction() const;
  // "42", "2.6" or "1/3": a decimal where one is exact.
  std::string str() const;

  Rational& operator+=(const Rational& other) {
    std::int64_t sum = 0;
    if (big_ || other.big_ || __builtin_add_overflow(small_, other.small_, &sum)) return *this = slow('+', other);
    small_ = sum;
    return *this;
  }
  Rational& operator-=(const Rational& other) {
    std::int64_t rest = 0;
    if (big_ || other.big_ || __builtin_sub_overflow(small_, other.small_, &rest)) return *this = slow('-', other);
    small_ = rest;
    return *this;
  }
  Rational& operator*=(const Rational& other) {
    std::int64_t product = 0;
    if (big_ || other.big_ || __builtin_mul_overflow(small_, other.small_, &product)) return *this = slow('*', other);
    small_ = product;
    return *this;
  }
  // Throws std::domain_error for a divisor of zero.
  Rational& operator/=(const Rational& other);

  friend Rational operator+(Rational a, const Rational& b) { return std::move(a += b); }
  friend Rational operator-(Rational a, const Rational& b) { return std::move(a -= b); }
  friend Rational operator*(Rational a, const Rational& b) { return std::move(a *= b); }
  friend Rational operator/(Rational a, const Rational& b) { return std::move(a /= b); }
  friend Rational operator-(const Rational& a) { return Rational() - a; }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return a.big_ || b.big_ ? a.slow_compare(b) <=> 0 : a.small_ <=> b.small_;
  }
  friend bool operator==(const Rational& a, const Rational& b) { return (a <=> b) == std::strong_ordering::equal; }
  // The greatest common divisor of two integers.
  friend Rational gcd(const Rational& a, const Rational& b);

 private:
  struct Big;
  struct Release {
    void operator()(Big* big) const;
  };
  using BigPointer = std::unique_ptr<Big, Release>;

  static BigPointer clone(const Big& big);
  static Rational narrowed(Big big);
  const Big& widened(Big& spare) const;
  Rational slow(char operation, const Rational& other) const;
  int slow_compare(const Rational& other) const;

  std::int64_t small_ = 0;
  BigPointer big_;  // Set exactly when the value is no 64-bit integer.
};

}  // namespace wvc
