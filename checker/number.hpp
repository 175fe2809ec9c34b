// Exact rationals: a machine integer while no operation overflows, and Boost.Multiprecision otherwise.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace wvc_check {

class Number {
 public:
  Number(std::int64_t value = 0) : small_(value) {}
  Number(const Number& other) : small_(other.small_), big_(other.big_ ? other.clone() : nullptr) {}
  Number(Number&&) noexcept = default;
  Number& operator=(const Number& other) { return *this = Number(other); }
  Number& operator=(Number&&) noexcept = default;
  ~Number() = default;

  // The value of a string of decimal digits, times 10^exponent.
  static Number decimal(std::string_view digits, int exponent = 0);

  bool positive() const { return small_ > 0; }
  bool is_integer() const;
  // Needs an integer that fits.
  std::int64_t to_int64() const { return small_; }
  // The greatest multiple of `unit` that is at most this. Needs unit > 0.
  Number rounded_down(const Number& unit) const;
  // "42", "2.6" or "1/3": a decimal where one is exact.
  std::string str() const;

  Number& operator+=(const Number& other) {
    std::int64_t sum = 0;
    if (big_ || other.big_ || __builtin_add_overflow(small_, other.small_, &sum)) return apply('+', other);
    small_ = sum;
    return *this;
  }
  Number& operator-=(const Number& other) {
    std::int64_t rest = 0;
    if (big_ || other.big_ || __builtin_sub_overflow(small_, other.small_, &rest)) return apply('-', other);
    small_ = rest;
    return *this;
  }
  friend Number operator+(Number a, const Number& b) { return std::move(a += b); }
  friend Number operator-(Number a, const Number& b) { return std::move(a -= b); }
  friend Number operator*(Number a, const Number& b) {
    std::int64_t product = 0;
    if (a.big_ || b.big_ || __builtin_mul_overflow(a.small_, b.small_, &product)) return std::move(a.apply('*', b));
    return product;
  }
  // Needs b > 0.
  friend Number operator/(Number a, const Number& b) {
    if (a.big_ || b.big_ || a.small_ % b.small_ != 0) return std::move(a.apply('/', b));
    return a.small_ / b.small_;
  }
  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    return a.big_ || b.big_ ? a.compare(b) <=> 0 : a.small_ <=> b.small_;
  }
  friend bool operator==(const Number& a, const Number& b) { return std::is_eq(a <=> b); }
  // Needs integers that are not negative.
  friend Number gcd(const Number& a, const Number& b);

 private:
  struct Big;
  struct Release {
    void operator()(Big* big) const;
  };
  using BigPointer = std::unique_ptr<Big, Release>;

  Number& apply(char operation, const Number& other);
  int compare(const Number& other) const;
  static Number narrowed(Big big);
  // The value as a Big, which is `spare` unless the number has its own.
  const Big& widened(Big& spare) const;
  BigPointer clone() const;

  std::int64_t small_;  // The value, or only its sign if big_ is set.
  BigPointer big_;      // Set exactly when the value is no 64-bit integer.
};

}  // namespace wvc_check
