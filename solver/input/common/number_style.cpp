#include "solver/input/common/number_style.hpp"

#include <array>

#include "solver/input/common/text.hpp"

namespace wvc::input {
namespace {

// With an ASCII minus, and one apostrophe for each kind of space or apostrophe that may stand between thousands.
std::string in_ascii(std::string_view text) {
  constexpr std::array<std::string_view, 6> kSigns = {"-\u2212", "' ", "'\u00A0", "'\u202F", "'\u2009", "'\u2019"};
  std::string ascii;
  while (!text.empty()) {
    const auto matches = [&](std::string_view sign) { return text.starts_with(sign.substr(1)); };
    const auto sign = is_digit(text.front()) ? kSigns.end() : std::ranges::find_if(kSigns, matches);
    ascii += sign == kSigns.end() ? text.front() : sign->front();
    text.remove_prefix(sign == kSigns.end() ? 1 : sign->size() - 1);
  }
  return ascii;
}

// Whether the text is like 1,234 or -12,345,678, with this mark.
bool is_grouped(std::string_view text, char mark) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  const std::size_t first = text.find(mark);
  if (first > 3 || !all_digits(text.substr(0, first)) || text.front() == '0') return false;
  for (text.remove_prefix(first); !text.empty(); text.remove_prefix(4)) {
    if (text.size() < 4 || text.front() != mark || !all_digits(text.substr(1, 3))) return false;
  }
  return true;
}

char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

}  // namespace

bool is_styled_number(std::string_view text) {
  std::string ascii = in_ascii(text);
  std::erase(ascii, '\'');
  return looks_numeric(ascii);
}

void NumberStyle::observe(const char* place, std::string_view text) {
  const std::size_t last = text.find_last_of(".,");
  if (last == kNone || !is_styled_number(text)) return;
  char mark = text[last];
  const bool grouped = is_grouped(in_ascii(text), mark);
  const bool doubtful = grouped && text.find(mark) == last;
  // Where semicolons separate the columns, a point may well be between thousands. Elsewhere 1.234 is plain enough.
  if (doubtful && mark == '.' && delimiter_ != ';') return;
  if (grouped) mark = other_mark(mark);
  Example& example = doubtful ? doubtful_ : mark == '.' ? point_ : comma_;
  if (example.place == nullptr) example = {place, std::string(text)};
}

void NumberStyle::settle() {
  if (source_.options.decimal) {
    mark_ = *source_.options.decimal;
  } else if (point_.place != nullptr && comma_.place != nullptr) {
    source_.fail(comma_.place, shown(comma_.text) + " calls for a decimal comma, but " + shown(point_.text) +
                                   " on line " + std::to_string(source_.line_of(point_.place)) +
                                   " for a decimal point");
  } else if (comma_.place != nullptr) {
    mark_ = ',';
  } else if (point_.place == nullptr && doubtful_.place != nullptr) {
    source_.fail(doubtful_.place, "does the mark in " + shown(doubtful_.text) +
                                      " start the decimals, or separate thousands? Use " +
                                      source_.option("decimal", "point") + " or " + source_.option("decimal", "comma"));
  }
}

Rational NumberStyle::read(const char* place, std::string_view text) const {
  if (all_digits(text) || !is_styled_number(text)) return source_.weight(place, text, noun_);
  const std::string ascii = in_ascii(text);
  const std::size_t point = std::min(ascii.find(mark_), ascii.size());
  std::string plain = ascii.substr(0, point);
  for (const char mark : {other_mark(mark_), '\''}) {
    if (is_grouped(plain, mark)) std::erase(plain, mark);
  }
  if (plain.find(other_mark(mark_)) != kNone) {
    source_.fail(place, "bad " + std::string(noun_) + ' ' + shown(text) + ": the decimal mark is a " +
                            (mark_ == '.' ? "point" : "comma"));
  }
  if (point < ascii.size()) plain += '.' + ascii.substr(point + 1);
  return source_.weight(place, plain, noun_);
}

}  // namespace wvc::input
