// The three types that weights have inside the solver, and what generic code needs of them.
#pragma once

#include <cmath>
#include <cstdint>
#include <type_traits>

#include "certify/rational.hpp"

// These instantiate a class or function template for each number type. Its other arguments follow its name.
#define WVC_INSTANTIATE_CLASS(name) WVC_FOR_EACH_NUMBER(WVC_ONE_CLASS, name)
#define WVC_INSTANTIATE(...) WVC_FOR_EACH_NUMBER(WVC_ONE_FUNCTION, __VA_ARGS__)
#define WVC_FOR_EACH_NUMBER(X, ...) X(std::int64_t, __VA_ARGS__) X(Int128, __VA_ARGS__) X(Rational, __VA_ARGS__)
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names of templates.
#define WVC_ONE_CLASS(W, name) template class name<W>;
#define WVC_ONE_FUNCTION(W, name, ...) \
  template decltype(name<W __VA_OPT__(, ) __VA_ARGS__>) name<W __VA_OPT__(, ) __VA_ARGS__>;
// NOLINTEND(bugprone-macro-parentheses)

namespace wvc {

// The bits that a sum of weights may use without any risk of overflow. Rationals have no limit.
template <class W>
inline constexpr std::size_t kSafeBits = std::is_same_v<W, Rational> ? SIZE_MAX : 8 * sizeof(W) - 3;

// Needs a value that the type holds.
template <class W>
W from_rational(const Rational& value) {
  if constexpr (std::is_same_v<W, Rational>) {
    return value;
  } else {
    return static_cast<W>(value.is_int64() ? value.to_int64() : value.to_int128());
  }
}

// About a / b. Heuristics see weights only through this, as the weights themselves may be beyond a double's range.
template <class W>
double ratio(const W& a, const W& b) {
  if constexpr (std::is_same_v<W, Rational>) {
    return (a / b).to_double();
  } else {
    return static_cast<double>(a) / static_cast<double>(b);
  }
}

// An exact number near a * factor, for a finite factor >= 0 with which the type does not overflow.
template <class W>
W approximate_product(const W& a, double factor) {
  if constexpr (std::is_same_v<W, Rational>) {
    return a * Rational::from_double(factor);
  } else {
    return static_cast<W>(std::floor(static_cast<double>(a) * factor + 0.5));
  }
}

// The greatest multiple of a positive unit that is at most the value.
template <class W>
W round_down(const W& value, const W& unit) {
  if constexpr (std::is_same_v<W, Rational>) {
    return (value / unit).floor() * unit;
  } else {
    const W rest = value % unit;
    return rest < 0 ? value - rest - unit : value - rest;
  }
}

}  // namespace wvc
