#include <cmath>

#include "tests/support/generators.hpp"

namespace wvc::test {
namespace {

TEST(Rational, ReadsAndPrintsExactly) {
  const std::vector<std::pair<std::string, std::string>> forms = {{"007", "7"},
                                                                  {"-0.10", "-0.1"},
                                                                  {"8e+20", "800000000000000000000"},
                                                                  {"2/6", "1/3"},
                                                                  {"+.5", "0.5"},
                                                                  {"010/08", "1.25"},
                                                                  {"1E-3", "0.001"},
                                                                  {"9223372036854775808", "9223372036854775808"}};
  for (const auto& [text, shown] : forms) EXPECT_EQ(Rational::parse(text).str(), shown);
  for (const char* text : {"", "-", ".", "1/0", "1e", "1e1001", "0x10", "1.5/2", "nan", "1 "}) {
    EXPECT_THROW(Rational::parse(text), std::invalid_argument) << text;
  }
}

RC_GTEST_PROP(Rational, AgreesWithWideIntegers, (std::int64_t a, std::int64_t b)) {
  RC_ASSERT(static_cast<bool>((Rational(a) * b).to_int128() == Int128{a} * b));
  RC_ASSERT(Rational(a) + b == Rational(Int128{a} + b));
  RC_ASSERT(Rational(a) - b == Rational(Int128{a} - b));
  RC_PRE(a != 0 && b != 0);
  const Rational quotient = Rational(a) / b;
  RC_ASSERT(quotient * b == a);
  RC_ASSERT(quotient + Rational(b) / a == (Rational(a) * a + Rational(b) * b) / (Rational(a) * b));
  RC_ASSERT(quotient - quotient == 0);
  RC_ASSERT(gcd((quotient * quotient.denominator()), quotient.denominator()) == 1);
  RC_ASSERT(quotient.floor() <= quotient && quotient < quotient.floor() + 1);
  const double near = static_cast<double>(a) / static_cast<double>(b);
  RC_ASSERT(std::abs(quotient.to_double() / near - 1) < 1e-14);
  RC_ASSERT(Rational::from_double(near).to_double() == near);
}

}  // namespace
}  // namespace wvc::test
