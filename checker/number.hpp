// Exact rationals: a machine integer while no operation overflows, and Boost.Multiprecision otherwise.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace wvc_check {

class Number {
 public:
  Number(std::int64_t value = 0) : word_(value < kLeastSmall ? boxed(value) : value) {}
  Number(const Number& other) : word_(other.is_big() ? other.clone() : other.word_) {}
  Number(Number&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Number& operator=(Number other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  ~Number() {
    if (is_big()) release(word_);
  }

  // The value of a string of decimal digits, times 10^exponent.
  static Number decimal(std::string_view digits, int exponent = 0);

  bool positive() const { return word_ > 0 || (is_big() && (word_ & 1) != 0); }
  bool is_integer() const;
  // Needs an integer that fits.
  std::int64_t to_int64() const { return word_; }
  // The greatest multiple of `unit` that is at most this. Needs unit > 0.
  Number rounded_down(const Number& unit) const;
  // "42", "2.6" or "1/3": a decimal where one is exact.
  std::string str() const;

  Number& operator+=(const Number& other) {
    std::int64_t sum = 0;
    if (is_big() || other.is_big() || __builtin_add_overflow(word_, other.word_, &sum) || sum < kLeastSmall)
      return apply('+', other);
    word_ = sum;
    return *this;
  }
  Number& operator-=(const Number& other) {
    std::int64_t rest = 0;
    if (is_big() || other.is_big() || __builtin_sub_overflow(word_, other.word_, &rest) || rest < kLeastSmall)
      return apply('-', other);
    word_ = rest;
    return *this;
  }
  friend Number operator+(Number a, const Number& b) { return std::move(a += b); }
  friend Number operator-(Number a, const Number& b) { return std::move(a -= b); }
  friend Number operator*(Number a, const Number& b) {
    std::int64_t product = 0;
    if (a.is_big() || b.is_big() || __builtin_mul_overflow(a.word_, b.word_, &product))
      return std::move(a.apply('*', b));
    return product;
  }
  // Needs b > 0.
  friend Number operator/(Number a, const Number& b) {
    if (a.is_big() || b.is_big() || a.word_ % b.word_ != 0) return std::move(a.apply('/', b));
    return a.word_ / b.word_;
  }
  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    return a.is_big() || b.is_big() ? a.compare(b) <=> 0 : a.word_ <=> b.word_;
  }
  friend bool operator==(const Number& a, const Number& b) { return std::is_eq(a <=> b); }
  // Needs integers that are not negative.
  friend Number gcd(const Number& a, const Number& b);

 private:
  struct Big;
  static constexpr std::int64_t kLeastSmall = INT64_MIN / 2;

  bool is_big() const { return word_ < kLeastSmall; }
  const Big& big() const { return *address(word_); }
  // The word of a number that owns a new Big.
  static std::int64_t boxed(Big big);
  static std::int64_t boxed(std::int64_t value);
  static Big* address(std::int64_t word);
  static void release(std::int64_t word);
  Number& apply(char operation, const Number& other);
  int compare(const Number& other) const;
  static Number narrowed(Big big);
  // The value as a Big, which is `spare` unless the number has its own.
  const Big& widened(Big& spare) const;
  std::int64_t clone() const;

  // One word halves the memory of a graph's weights. It is the value if that is a 64-bit integer from kLeastSmall on.
  // Any other value is in a Big, and the word is INT64_MIN + its address / 4, plus 1 if the value is positive.
  std::int64_t word_;
};

}  // namespace wvc_check
