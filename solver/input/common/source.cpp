#include "solver/input/common/source.hpp"

#include <stdexcept>

#include "solver/input/common/text.hpp"

namespace wvc::input {

std::size_t Source::line_of(const char* place) const {
  std::size_t line = 1;
  for (const char* at = text.data(); at < place; ++at) {
    line += *at == '\n' || (*at == '\r' && (at + 1 == end() || at[1] != '\n'));
  }
  return line;
}

void Source::fail(const std::string& cause) const { throw InputError(name + ": " + cause); }

void Source::fail(const char* place, const std::string& cause) const {
  fail("line " + std::to_string(line_of(place)) + ": " + cause);
}

void Source::notice(const std::string& message) const {
  if (notify) notify(name + ": " + message);
}

void Source::notice(const char* place, const std::string& message) const {
  if (notify) notice("line " + std::to_string(line_of(place)) + ": " + message);
}

void Source::notice(const Tally& tally, const std::string& message) const {
  if (tally.count > 0) notice("line " + std::to_string(line_of(tally.first)) + and_more(tally.count) + ": " + message);
}

void Source::notice_title(const char* place) const {
  notice("line " + std::to_string(line_of(place)) + " is skipped as a title: " + shown(line_at(place)));
}

std::string_view Source::line_at(const char* place) const { return first_line({place, end()}); }

Rational Source::weight(const char* place, std::string_view token, const char* noun) const {
  try {
    return Rational::parse(token);
  } catch (const std::invalid_argument& error) {
    fail(place, "bad " + std::string(noun) + ' ' + shown(token) + ": " + error.what());
  }
}

Vertex Source::vertex_count(const char* place, std::uint64_t count) const {
  if (count > kMaxVertices) {
    fail(place, "the file claims more than the limit of " + std::to_string(kMaxVertices) + " vertices");
  }
  if (options.on_vertex_count) options.on_vertex_count(count);
  if (count * sizeof(Rational) > memory_budget(options)) {
    fail(place, std::to_string(count) + " vertices do not fit in memory");
  }
  return count;
}

std::string two_weights(std::string_view name, const Rational& first, const Rational& second) {
  return "vertex " + shown(name) + " has two different weights, " + shown(first.str()) + " and " + shown(second.str());
}

}  // namespace wvc::input
