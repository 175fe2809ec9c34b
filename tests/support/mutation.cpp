#include <algorithm>
#include <sstream>

#include "tests/support/random_proof.hpp"

namespace wvc::test {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> pieces;
  std::istringstream stream(text);
  for (std::string piece; std::getline(stream, piece, separator);) pieces.push_back(piece);
  return pieces;
}

std::string joined(const std::vector<std::string>& pieces, char separator) {
  std::string text;
  for (const std::string& piece : pieces) text += piece + separator;
  return text;
}

// Removes, repeats or moves a piece.
void rearrange(std::vector<std::string>& pieces, Choices& choices) {
  const auto at = pieces.begin() + choices.below(pieces.size());
  const std::string piece = *at;
  const int how = choices.below(3);
  if (how != 1) pieces.erase(at);
  if (how != 0) pieces.insert(pieces.begin() + choices.below(pieces.size() + 1), piece);
}

std::string changed_token(const std::string& token, Choices& choices) {
  static const std::vector<std::string> kWords = split(
      "clique cycle use fix struction replace exclude with without part lemma end by optimal bounds cover "
      "independent-set bound solution list none worse search bar order go . pack",
      ' ');
  static const std::vector<std::string> kNumbers = split(
      "0 1 2 3 -1 1/2 1/0 : 007 2147483648 4294967297 9223372036854775807 9223372036854775808 "
      "18446744073709551617 170141183460469231731687303715884105728",
      ' ');
  Rational value;
  try {
    value = Rational::parse(token);
  } catch (const std::invalid_argument&) {
    return kWords[choices.below(kWords.size())];
  }
  switch (choices.below(6)) {
    case 0: return (value + 1).fraction();
    case 1: return (value - 1).fraction();
    case 2: return (value * 2).fraction();
    case 3: return (value / 2).fraction();
    case 4: return std::to_string(choices.below(16));
    default: return kNumbers[choices.below(kNumbers.size())];
  }
}

}  // namespace

std::string mutated(const std::string& certificate, Choices& choices) {
  if (certificate.empty()) return certificate;
  if (choices.one_in(16)) {
    std::string text = certificate;
    const int at = choices.below(text.size());
    text[at] = static_cast<char>(choices.below(256));
    return text;
  }
  std::vector<std::string> lines = split(certificate, '\n');
  // The last lines hold the cover and the claim, and a false claim needs a change there.
  const std::size_t reach = choices.one_in(4) ? std::min<std::size_t>(3, lines.size()) : lines.size();
  std::string& line = lines[lines.size() - 1 - choices.below(reach)];
  std::vector<std::string> tokens = split(line, ' ');
  if (tokens.empty() || choices.one_in(4)) {
    rearrange(lines, choices);
    return joined(lines, '\n');
  }
  if (tokens[0] == "pack" && choices.one_in(2)) {
    line[choices.below(line.size())] = static_cast<char>('0' + choices.below(choices.one_in(4) ? 64 : 26));
    return joined(lines, '\n');
  }
  if (choices.one_in(3)) {
    rearrange(tokens, choices);
  } else {
    std::string& token = tokens[choices.below(tokens.size())];
    token = changed_token(token, choices);
  }
  line = joined(tokens, ' ');
  return joined(lines, '\n');
}

Instance mutated(Instance instance, Choices& choices) {
  if (instance.size() == 0) return instance;
  const Vertex u = choices.below(instance.size());
  const Vertex v = choices.below(instance.size());
  switch (choices.below(4)) {
    case 0: instance.weights[u] += Rational(choices.below(9) - 4) / 2; break;
    case 1: std::swap(instance.weights[u], instance.weights[v]); break;
    case 2: instance.edges.push_back({u, v}); break;
    default:
      if (!instance.edges.empty()) instance.edges.erase(instance.edges.begin() + choices.below(instance.edges.size()));
  }
  return instance;
}

}  // namespace wvc::test
