#include "solver/input/source.hpp"

#include <unistd.h>

#include <stdexcept>

#include "solver/input/text.hpp"

namespace wvc::input {

std::size_t Source::line_of(const char* place) const {
  std::size_t line = 1;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); at < place; ++at) {
    line += *at == '\n' || (*at == '\r' && (at + 1 == end || at[1] != '\n'));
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

void Source::notice_title(const char* place) const {
  const std::string_view line(place, std::find_if(place, text.data() + text.size(), is_line_end));
  notice("line " + std::to_string(line_of(place)) + " is skipped as a title: " + shown(line));
}

Rational Source::weight(const char* place, std::string_view token) const {
  try {
    return Rational::parse(token);
  } catch (const std::invalid_argument& error) {
    fail(place, "bad weight " + shown(token) + ": " + error.what());
  }
}

Vertex Source::vertex_count(const char* place, std::uint64_t count) const {
  if (count > kMaxVertices) {
    fail(place, "the file claims more than the limit of " + std::to_string(kMaxVertices) + " vertices");
  }
  if (count * sizeof(Rational) > memory_budget(options)) {
    fail(place, std::to_string(count) + " vertices do not fit in memory");
  }
  return count;
}

std::string two_weights(std::string_view name, const Rational& first, const Rational& second) {
  return "vertex " + shown(name) + " has two different weights, " + shown(first.str()) + " and " + shown(second.str());
}

std::uint64_t memory_budget(const Options& options) {
  static const auto machine = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  return options.memory != 0 ? options.memory : machine;
}

}  // namespace wvc::input
