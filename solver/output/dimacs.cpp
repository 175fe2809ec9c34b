#include "solver/output/dimacs.hpp"

#include <algorithm>
#include <map>

#include "solver/output/names.hpp"
#include "solver/output/text_writer.hpp"

namespace wvc::output {
namespace {

constexpr std::size_t kMaxToken = 1000;
constexpr std::int64_t kMaxExponent = 1000;

// A decimal such as 1e1000 is within the limits only with its exponent. Of all places for the point, this takes the
// shortest spelling, so whatever was read within the limits can be written within them.
std::string with_exponent(std::string decimal) {
  const std::string sign = decimal.starts_with('-') ? "-" : "";
  decimal.erase(0, sign.size());
  const std::size_t point = std::min(decimal.find('.'), decimal.size());
  decimal.erase(point, 1);
  const std::size_t first = decimal.find_first_not_of('0');
  const std::string digits = decimal.substr(first, decimal.find_last_not_of('0') + 1 - first);
  const auto size = static_cast<std::int64_t>(digits.size());
  const auto spell = [&](std::int64_t exponent) {
    const std::int64_t whole = static_cast<std::int64_t>(point) - static_cast<std::int64_t>(first) - exponent;
    const std::string mantissa = whole >= size ? digits + std::string(whole - size, '0')
                                 : whole > 0   ? digits.substr(0, whole) + '.' + digits.substr(whole)
                                               : '.' + std::string(-whole, '0') + digits;
    return sign + mantissa + (exponent == 0 ? "" : 'e' + std::to_string(exponent));
  };
  std::string best = spell(0);
  for (std::int64_t exponent = -kMaxExponent; exponent <= kMaxExponent; ++exponent) {
    if (std::string other = spell(exponent); other.size() < best.size()) best = std::move(other);
  }
  return best;
}

// The spellings of the weights whose usual form is too long.
std::map<Rational, std::string> short_spellings(const Instance& instance) {
  std::map<Rational, std::string> spellings;
  for (Vertex v = 0; v < instance.size(); ++v) {
    const Rational& weight = instance.weights[v];
    // A decimal has at most as many places as its denominator has bits.
    if (weight.is_int64() || weight.bits() + weight.denominator().bits() < kMaxToken - 3) continue;
    std::string text = weight.str();
    if (text.size() <= kMaxToken || spellings.contains(weight)) continue;
    if (text.find('/') == std::string::npos) text = with_exponent(text);
    if (text.size() > kMaxToken) text = weight.fraction();
    if (text.size() > kMaxToken) {
      throw InputError("the weight of vertex " + as_word(instance.name(v)) + " needs more than 1000 characters");
    }
    spellings.emplace(weight, std::move(text));
  }
  return spellings;
}

}  // namespace

void write_dimacs(const Instance& instance, Sink& sink) {
  const std::map<Rational, std::string> spellings = short_spellings(instance);
  TextWriter out(sink);
  out << "p edge " << instance.size() << ' ' << instance.edges.size() << '\n';
  for (std::uint64_t v = 0; v < instance.names.size(); ++v) {
    out << "c name " << v + 1 << ' ' << as_line(instance.names[v]) << '\n';
  }
  const bool weighted = std::ranges::any_of(instance.weights, [](const Rational& weight) { return weight != 1; });
  for (std::uint64_t v = 0; weighted && v < instance.size(); ++v) {
    out << "n " << v + 1 << ' ';
    const auto spelling = spellings.find(instance.weights[v]);
    (spelling == spellings.end() ? out << instance.weights[v] : out << spelling->second) << '\n';
  }
  for (const auto [u, v] : instance.edges) out << "e " << std::uint64_t{u} + 1 << ' ' << std::uint64_t{v} + 1 << '\n';
  out.flush();
}

}  // namespace wvc::output
