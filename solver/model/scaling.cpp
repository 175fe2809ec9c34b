#include "solver/model/scaling.hpp"

#include <bit>

#include "certify/number.hpp"

namespace wvc::solver {

Scaling choose_scaling(const Instance& instance, NumberType narrowest, std::uint32_t headroom) {
  constexpr std::size_t kMaxDenominatorBits = 332'200;  // 100,000 digits.
  Rational denominator = 1;
  for (const Rational& weight : instance.weights) {
    if (weight.is_integer()) continue;
    denominator *= weight.denominator() / gcd(denominator, weight.denominator());
    if (denominator.bits() > kMaxDenominatorBits) {
      throw InputError("the weights' least common denominator is beyond the limit of 100,000 digits");
    }
  }
  if (narrowest == NumberType::kRational || denominator.bits() > kSafeBits<Int128>) return {1, NumberType::kRational};

  // No vertex, fresh or not, outweighs the total, and no sum has more terms than this.
  const std::size_t terms = std::bit_width(4 * instance.size() + 2048);
  Rational total = 0;
  for (const Rational& weight : instance.weights) {
    if (weight > 0) total += weight;
  }
  const std::size_t bits = (total * denominator * std::int64_t{headroom}).bits() + terms;
  if (narrowest == NumberType::kInt64 && bits <= kSafeBits<std::int64_t>) return {denominator, NumberType::kInt64};
  if (bits <= kSafeBits<Int128>) return {denominator, NumberType::kInt128};
  return {1, NumberType::kRational};
}

}  // namespace wvc::solver
